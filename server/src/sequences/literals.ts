import { Refusal } from '../base/refusal';
import type { Dialect } from '../targets/dialect';
import { boundsOf, hex, magnitude } from './integers';
import type { FloatElement, IntegerElement, IntegerType, Place, Radix, SequenceContext } from './sequence';

/** A value of the element type that has a name in the C library. */
interface NamedValue {
  readonly value: bigint | number;
  readonly text: string;
  readonly include?: string;
}

const ESCAPES: Readonly<Record<number, string>> = { 0: '\\0', 9: '\\t', 10: '\\n', 13: '\\r', 39: "\\'", 92: '\\\\' };
const LIMIT_PREFIXES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'char': 'CHAR',
    'signed char': 'SCHAR',
    'unsigned char': 'UCHAR',
    'short': 'SHRT',
    'unsigned short': 'USHRT',
    'int': 'INT',
    'unsigned': 'UINT',
    'unsigned int': 'UINT',
    'long': 'LONG',
    'unsigned long': 'ULONG',
    'long long': 'LLONG',
    'unsigned long long': 'ULLONG',
  }),
);
const FLOAT_MAX = 3.4028234663852886e38;

export function isSince({ language, year }: Dialect, c: number, cpp: number): boolean {
  return year >= (language === 'c' ? c : cpp);
}

/** Whether `long long`, `<stdint.h>` and the likes of `round` are there. */
export function hasC99(dialect: Dialect): boolean {
  return isSince(dialect, 1999, 2011);
}

export function hasStd({ dialect, target }: Place): boolean {
  return dialect.language === 'c++' && target.hasCppLibrary;
}

/** `math.h` or `cmath`. */
export function cHeader(name: string, place: Place): string {
  return hasStd(place) ? `c${name}` : `${name}.h`;
}

/** The value must fit the element. For NaN and infinities, `namedValue` tells the header. */
export function numberLiteral(value: bigint | number, place: Place, radix: Radix = 'decimal'): string {
  const { element } = place;
  if (typeof value === 'number' || element.kind === 'float') return floatLiteral(Number(value), place);
  if (element.kind !== 'integer') return integerText(value, { bits: 0, signed: value >> 63n <= 0n }, place, radix);
  if (element.isBool) {
    return place.dialect.language === 'c++' || element.spelling === 'bool' ? String(value !== 0n) : String(value);
  }
  const enumerator = element.enumerators?.find((each) => each.value === value);
  if (enumerator) return enumerator.spelling ?? enumerator.name;
  const isHighCharacter = element.isCharacter && element.bits === 8 && (value < 0n || value > 127n);
  // Only this spelling suits a plain char whether or not it is signed.
  if (isHighCharacter && radix !== 'decimal') return `'\\x${BigInt.asUintN(8, value).toString(16)}'`;
  const text = integerText(value, element, place, radix);
  return element.enumerators && place.dialect.language === 'c++' ? `static_cast<${element.spelling}>(${text})` : text;
}

function integerText(value: bigint, { bits, signed }: IntegerType, { dialect, target }: Place, radix: Radix): string {
  const size = magnitude(value);
  if (size < 0x8000n) {
    if (value >= 0n) return digits(size, bits, radix, dialect);
    return `-${digits(size, 0, radix === 'character' ? 'decimal' : radix, dialect)}`;
  }
  const exceeds = (bytes: number): boolean => size >> BigInt(bytes * 8 - 1) > 0n;
  const longLong = !hasC99(dialect) && bits > target.long.size * 8 && exceeds(target.long.size) ? 'LL' : '';
  // Negating a hexadecimal or unsigned literal would wrap around, and the lowest value has no positive counterpart.
  if (value < 0n) return size === 1n << 63n || size === 1n << 31n ? `(-${size - 1n}${longLong} - 1)` : `${value}${longLong}`;
  const text = digits(size, bits, radix, dialect);
  const needsUnsigned = !signed && text[0] !== '0' && exceeds(Math.max(bits / 8, 4));
  return text + (needsUnsigned ? 'u' : '') + longLong;
}

/** Of a value that is not negative, padded to `bits` in hexadecimal and binary. */
export function digits(value: bigint, bits: number, radix: Radix, dialect: Dialect): string {
  switch (radix) {
    case 'decimal':
      return String(value);
    case 'hex':
      return hex(value, bits);
    case 'octal':
      return value === 0n ? '0' : `0${value.toString(8)}`;
    case 'binary':
      return dialect.gnu || isSince(dialect, 2023, 2014) ? `0b${value.toString(2).padStart(bits, '0')}` : hex(value, bits);
    case 'character': {
      const character = ESCAPES[Number(value)] ?? (value >= 32n && value < 127n ? String.fromCharCode(Number(value)) : undefined);
      return character ? `'${character}'` : String(value);
    }
  }
}

