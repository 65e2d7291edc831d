// Neighbouring string literals in a table that were meant as separate entries.
import { bracedListOf } from '../../arrays/declarations';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { TokenKind } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import { ListScanner } from '../../syntax/listScanner';
import type { Expression, ExpressionOf } from '../../syntax/tree';
import { isCharacter } from '../../types/type';

export interface Joint {
  /** The literal after which the comma is missing. */
  readonly token: number;
  readonly index: number;
  /** Whether the array can take one more entry. */
  readonly hasRoom: boolean;
}

const LONG_PIECE = 40;
/** The column from which a formatter may have broken a literal. */
const FULL_LINE = 70;

export function runTogether(unit: Unit, array: ArrayModel): Joint[] {
  const { element, dimensions, kind } = array;
  const rank = dimensions.length - Number(isCharacter(element));
  const holdsText =
    element.kind === 'pointer' ||
    isCharacter(element) ||
    (element.kind === 'unknown' && /str|char/i.test(element.name)) ||
    (element.kind === 'record' && element.definition.standardName !== undefined);
  if (!holdsText || rank < 1) return [];
  const { length, bound } = dimensions[rank - 1];
  const isOpen = !bound && kind !== 'std-array';
  return listsOfStrings(unit, bracedListOf(array)).flatMap((each) => jointsIn(unit, each, isOpen ? undefined : length));
}

function listsOfStrings(unit: Unit, list: Expression | undefined): ExpressionOf<'list'>[] {
  if (list?.kind !== 'list') return [];
  const scanner = new ListScanner(unit.tokens, list);
  if (!scanner.isList) return [list];
  const rows: ExpressionOf<'list'>[] = [];
  for (; scanner.hasElement; scanner.next()) if (scanner.isList) rows.push(...listsOfStrings(unit, scanner.parse()));
  return rows;
}

/** @param length Of the array, where something other than the list gives it. */
export function jointsIn(unit: Unit, list: ExpressionOf<'list'>, length?: number): Joint[] {
  const { tokens, stream } = unit;
  const joined: (Span & { index: number })[] = [];
  let [count, singles, longest] = [0, 0, 0];
  for (const scanner = new ListScanner(tokens, list); scanner.hasElement; scanner.next(), count++) {
    const { start, end } = scanner;
    let past = start;
    while (past < end && tokens.kind(past) === TokenKind.String && stream.writtenAt(past)) past++;
    if (past < end || scanner.designators.length > 0) continue;
    if (end - start > 1) joined.push({ start, end, index: count });
    else [singles, longest] = [singles + 1, Math.max(longest, tokens.text(start).length)];
  }
  const joints = joined.reduce((sum, { start, end }) => sum + end - start - 1, 0);
  const fillsTheGap = length !== undefined && count + joints === length;
  const isTwoNames =
    count === 1 && joints === 1 && /^("[a-z]\w+" ?){2},?$/i.test(tokens.spelled({ start: list.start + 1, end: list.end - 1 }));
  if (count === length || (!fillsTheGap && !isTwoNames && singles < 2 * joints - 1)) return [];
  return joined.flatMap(({ start, end, index }) => {
    const pieces = Array.from({ length: end - start - 1 }, (_, step) => start + step);
    // Nobody forgets the comma at the end of several lines in a row.
    const fillsLines =
      pieces.filter((token) => stream.startsLine(token + 1)).length > 1 &&
      pieces.every((token) => tokens.text(token).length > LONG_PIECE / 2);
    const isOneText = pieces.some(
      (token) => continues(unit, token) || (!fillsTheGap && (fillsLines || isLaidOutAsOne(unit, token, start, longest))),
    );
    return isOneText ? [] : pieces.map((token) => ({ token, index, hasRoom: length === undefined || count < length }));
  });
}

/** Whether the words themselves run on, or the split ends an escape sequence or a trigraph. */
function continues({ tokens }: Unit, token: number): boolean {
  const [first, second] = [token, token + 1].map((each) => tokens.text(each).replace(/^\w*"|"$/g, ''));
  const isSentence = first.length > 3;
  return (
    (isSentence && /([\s,;:=(/|@&-]|\\[nrt])$/.test(first)) ||
    /\\(x[\da-f]+|\d+)$/i.test(first) ||
    (first.endsWith('?') && second.startsWith('?')) ||
    (second.length > 1 && /^(\s|\\[nrt])/.test(second))
  );
}

/** A piece much longer than the other entries, one that fills its line, or one that is indented past the start of its entry. */
function isLaidOutAsOne({ tokens, stream, text }: Unit, token: number, first: number, longest: number): boolean {
  const columnOf = (each: number): number => stream.siteOf(each).start - text.lastIndexOf('\n', stream.siteOf(each).start);
  const isIndented = stream.startsLine(token + 1) && (stream.startsLine(first) ? columnOf(token + 1) > columnOf(first) : false);
  const { length } = tokens.text(token);
  const isAmongLongest = length >= Math.min(longest - 2, FULL_LINE);
  const fillsItsLine = length > LONG_PIECE && isAmongLongest && columnOf(token) + length >= FULL_LINE;
  return isIndented || fillsItsLine || length > Math.max(LONG_PIECE, 1.5 * longest);
}
