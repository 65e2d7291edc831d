import { stringAt } from '../../evaluate/expressions/strings';
import type { AddressValue, IntegerValue, Scalar } from '../../evaluate/value';
import { integerOf, isBool, isCharacter, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import { characterText, stringText, type CodeUnits } from './characters';
import { pathTo } from './fields';
import { floatText } from './floatText';
import { namesOf, type Names, type Notation } from './notation';

export const UNKNOWN_MARK = '?';
const PREFIXES = { hex: ['0x', 16], binary: ['0b', 2], octal: ['0', 8] } as const;

export function scalarText(value: Scalar, notation: Notation, isCpp: boolean): string {
  switch (value.kind) {
    case 'unknown':
      return UNKNOWN_MARK;
    case 'float':
      return floatText(value);
    case 'address':
      return addressText(value);
    case 'integer':
      if (value.type.kind !== 'pointer') return enumeratorOf(value, notation) ?? integerText(value, notation);
      return value.value !== 0n ? `0x${value.value.toString(16)}` : isCpp ? 'nullptr' : 'NULL';
  }
}

/** With the plain number after it, where the notation hides that: `GREEN (1)`, `'a' (97)`. */
export function explainedText(value: Scalar, notation: Notation, isCpp: boolean): string {
  const text = scalarText(value, notation, isCpp);
  if (
    value.kind !== 'integer' ||
    value.type.kind === 'pointer' ||
    isBool(value.type) ||
    text.split(' ')[0] === String(value.value)
  ) {
    return text;
  }
  return value.value >= 0n && value.value < 8n && /^[0']/.test(text) && !/^'\\[a-w]/.test(text)
    ? text
    : `${text} (${value.value})`;
}

export function isText(type: Type, { radix, names, flags }: Notation): boolean {
  return (
    type.kind === 'integer' &&
    !(names ?? flags) &&
    !isBool(type) &&
    (radix === undefined ? isCharacter(type) : radix === 'character' && type.size <= 4)
  );
}

function enumeratorOf({ type, value }: IntegerValue, { names, flags, asBits }: Notation): string | undefined {
  const isOfEnum = type.kind === 'enum' && !asBits;
  const own = isOfEnum ? namesOf(type.definition) : names;
  return flags?.get(value) ?? own?.get(value) ?? (isOfEnum ? unionOf(value, own!) : undefined);
}

/** For an enum of single bits. With just 1 and 2, it may as well be counting. */
function unionOf(value: bigint, names: Names): string | undefined {
  const bits = [...names.keys()].filter((each) => each !== 0n).sort((a, b) => Number(a - b));
  const areFlags = bits.length > 2 && bits.every((bit) => bit > 0n && (bit & (bit - 1n)) === 0n);
  const parts = areFlags ? bits.filter((bit) => value & bit) : [];
  const isCovered = parts.length > 0 && parts.reduce((all, bit) => all | bit) === value;
  return isCovered ? parts.map((bit) => names.get(bit)).join(' | ') : undefined;
}

function integerText({ type, value }: IntegerValue, notation: Notation): string {
  const { radix = 'decimal', digits = 0, isUpperCase, asBits } = notation;
  if (isBool(type) && !asBits && value <= 1n) return notation.radix === undefined ? String(value === 1n) : String(value);
  const size = known(() => integerOf(type))?.size ?? 8;
  const bits = BigInt.asUintN(8 * size, value);
  const isCodeUnit = size === 1 || (value >= 0n && bits < (isCharacter(type) ? 0x110000n : 0x80n));
  if (isText(type, notation) && isCodeUnit) return characterText(Number(bits), size);
  if (radix === 'decimal' || radix === 'character' || (value < 0n && !asBits)) return String(value);
  const [prefix, base] = PREFIXES[radix];
  const text = bits.toString(base).padStart(asBits ? (8 * size) / Math.log2(base) : digits, '0');
  // Few people mean octal, so the value comes first.
  if (radix === 'octal') return bits < 8n ? String(bits) : `${bits} (${prefix}${text})`;
  return prefix + (isUpperCase ? text.toUpperCase() : text);
}

/** The string literal that a pointer to characters points into. */
export function stringBehind(address: AddressValue): CodeUnits | undefined {
  const { store, type } = address;
  const size = store.isString && type.kind === 'pointer' && type.target.kind === 'integer' ? type.target.size : undefined;
  const isWide = /^[LuU]R?"/.test(store.label);
  const units = size && isWide === size > 1 ? known(() => stringAt(address)) : undefined;
  return units && size ? { units: units.map((unit) => (unit < 0 ? unit + 2 ** (8 * size) : unit)), size } : undefined;
}

function addressText(address: AddressValue): string {
  const { store, offset, type } = address;
  const pointee = type.kind === 'pointer' ? type.target : undefined;
  if (store.isString) {
    const string = stringBehind(address);
    return string ? (string.size > 1 ? store.label[0] : '') + stringText(string) : withOffset(store.label, offset);
  }
  if (store.function) return store.label || '(a lambda)';
  if (store.label === '') return withOffset('&(unnamed object)', offset);
  const declared = store.variable?.type;
  const path = declared && known(() => pathTo(declared, offset, pointee));
  if (path === undefined) return withOffset(`&${store.label}`, offset);
  return path === '[0]' ? store.label : `&${store.label}${path}`;
}

function withOffset(symbol: string, offset: number): string {
  return offset === 0 ? symbol : `${symbol} ${offset < 0 ? '-' : '+'} ${Math.abs(offset)} B`;
}
