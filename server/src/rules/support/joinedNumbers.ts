// Two numbers of a list that became one subtraction, because the second is negative and the comma is missing.
import type { Unit } from '../../arrays/unit';
import { fixed, TokenKind } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import { isList, itemsOf, type Item } from '../../usage/rows';
import type { WrittenList } from '../rule';
import { arrayGivenBy, listsIn } from './lists';

const [MINUS, PLUS] = ['-', '+'].map(fixed);
/** A comment must take its whole line, or a row of slashes could be split in exponentially many ways. */
const BLANKS_AND_COMMENTS = /^(\s|\/[/*].*(?!.))+$/;

/** The items that are such a subtraction. */
export function joinedNumbersIn(unit: Unit, written: WrittenList): Item[] {
  if (!hasSignBetweenNumbers(unit, written.list)) return [];
  const array = arrayGivenBy(unit, written);
  const lists = listsIn(unit, written.list).map((list) => itemsOf(unit, list).filter((item) => !isList(unit, item)));
  const all = lists.flat();
  const plain = all.filter((item) => isPlainNumber(unit, item) || isName(unit, item));
  const sums = all.filter((item) => isSum(unit, item));
  if (sums.length > Math.max(1, plain.length / 4) || plain.length < 2) return [];
  const row = array?.dimensions.at(-1);
  const width =
    array?.element.kind === 'record'
      ? array.element.definition.fields().length
      : row?.bound && array?.storage !== 'heap'
        ? row.length
        : undefined;
  const hasSigns = plain.some(({ start, end }) => end - start > 1);
  const isSlip = (item: Item): boolean => {
    const { length } = lists.find((each) => each.includes(item))!;
    const isOneShort = length + 1 === width;
    if (!isLaidOutAsTwo(unit, item)) return isOneShort && hasSigns && /^-?[\d.]+f?-[\d.]+f?$/.test(unit.tokens.source(item));
    return length !== width && (hasSigns || item.end - item.start > 3 || unit.stream.startsLine(item.end - 2) || isOneShort);
  };
  // Where other entries are sums too, this one is meant as well.
  return sums.every(isSlip) ? sums : [];
}

function hasSignBetweenNumbers({ tokens, stream: { ids } }: Unit, { start, end }: Span): boolean {
  for (let token = start; token < end; token++) {
    const isSign = ids[token] === MINUS || ids[token] === PLUS;
    const followsValue = isSign && (tokens.kind(token - 1) === TokenKind.Number || tokens.isIdentifier(token - 1));
    if (followsValue && tokens.kind(token + 1) === TokenKind.Number) return true;
  }
  return false;
}

function isPlainNumber({ tokens, stream: { ids } }: Unit, { start, end }: Span): boolean {
  return (
    tokens.kind(end - 1) === TokenKind.Number &&
    (end - start === 1 || (end - start === 2 && (ids[start] === MINUS || ids[start] === PLUS)))
  );
}

function isName({ tokens }: Unit, { start, end }: Span): boolean {
  return end - start === 1 && tokens.isIdentifier(start);
}

function isSum(unit: Unit, { start, end }: Span): boolean {
  const sign = unit.stream.ids[end - 2];
  return (
    end - start >= 3 &&
    (sign === MINUS || sign === PLUS) &&
    (isPlainNumber(unit, { start, end: end - 2 }) || isName(unit, { start, end: end - 2 })) &&
    isPlainNumber(unit, { start: end - 1, end })
  );
}

/** The sign stands apart from the first number, and with the second or at the start of a line. */
function isLaidOutAsTwo(unit: Unit, item: Span): boolean {
  const [first, sign, second] = [3, 2, 1].map((back) => unit.stream.writtenAt(item.end - back));
  if (!sign || !second) return false;
  const [isAttached, startsLine] = [
    sign.end === second.start,
    /\n[ \t]*$/.test(sign.file.text.slice(Math.max(0, sign.start - 200), sign.start)),
  ];
  // `SIZE -1` on one line is a common way to subtract.
  if (!first || unit.tokens.isIdentifier(item.end - 3)) return isAttached && startsLine;
  const isWrittenInOneRun = first.file === sign.file && BLANKS_AND_COMMENTS.test(sign.file.text.slice(first.end, sign.start));
  return isWrittenInOneRun && (isAttached || startsLine);
}
