import { TokenKind } from '../../preprocess/spellings';
import type { Radix } from '../../sequences/sequence';
import { ListScanner } from '../../syntax/listScanner';
import { enumOf } from '../../types/enums';
import { isScalar } from '../../types/type';
import { asListItem } from '../element';
import { levelsOf } from '../place/spelling';
import type { Request } from '../request';
import { isCppSince, refuse } from '../style';
import { column, Rows } from './rows';

const RADIX_SAMPLE = 64;
const LONGEST_ROW = 32;

/** The length of each dimension, for styles that need a number. */
export function lengthsOf({ sequence, array }: Request): number[] {
  return sequence.dimensions.map(
    ({ length, text }) =>
      length ??
      refuse(
        `The values of \`${array.name}\` cannot be listed, because its length${text ? ` \`${text}\`` : ''} is not a known number.`,
      ),
  );
}

/** Every value of the request as a braced initializer. */
export function literalList(request: Request): string {
  const { sequence } = request;
  if (sequence.strings) return nestedList(request, sequence.strings, lengthsOf(request).slice(0, -1));
  const radix = sequence.radix ?? (sequence.uniform ? undefined : writtenRadix(request));
  const convert = asListItem(request);
  const count = lengthsOf(request).reduce((product, length) => product * length);
  return nestedList(
    request,
    Array.from({ length: count }, (_, index) => convert(sequence.literalAt(index, radix))),
  );
}

/** Values in memory order, in the braces that the array's dimensions call for. */
export function nestedList(request: Request, values: readonly string[], lengths = lengthsOf(request)): string {
  const rows = new Rows(values, request.options.rowWidth || request.sequence.rowLength || writtenRowWidth(request));
  const enclosers = lengths.map((_, level) => bracesFor(request, level));
  const designators = enumeratorsFor(request, lengths[0]);
  const listAt = (level: number, part: readonly string[]): string => {
    const isLast = level === lengths.length - 1;
    const stride = part.length / lengths[level];
    const rowAt = (at: number): string => listAt(level + 1, part.slice(at * stride, (at + 1) * stride));
    const items = isLast ? part : Array.from({ length: lengths[level] }, (_, at) => rowAt(at));
    if (level === 0 && designators) return column(items.map((item, at) => `${designators[at]} = ${item}`));
    return enclosers[level](isLast ? rows.list(items, level > 0) : column(items));
  };
  return listAt(0, values);
}

/** A `std::array` takes a second pair of braces, unless its values are plain and every compiler takes one pair quietly. */
export function bracesFor(request: Request, level: number): (list: string) => string {
  const { array, unit, sequence } = request;
  const wasDoubled = array.initializer?.kind === 'list' && unit.tokens.text(array.initializer.start + 1) === '{';
  const mayElide = sequence.dimensions.length === 1 && isScalar(array.element) && isCppSince(request, 2014) && !wasDoubled;
  return levelsOf(array)[level] === 'std-array' && !mayElide ? (list) => `{${list}}` : (list) => list;
}

/** Hexadecimal where most of the first values are written so now. */
export function writtenRadix({ unit: { tokens }, array: { initializer } }: Request): Radix | undefined {
  if (initializer?.kind !== 'list') return undefined;
  let balance = 0;
  for (let token = initializer.start; token < Math.min(initializer.end, initializer.start + RADIX_SAMPLE); token++) {
    const isWrittenNumber = tokens.kind(token) === TokenKind.Number && !tokens.stream.isFromMacro(token);
    if (isWrittenNumber && tokens.text(token) !== '0') balance += /^0x/i.test(tokens.text(token)) ? 1 : -1;
  }
  return balance > 0 ? 'hex' : undefined;
}

/** The values in each row of the list as it stands, if its first two rows agree. */
function writtenRowWidth({ unit: { tokens }, array: { initializer, dimensions } }: Request): number | undefined {
  if (initializer?.kind !== 'list' || dimensions.length > 1) return undefined;
  const rows: number[] = [];
  for (const scanner = new ListScanner(tokens, initializer); scanner.hasElement && rows.length < 3; scanner.next()) {
    if (scanner.designators.length > 0 || tokens.text(scanner.start) === '...') return undefined;
    if (rows.length === 0 || tokens.stream.startsLine(scanner.start)) rows.push(0);
    if (++rows[rows.length - 1] > LONGEST_ROW) return undefined;
  }
  return rows[0] > 1 && rows[0] === rows[1] ? rows[0] : undefined;
}

/** `[RED]` for each index of a C table whose length is the last enumerator of an enum that names every index. */
function enumeratorsFor({ dialect, place, sequence }: Request, length: number): string[] | undefined {
  const bound = /^(\w+)(?:\s*\+\s*1)?$/.exec(sequence.dimensions[0].text ?? '')?.[1];
  const entity = bound && dialect.language === 'c' && dialect.year >= 1999 ? place.names.entity(bound) : undefined;
  const enumerators = entity?.kind === 'constant' ? enumOf(entity)?.enumerators.slice(0, length) : undefined;
  if (enumerators?.length !== length || enumerators.some((each, index) => each.value() !== BigInt(index))) return undefined;
  const width = Math.max(...enumerators.map(({ name }) => name.length)) + 2;
  return enumerators.map(({ name }) => `[${name}]`.padEnd(width));
}
