import { Refusal } from '../../base/refusal';
import { computed } from '../forms/draft';
import { loop } from '../formula/functions';
import { flatIndex, index } from '../formula/scope';
import { binary, type Formula, number } from '../formula/tree';
import { exactLog2, hex, reverseBits } from '../integers';
import type { SequenceContext } from '../sequence';
import { countOf, withDefaultCount } from '../shape';
import { didYouMean } from '../spelling';
import { quote, spell, type Tokens } from '../tokens';
import { type Crc, crcNamed, crcNames } from './crcCatalogue';
import { integerArgument, type Preset } from './preset';

const EXAMPLES: Readonly<Record<number, string>> = {
  8: 'CRC-8/SMBUS',
  16: 'CRC-16/MODBUS',
  32: 'CRC-32/ISO-HDLC',
  64: 'CRC-64/XZ',
};
const BIT_ORDERS: ReadonlyMap<string, boolean> = new Map([
  ['reflected', true],
  ['true', true],
  ['normal', false],
  ['false', false],
]);
const PARAMETERS = [/^width$/, /^poly/, /^ref/];
/** They matter to a checksum, but not to its table. */
const IGNORED_PARAMETERS = /^(?:init|xorout|refout|check|residue)$/;

export const crc: Preset = {
  name: 'crc',
  title: 'CRC table',
  usage: 'crc(NAME) or crc(width, polynomial, reflected)',
  explanation: 'the lookup table of a CRC, with 256 entries for bytes or 16 for nibbles',
  argumentCounts: [1, 2, 3, 4, 5, 6, 7, 8],
  example: ({ element }) => (element.kind === 'integer' ? `crc(${EXAMPLES[element.bits]})` : undefined),
  build(args, open, traits) {
    const model = args.length === 1 ? named(args[0]) : fromParameters(args, open);
    const context = withDefaultCount(open, 256);
    // Row r of a table for slicing is the CRC of a byte followed by r zero bytes.
    const isSliced =
      context.dimensions.length === 2 && context.dimensions[1].length === 256 && context.dimensions[0].length! <= 64;
    const count = isSliced ? 256 : countOf(context.dimensions);
    const bits = count === undefined ? 8 : exactLog2(BigInt(count));
    if (!bits || bits > 16) throw new Refusal(`A CRC table has 256 entries, or 16 for nibbles, but the array has ${count}.`);
    const steps = isSliced ? binary(binary(index(0), '+', number(1n)), '*', number(8n)) : number(BigInt(bits));
    return computed(remainder(model, isSliced ? index(1) : flatIndex(context), bits, steps), context, {
      ...traits,
      radix: 'hex',
    });
  },
};

function named(tokens: Tokens): Crc {
  const model = crcNamed(spell(tokens));
  if (!model) {
    throw new Refusal(
      `${quote(spell(tokens))} is not in the CRC catalogue. Give its parameters, as in crc(16, 0x8005, reflected).${didYouMean(spell(tokens), crcNames())}`,
    );
  }
  return model;
}

/** By position, or as `width=16, poly=0x8005, refin=true`. */
function fromParameters(args: readonly Tokens[], context: SequenceContext): Crc {
  const given: Tokens[] = [];
  args.forEach((tokens, position) => {
    const key = tokens[1]?.text === '=' ? tokens[0].text.toLowerCase() : undefined;
    if (key && IGNORED_PARAMETERS.test(key)) return;
    const at = key ? PARAMETERS.findIndex((pattern) => pattern.test(key)) : position;
    if (!PARAMETERS[at]) throw new Refusal(`Write it as ${crc.usage}.`);
    given[at] = key ? tokens.slice(2) : tokens;
  });
  if (!given[0] || !given[1]) throw new Refusal(`Write it as ${crc.usage}.`);
  const [width, polynomial] = given.slice(0, 2).map((tokens) => integerArgument(tokens, context));
  if (width < 1n || width > 64n) throw new Refusal('A CRC is 1 to 64 bits wide.');
  if (polynomial <= 0n || polynomial >> width > 1n) throw new Refusal(`The polynomial does not fit in ${width} bits.`);
  const reflected = given[2] ? (BIT_ORDERS.get(spell(given[2])) ?? integerArgument(given[2], context) !== 0n) : false;
  const model = { width: Number(width), polynomial: BigInt.asUintN(Number(width), polynomial), reflected };
  if (model.polynomial % 2n === 1n) return model;
  const meant = reverseBits(model.polynomial, model.width);
  const remedy = ` For the reflected ${hex(model.polynomial)}, write crc(${width}, ${hex(meant, model.width)}, reflected).`;
  throw new Refusal(`A CRC's polynomial is odd when written with its highest bit first.${meant % 2n === 1n ? remedy : ''}`);
}

/** The bitwise algorithm, on `input` of `bits` bits. */
function remainder({ width, polynomial, reflected }: Crc, input: Formula, bits: number, steps: Formula): Formula {
  const divide = (initial: Formula, nextResult: string): Formula =>
    loop({
      name: 'crc_step',
      variables: { crc: initial, bit: number(0n), steps },
      condition: 'bit < steps',
      nextResult,
      nextCounter: 'bit + 1',
    });
  if (reflected) return divide(input, `crc & 1 ? (crc >> 1) ^ ${hex(reverseBits(polynomial, width))} : crc >> 1`);
  // A CRC narrower than its input runs in the upper bits of the register.
  const register = Math.max(width, bits);
  const spare = BigInt(register - width);
  const top = 1n << BigInt(register - 1);
  const aligned = register === bits ? input : binary(input, '<<', number(BigInt(register - bits)));
  const result = divide(aligned, `crc & ${hex(top)} ? ((crc ^ ${hex(top)}) << 1) ^ ${hex(polynomial << spare)} : crc << 1`);
  return spare === 0n ? result : binary(result, '>>', number(spare));
}
