import { Refusal } from '../../base/refusal';
import { literalOnly } from '../forms/draft';
import { numberLiteral } from '../literals';
import { withExactCount } from '../shape';
import { quote, stringIn } from '../tokens';
import type { Preset } from './preset';

export const file: Preset = {
  name: 'file',
  title: 'Bytes of a file',
  usage: 'file("name")',
  explanation: 'one byte for each element, from a file in the workspace',
  argumentCounts: [1],
  example: ({ element }) =>
    element.kind === 'integer' && element.bits === 8 && !element.isBool ? 'file("logo.bin")' : undefined,
  build([tokens], open, traits) {
    const name = stringIn(tokens);
    if (name === undefined) throw new Refusal(`Write it as ${file.usage}.`);
    const { element } = open;
    if (element.kind !== 'integer' || element.isBool || element.enumerators?.length) {
      throw new Refusal(`\`${element.spelling}\` cannot hold bytes.`);
    }
    const bytes = open.readFile(name);
    const shown = quote(tokens[0].text.slice(1, -1));
    if (bytes.length === 0) throw new Refusal(`${shown} is empty.`);
    const context = withExactCount(open, shown, bytes.length);
    const values = Array.from({ length: 256 }, (_, byte) =>
      BigInt(element.bits === 8 && element.signed && byte > 127 ? byte - 256 : byte),
    );
    return literalOnly('The bytes of a file', context, {
      ...traits,
      radix: 'hex',
      valueAt: (index) => values[bytes[index]],
      literalAt: (index, radix = 'hex') => numberLiteral(values[bytes[index]], context, radix),
    });
  },
};
