import { Refusal } from '../../base/refusal';
import { sheets } from '../data/parts';
import { spell, stringIn, type Tokens } from '../tokens';
import { integerArgument, type Preset, readOptions } from './preset';

export const csv: Preset = {
  name: 'csv',
  title: 'Data of a CSV file',
  usage: 'csv("name", column)',
  explanation: 'a column by its heading or number; without one, struct fields by heading, or rows',
  argumentCounts: Array.from({ length: 256 }, (_, count) => count + 1),
  example: ({ element }) => (element.kind === 'other' ? 'csv("data.csv")' : 'csv("data.csv", 1)'),
  build([source, ...rest], context, { recipe }) {
    const isOption = (tokens: Tokens): boolean => tokens[1]?.text === '=';
    const options = readOptions(rest.filter(isOption), [], ['heading', 'last', 'decimal', 'delimiter']);
    const columns = rest
      .filter((each) => !isOption(each))
      .map((tokens) => {
        const isBareHeading = tokens.length === 1 && tokens[0].kind === 'name' && !context.constant(tokens[0].text);
        return isBareHeading ? tokens[0].text : (stringIn(tokens) ?? Number(integerArgument(tokens, context)));
      });
    const [decimal, delimiter] = ['decimal', 'delimiter'].map((option) =>
      options.has(option) ? (stringIn(options.get(option)!) ?? '') : undefined,
    );
    if (decimal !== undefined && decimal !== '.' && decimal !== ',') throw new Refusal('Write decimal="." or decimal=",".');
    if (delimiter !== undefined && !/^[^"\r\n\w]$/.test(delimiter)) {
      throw new Refusal('Write the delimiter as one character: delimiter=";".');
    }
    const [heading, last] = ['heading', 'last'].map((option) =>
      options.has(option) ? Number(integerArgument(options.get(option)!, context)) : undefined,
    );
    const choices = { columns, heading, last, decimal, delimiter } as const;

    const name = stringIn(source);
    if (name !== undefined) return sheets().fromSheet({ ...choices, text: context.readText(name).text, recipe }, context);
    if (spell(source) !== 'clipboard' || context.clipboard === undefined) throw new Refusal(`Write it as ${csv.usage}.`);
    return sheets().fromSheet({ ...choices, text: context.clipboard }, context);
  },
};
