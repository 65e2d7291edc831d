// Number and character literals.
import { decodeQuoted, parseInteger, type IntegerLiteral } from '../../preprocess/literals';
import { kindOf, spell, TokenKind } from '../../preprocess/spellings';
import type { FloatType, IntegerType } from '../../types/type';
import { quoted, Unknown } from '../../types/unknown';
import { wrap } from './conversions';
import { floatFromNumber, floatFromRational } from './floats';
import type { Machine } from '../machine';
import { scaled } from './rational';
import { characterType, codeUnits, refuseAmbiguousText } from '../expressions/strings';
import { integer, type FloatValue, type IntegerValue } from '../value';

const DECIMAL = /^(\d*)\.?(\d*)(?:e([-+]?\d+))?([a-z]\w*)?$/;
const HEXADECIMAL = /^0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)([a-z]\w*)?$/;
const FLOAT_SUFFIXES: Readonly<Record<string, string>> = {
  '': 'double',
  'f': 'float',
  'l': 'long double',
  'f16': '_Float16',
  'f32': 'float',
  'f64': 'double',
  'f128': '__float128',
  'q': '__float128',
};
const SUFFIX_RANKS: Readonly<Record<string, number>> = { '': 3, 'l': 4, 'll': 5, 'i32': 3, 'i64': 5 };
/** Past every format's range, and small enough for exact arithmetic. */
const LARGEST_EXPONENT = 20_000;
const PLAIN_INTEGER = /^(?:0x[\da-f]{1,13}|[1-9]\d{0,14}|0)(?=u?l{0,2}$)/i;
export const NOT_PLAIN = -1;

/** A table repeats few spellings many times, so each is read once. */
export class LiteralCache {
  private readonly values = new Map<number, IntegerValue | FloatValue>();
  /** By spelling, the value plus 2; so 0 means "not read yet". */
  private plain = new Float64Array(0);

  constructor(private readonly machine: Machine) {}

  /** Throws Unknown. */
  valueAt(token: number): IntegerValue | FloatValue {
    const id = this.machine.tokens.stream.ids[token];
    let value = this.values.get(id);
    if (!value) {
      this.values.set(
        id,
        (value = kindOf(id) === TokenKind.Number ? readNumber(this.machine, spell(id)) : readCharacter(this.machine, token)),
      );
    }
    return value;
  }

  /** The value of a decimal or hexadecimal integer that a double holds exactly; NOT_PLAIN for any other token. */
  plainInteger(id: number): number {
    if (id >= this.plain.length) {
      const larger = new Float64Array(2 * id + 1024);
      larger.set(this.plain);
      this.plain = larger;
    }
    return (this.plain[id] ||= Number(PLAIN_INTEGER.exec(spell(id))?.[0] ?? NOT_PLAIN) + 2) - 2;
  }
}

function notUnderstood(spelling: string): Unknown {
  return new Unknown(`The literal ${quoted(spelling)} is not understood.`);
}

export function readNumber(machine: Machine, spelling: string): IntegerValue | FloatValue {
  const literal = parseInteger(spelling);
  if (!literal) return readFloat(machine, spelling);
  const type = typeOfInteger(machine, literal);
  if (!type) throw notUnderstood(spelling);
  return integer(type, literal.value);
}

function typeOfInteger({ types, tokens }: Machine, { value, radix, suffix }: IntegerLiteral): IntegerType | undefined {
  const isUnsigned = suffix.includes('u');
  const length = suffix.replace('u', '');
  if (length === 'z') return types.withSign(types.size, !isUnsigned);
  // Before `long long`, a large decimal became `unsigned long`.
  const isOld = tokens.dialect.year < 1999;
  const isAllowed = (type: IntegerType): boolean =>
    type.isSigned ? !isUnsigned : isUnsigned || radix !== 10 || type.rank === 5 || (isOld && type.rank === 4);
  return types.integers.find(
    (type) => type.rank >= SUFFIX_RANKS[length] && type.rank <= 5 && value <= type.max && isAllowed(type),
  );
}

function readFloat({ types }: Machine, spelling: string): FloatValue {
  const text = spelling.toLowerCase().replaceAll("'", '');
  const hexadecimal = HEXADECIMAL.exec(text);
  const [, whole, fraction, exponent = '0', suffix = ''] = hexadecimal ?? DECIMAL.exec(text) ?? [];
  const type =
    whole !== undefined &&
    /[.ep]/.test(text) &&
    Object.hasOwn(FLOAT_SUFFIXES, suffix) &&
    (types.named(FLOAT_SUFFIXES[suffix]) as FloatType);
  if (!type || Math.abs(Number(exponent)) > LARGEST_EXPONENT) throw notUnderstood(spelling);
  if (hexadecimal) {
    return floatFromRational(type, scaled(BigInt(`0x${whole}${fraction}`), Number(exponent) - 4 * fraction.length));
  }

  const nearest = parseFloat(text);
  // Rounding to double first changes a float only where the double lands half-way between two floats.
  const isSafe =
    type.format === 'binary64' ||
    (type.format === 'binary32' && Math.fround(nearest * (1 - 2 ** -50)) === Math.fround(nearest * (1 + 2 ** -50)));
  if (isSafe) return floatFromNumber(type, nearest);
  const tens = Number(exponent) - fraction.length;
  const [digits, power] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(tens))];
  return floatFromRational(
    type,
    tens >= 0 ? { numerator: digits * power, denominator: 1n } : { numerator: digits, denominator: power },
  );
}

export function readCharacter(machine: Machine, token: number, spelling = machine.tokens.text(token)): IntegerValue {
  const { tokens, types } = machine;
  const literal = decodeQuoted(spelling);
  if (!literal || literal.suffix) throw notUnderstood(tokens.text(token));
  refuseAmbiguousText(machine, token);
  const type = characterType(machine, literal.prefix);
  const units = codeUnits(literal.pieces, type.size);
  if (units.length === 1) return integer(literal.prefix || tokens.isCpp ? type : types.int, wrap(BigInt(units[0]), type));
  if (literal.prefix || units.length !== literal.pieces.length) throw notUnderstood(tokens.text(token));
  return integer(
    types.int,
    wrap(
      units.reduce((all, unit) => (all << 8n) | BigInt(unit & 0xff), 0n),
      types.int,
    ),
  );
}
