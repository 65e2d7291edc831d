import { Refusal } from '../../base/refusal';
import { literalOnly } from '../forms/draft';
import { nullPointer } from '../forms/item';
import type { Enumerator } from '../sequence';
import { countOf, withDefaultCount } from '../shape';
import { didYouMean } from '../spelling';
import { quote, spell } from '../tokens';
import type { Preset } from './preset';

const COUNTS_THE_OTHERS = /(?:^|_)(?:count|num)(?:_|$)|(?:COUNT|Count)$|^k?Num[A-Z]|^NUM_|_(?:COUNT|NUM)_/;
/** An enum of flags or error codes can reach far beyond its number of names. */
const LONGEST_OPEN_TABLE = 65_536;

export const names: Preset = {
  name: 'names',
  title: 'Names of an enum',
  usage: 'names(Enum)',
  explanation: "each enumerator's name as a string, at the index of its value",
  argumentCounts: [1],
  example(context) {
    const qualifier = /^(.+)::\w+$/.exec(context.dimensions[0].text ?? '')?.[1];
    return context.element.kind === 'integer' || context.element.kind === 'float' ? undefined : `names(${qualifier ?? 'Enum'})`;
  },
  build([tokens], open, traits) {
    const { element } = open;
    if (element.kind === 'integer' || element.kind === 'float') {
      throw new Refusal(`Names are strings, which \`${element.spelling}\` cannot hold.`);
    }
    const name = spell(tokens).replace(/^enum (?:class )?/, '');
    const enumerators = open.enumerators(name);
    if (!enumerators?.length) {
      const hint = didYouMean(name, open.words(), (word) => open.enumerators(word) !== undefined);
      throw new Refusal(`${quote(name)} is not an enum with enumerators here.${hint}`);
    }
    const context = withDefaultCount(open, naturalLength(enumerators));
    const count = countOf(context.dimensions) ?? Infinity;
    const endsWithCount = Number(enumerators.at(-1)!.value) === count;
    const stray = (endsWithCount ? enumerators.slice(0, -1) : enumerators).find(({ value }) => value < 0n || value >= count);
    if (stray) throw new Refusal(`${quote(stray.name)} is ${stray.value}, which is no index of the array.`);

    // Of two names for one value, the first stays.
    const byValue = new Map(enumerators.toReversed().map((each) => [Number(each.value), each.name]));
    const gap = element.kind === 'pointer' ? nullPointer(context) : { value: '', text: '""', includes: [] };
    const hasGaps = byValue.size - (byValue.has(count) ? 1 : 0) < count;
    const prefix = /\bwchar_t\b|wstring/.test(element.spelling) ? 'L' : '';
    context.initializer(
      `${prefix}"${enumerators.reduce((longest, { name }) => (name.length > longest.length ? name : longest), '')}"`,
    );
    if (hasGaps) context.initializer(gap.text!);
    return literalOnly(
      'Names',
      context,
      {
        ...traits,
        valueAt: (index) => byValue.get(index) ?? gap.value,
        literalAt: (index) => (byValue.has(index) ? `${prefix}"${byValue.get(index)}"` : gap.text!),
      },
      hasGaps ? gap.includes : [],
    );
  },
};

function naturalLength(enumerators: readonly Enumerator[]): number {
  const highest = enumerators.reduce((most, { value }) => Math.max(most, Number(value)), 0);
  const last = enumerators.at(-1)!;
  const endsWithCount = highest > 0 && Number(last.value) === highest && COUNTS_THE_OTHERS.test(last.name);
  return Math.min(endsWithCount ? highest : highest + 1, LONGEST_OPEN_TABLE);
}