/** What cannot be seen, or could end the literal or make a trigraph, is escaped. */
export function stringLiteral(text: string, prefix: string, { needsAscii }: Pick<SequenceContext, 'needsAscii'>): string {
  // Unlike a hexadecimal escape, an octal one cannot run on into the next character.
  const octal = (code: number): string => `\\${code.toString(8).padStart(3, '0')}`;
  const escaped = text.replace(/["\\]|(?<=\?)\?|[^ -~]/gu, (character) => {
    const code = character.codePointAt(0)!;
    if (code >= 32 && code < 127) return `\\${character}`;
    if (code < 128) return (code > 0 && ESCAPES[code]) || octal(code);
    if (/[\p{L}\p{M}\p{N}\p{P}\p{S}]/u.test(character) && !needsAscii?.()) return character;
    if (prefix === '') return Array.from(new TextEncoder().encode(character), octal).join('');
    return code < 0xa0 ? octal(code) : `\\U${code.toString(16).padStart(8, '0')}`;
  });
  return `${prefix}"${escaped}"`;
}

/** The shortest text of a finite double that C reads as one. */
export function floatText(value: number): string {
  const text = Object.is(value, -0) ? '-0' : String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** The double with the fewest digits that rounds to this float. */
export function shortestFloat(value: number): number {
  if (Number.isInteger(value) && Math.abs(value) < 1e7) return value;
  for (let precision = 6; ; precision++) {
    const short = Number(value.toPrecision(precision));
    if (Math.fround(short) === value || precision === 9) return short;
  }
}

function floatLiteral(value: number, place: Place): string {
  const { element } = place;
  if (element.kind !== 'float') return floatText(value);
  if (!Number.isFinite(value)) return (value < 0 ? '-' : '') + nonFinite(Math.abs(value), element, place).text;
  return floatText(element.bits === 32 ? shortestFloat(Math.fround(value)) : value) + (element.name === 'float' ? 'f' : '');
}

/** What `min`, `max`, `nan` or `inf` is for the element. */
export function namedValue(word: string, place: Place): NamedValue | undefined {
  const { element } = place;
  if (word === 'nan' || word === 'inf') {
    if (element.kind === 'integer') {
      throw new Refusal(`\`${element.spelling}\` has no \`${word}\`. Its largest value is \`max\`.`);
    }
    return element.kind === 'float' ? nonFinite(word === 'nan' ? NaN : Infinity, element, place) : undefined;
  }
  if (word !== 'min' && word !== 'max') return undefined;
  if (element.kind === 'integer') return integerLimit(word, element, place);
  if (element.kind !== 'float') return undefined;
  if (element.bits > 64) {
    throw new Refusal(`The \`${word}\` of \`${element.spelling}\` is beyond a double, which values are computed in.`);
  }
  const largest = element.bits === 32 ? FLOAT_MAX : Number.MAX_VALUE;
  const text = element.name === 'float' ? 'FLT_MAX' : 'DBL_MAX';
  return {
    include: cHeader('float', place),
    ...(word === 'max' ? { value: largest, text } : { value: -largest, text: `-${text}` }),
  };
}

function nonFinite(value: number, { spelling }: FloatElement, place: Place): NamedValue {
  const isNan = Number.isNaN(value);
  if (hasStd(place)) {
    return { value, text: `std::numeric_limits<${spelling}>::${isNan ? 'quiet_NaN' : 'infinity'}()`, include: 'limits' };
  }
  if (hasC99(place.dialect)) return { value, text: isNan ? 'NAN' : 'INFINITY', include: 'math.h' };
  if (isNan) throw new Refusal('NaN has no name before C99.');
  return { value, text: 'HUGE_VAL', include: 'math.h' };
}

function integerLimit(word: 'min' | 'max', element: IntegerElement, place: Place): NamedValue {
  const named = element.enumerators?.map(({ value }) => value).sort((a, b) => Number(a - b)) ?? [];
  const { low, high } = boundsOf(element.isBool ? { bits: 1, signed: false } : element);
  const value = word === 'min' ? (named[0] ?? low) : (named.at(-1) ?? high);
  const isFixedWidth = /^(?:std::)?u?int(?:8|16|32|64)_t$/.test(element.spelling);
  const prefix = isFixedWidth ? element.spelling.replace(/^std::|_t$/g, '').toUpperCase() : LIMIT_PREFIXES.get(element.spelling);
  const needsC99 = isFixedWidth || element.spelling.includes('long long');
  if (!prefix || value === 0n || (needsC99 && !hasC99(place.dialect))) return { value, text: numberLiteral(value, place) };
  return { value, text: `${prefix}_${word.toUpperCase()}`, include: cHeader(isFixedWidth ? 'stdint' : 'limits', place) };
}
