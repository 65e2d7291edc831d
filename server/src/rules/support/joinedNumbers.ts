// Two numbers of a list that became one subtraction, because the second is negative and the comma is missing.
import type { Unit } from '../../arrays/unit';
import { fixed, TokenKind } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import { isList, itemsOf, type Item } from '../../usage/rows';
import type { WrittenList } from '../rule';
import { arrayGivenBy, listsIn } from './lists';

const [MINUS, PLUS] = ['-', '+'].map(fixed);

/** The items that are such a subtraction. */
export function joinedNumbersIn(unit: Unit, written: WrittenList): Item[] {
  if (!hasSignBetweenNumbers(unit, written.list)) return [];
  const array = arrayGivenBy(unit, written);
  const lists = listsIn(unit, written.list).map((list) => itemsOf(unit, list).filter((item) => !isList(unit, item)));
  const all = lists.flat();
  const joined = all.filter((item) => isJoined(unit, item));
  const plain = all.filter((item) => isPlainNumber(unit, item));
  // Where other entries are sums too, this one is meant as well.
  if (
    joined.length > Math.max(1, plain.length / 4) ||
    plain.length < 2 ||
    all.some((item) => isSum(unit, item) && !joined.includes(item))
  ) {
    return [];
  }
  const row = array?.dimensions.at(-1);
  const width =
    array?.element.kind === 'record'
      ? array.element.definition.fields().length
      : row?.bound && array?.storage !== 'heap'
        ? row.length
        : undefined;
  return joined.filter((item) => {
    const items = lists.find((each) => each.includes(item))!;
    const hasSigns = plain.some(({ start, end }) => end - start > 1) || item.end - item.start > 3;
    return items.length !== width && (hasSigns || unit.stream.startsLine(item.end - 2) || items.length + 1 === width);
  });
}

function hasSignBetweenNumbers({ tokens, stream: { ids } }: Unit, { start, end }: Span): boolean {
  for (let token = start; token < end; token++) {
    const isSign = ids[token] === MINUS || ids[token] === PLUS;
    if (isSign && tokens.kind(token - 1) === TokenKind.Number && tokens.kind(token + 1) === TokenKind.Number) return true;
  }
  return false;
}

function isPlainNumber({ tokens, stream: { ids } }: Unit, { start, end }: Span): boolean {
  return (
    tokens.kind(end - 1) === TokenKind.Number &&
    (end - start === 1 || (end - start === 2 && (ids[start] === MINUS || ids[start] === PLUS)))
  );
}

function isSum(unit: Unit, { start, end }: Span): boolean {
  const sign = unit.stream.ids[end - 2];
  return (
    end - start >= 3 &&
    (sign === MINUS || sign === PLUS) &&
    isPlainNumber(unit, { start, end: end - 2 }) &&
    isPlainNumber(unit, { start: end - 1, end })
  );
}

/** The sign stands apart from the first number, and with the second or at the start of a line. */
function isJoined(unit: Unit, item: Span): boolean {
  if (!isSum(unit, item)) return false;
  const [first, sign, second] = [3, 2, 1].map((back) => unit.stream.writtenAt(item.end - back));
  if (!first || !sign || !second) return false;
  return first.end < sign.start && (sign.end === second.start || unit.stream.startsLine(item.end - 2));
}
