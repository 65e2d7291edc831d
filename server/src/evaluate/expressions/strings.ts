import { decodeQuoted, type QuotedLiteral, type QuotedPiece } from '../../preprocess/literals';
import { TokenKind } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import { arrayOf, qualified, type IntegerType } from '../../types/type';
import { asUnknown, quoted, Unknown } from '../../types/unknown';
import type { Machine } from '../machine';
import { ByteState, cellOf, Memory } from '../memory/memory';
import { Store } from '../memory/store';
import { objectAt, type AddressValue, type ObjectValue } from '../value';

const PREFIX_TYPES = { '': 'char', 'L': 'wchar_t', 'u': 'char16_t', 'U': 'char32_t', 'u8': 'char' };
const LONGEST_LABEL = 400;
const utf8 = new TextEncoder();
/** A literal's code units, without the final NUL. */
const texts = new WeakMap<Store, readonly number[]>();

export function characterType({ types, tokens: { dialect, isCpp } }: Machine, prefix: QuotedLiteral['prefix']): IntegerType {
  return types.integer(prefix === 'u8' && dialect.year >= (isCpp ? 2020 : 2023) ? 'char8_t' : PREFIX_TYPES[prefix]);
}

export function codeUnits(pieces: readonly QuotedPiece[], unitSize: number, units: number[] = []): number[] {
  for (const { value, isCodeUnit } of pieces) {
    if (isCodeUnit || value < 0x80 || unitSize === 4 || (unitSize === 2 && value < 0x10000)) units.push(value);
    else if (unitSize === 2) units.push(0xd800 + ((value - 0x10000) >> 10), 0xdc00 + (value & 0x3ff));
    else units.push(...utf8.encode(String.fromCodePoint(value)));
  }
  return units;
}

export function refuseAmbiguousText({ tokens }: Machine, token: number): void {
  const encoding = /[^\0-\x7f]/.test(tokens.text(token)) && tokens.stream.siteOf(token).file.encoding;
  if (!encoding) return;
  throw new Unknown(
    `The bytes of ${quoted(tokens.text(token))} are ambiguous: the file is saved as ${encoding}, and compilers differ in how they read that. Save it as UTF-8, or use escapes.`,
  );
}

/** Adjacent literals are one array. Where its text is not known, its address still is. */
export function stringObject(machine: Machine, span: Span): ObjectValue {
  const { tokens, target } = machine;
  const store = new Store(
    tokens.spelled({ start: span.start, end: Math.min(span.end, span.start + 16) }).slice(0, LONGEST_LABEL),
  );
  store.isString = true;
  let prefix: QuotedLiteral['prefix'] = '';
  for (let token = span.start; token < span.end; token++) {
    prefix ||= (/^(u8|[uUL])(?=R?")/.exec(tokens.text(token))?.[0] ?? '') as QuotedLiteral['prefix'];
  }
  const character = characterType(machine, prefix);
  const element = qualified(character, { isConst: tokens.isCpp });
  const units: number[] = [];
  try {
    for (let token = span.start; token < span.end; token++) codeUnits(piecesAt(machine, token), character.size, units);
  } catch (thrown) {
    store.unreadable = asUnknown(thrown);
    return objectAt(store, 0, arrayOf(element, store.unreadable));
  }

  texts.set(store, units);
  store.pending = () => {
    store.pending = undefined;
    const { size } = character;
    const memory = (store.memory = new Memory((units.length + 1) * size, cellOf(ByteState.Written)));
    units.forEach((unit, index) => {
      for (let step = 0; step < size; step++) {
        memory.setCell(
          index * size + (target.littleEndian ? step : size - 1 - step),
          cellOf(ByteState.Written, (unit >>> (8 * step)) & 0xff),
        );
      }
    });
  };
  return objectAt(store, 0, arrayOf(element, units.length + 1));
}

function piecesAt(machine: Machine, token: number): readonly QuotedPiece[] {
  const text = machine.tokens.text(token);
  if (machine.tokens.kind(token) !== TokenKind.String) {
    throw new Unknown(`${quoted(text)} depends on how and when the file is built.`);
  }
  refuseAmbiguousText(machine, token);
  const literal = decodeQuoted(text);
  if (!literal) throw new Unknown(`The literal ${quoted(text)} is not understood.`);
  return literal.pieces;
}

/** The code units that an address inside a string literal points at, up to the NUL. */
export function stringAt({ store, offset, type }: AddressValue): number[] | undefined {
  const unitSize = type.kind === 'pointer' && type.target.kind === 'integer' ? type.target.size : 1;
  const units = texts.get(store)?.slice(offset / unitSize);
  const end = units?.indexOf(0) ?? -1;
  return offset < 0 ? undefined : end < 0 ? units : units?.slice(0, end);
}
