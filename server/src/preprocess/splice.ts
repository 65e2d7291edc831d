// Handles an edit that touches no directive by reading only the text round it.

import { LIMITS } from '../base/limits';
import type { TextRange } from '../base/text';
import { STARTS_LINE } from './lex/lexer';
import { Output, type Run, runIndexOf, siteAt } from './output';
import { Records } from './records';
import { partitionPoint } from './search';
import { lexerAt, type Source } from './source';
import { fixed } from './spellings';
import { Stream } from './stream';
import { TextReader } from './textReader';
import type { Span } from './tokenStream';
import type { Unit } from './unit';

/** The old text from `start` to `end` was replaced, which moved the rest by `shift`. */
export interface TextChange extends TextRange {
  readonly shift: number;
}

/** A range of the old text that was read again, the old tokens that it had, and what it gives now. */
interface Rereading {
  readonly range: TextRange;
  readonly tokens: Span;
  readonly output: Output;
  readonly found: Records;
  readonly spent: number;
}

/** Neither the lexer nor a macro call looks past one of these, so reading can start right after it. */
const SEPARATORS = new Set([',', ';', '{', '}'].map(fixed));
const SCRATCH_ROOM = 1024;

/** Undefined if the edit may reach further than the text round it. */
export function spliceStream(previous: Stream, main: Source, edit: TextChange): Stream | undefined {
  const { unit, directives } = previous;
  const { readsAhead, reliesOnGuard, testsLine, popsMacroInText } = unit.entanglements;
  const next = partitionPoint(0, directives.length, (index) => directives[index].start < edit.end);
  if (readsAhead || popsMacroInText || (next > 0 && directives[next - 1].end >= edit.start)) return undefined;
  if (reliesOnGuard && (next === 0 || next === directives.length)) return undefined;
  const movesLines =
    lineEndsIn(previous.main.text, edit.start, edit.end) !== lineEndsIn(main.text, edit.start, edit.end + edit.shift);
  if (movesLines && testsLine) return undefined;

  const segment = { start: directives[next - 1]?.end ?? 0, end: directives[next]?.start ?? previous.main.text.length };
  const isInactive = previous.inactiveRegions.some(({ start, end }) => start <= segment.start && segment.end <= end);
  const rereading = (isInactive ? skipAgain : readAgain)(previous, main, edit, segment);
  if (!rereading || !isSelfContained(unit, rereading)) return undefined;

  const stream = new Stream(splicedUnit(unit, main, rereading, edit.shift));
  const {
    tokens: { start, end },
    output,
    range,
  } = rereading;
  const changedEnd = movesLines ? renumberLines(stream, range.end + edit.shift) : 0;
  if (changedEnd === undefined) return undefined;
  const newEnd = Math.max(start + output.count, changedEnd);
  stream.change = { start, oldEnd: end + newEnd - (start + output.count), newEnd };
  return stream;
}

/** Takes a character more on each side, since an edit can part or join the two of a CRLF. */
function lineEndsIn(text: string, start: number, end: number): number {
  return text.slice(Math.max(0, start - 1), end + 1).match(/\r\n?|\n/g)?.length ?? 0;
}

function isSelfContained({ records, count, spent }: Unit, rereading: Rereading): boolean {
  const { range, found, output } = rereading;
  if (spent + rereading.spent >= LIMITS.unitMacroTokens || count + output.count >= LIMITS.unitTokens / 2) return false;
  return (
    found.fragileCalls.length === 0 && !records.fragileCalls.some(({ start, end }) => start <= range.end && range.start <= end)
  );
}

/** In a skipped branch, it is enough that the next directive is still the next. */
function skipAgain(previous: Stream, main: Source, edit: TextChange, segment: TextRange): Rereading | undefined {
  const lexer = lexerAt(main, segment.start, previous.unit.rules);
  const isAtDirective = lexer.skipToDirective();
  if (lexer.start !== segment.end + edit.shift || lexer.unterminated > 0) return undefined;
  if (isAtDirective !== segment.end < previous.main.text.length) return undefined;
  const token = previous.firstTokenFrom(segment.start);
  return { range: segment, tokens: { start: token, end: token }, output: new Output(0), found: new Records(), spent: 0 };
}

function readerAt(stream: Stream, main: Source, offset: number, output: Output): { reader: TextReader; found: Records } {
  const { unit } = stream;
  // Macros are defined only before the offset, where the old directives still hold for the new text.
  const found = Object.assign(new Records(), { directives: unit.records.directives });
  const reader = new TextReader({ ...unit, main, macros: stream.macrosAt(offset), records: found }, output);
  reader.open(
    main,
    offset,
    unit.records.lineMarks.filter(({ start }) => start <= offset),
  );
  return { reader, found };
}

/** Reads from a separator before the edit until a token after it is met just as it was before. */
function readAgain(previous: Stream, main: Source, edit: TextChange, segment: TextRange): Rereading | undefined {
  const firstToken = previous.firstTokenFrom(segment.start);
  const lastToken = previous.firstTokenFrom(segment.end);
  let start = previous.firstTokenFrom(edit.start);
  while (start > firstToken && (!SEPARATORS.has(previous.ids[start - 1]) || previous.isFromMacro(start - 1))) start--;
  const from = start > firstToken ? previous.anchorOf(start - 1) + 1 : segment.start;
  const output = new Output(64);
  output.startRun(undefined, 0);
  const { reader, found } = readerAt(previous, main, from, output);
  const { lexer } = reader;
  for (let limit = edit.end + edit.shift; ; limit = lexer.start + 1) {
    const stop = reader.read(limit);
    const to = lexer.start - edit.shift;
    if (to < edit.end || to > segment.end || lexer.unterminated > 0 || reader.unclosedCalls > 0) return undefined;
    const end = previous.firstTokenFrom(to);
    const startsLine = (lexer.flags & STARTS_LINE) !== 0;
    if (stop !== 'limit' && (to !== segment.end || (stop === 'end') !== (to === previous.main.text.length))) return undefined;
    if (stop !== 'limit' || (end < lastToken && previous.anchorOf(end) === to && previous.startsLine(end) === startsLine)) {
      return { range: { start: from, end: to }, tokens: { start, end }, output, found, spent: reader.expander.spent };
    }
    reader.readToken(siteAt(lexer.start, startsLine));
  }
}

function splicedUnit(unit: Unit, main: Source, { range, tokens, output, found, spent }: Rereading, shift: number): Unit {
  const added = output.count - (tokens.end - tokens.start);
  const count = unit.count + added;
  const ids = new Int32Array(count + SCRATCH_ROOM);
  ids.set(unit.ids.subarray(0, tokens.start));
  ids.set(output.ids.subarray(0, output.count), tokens.start);
  ids.set(unit.ids.subarray(tokens.end, unit.count), tokens.end + added);
  found.doubts = found.doubts.map((doubt) => ({ ...doubt, start: doubt.start + tokens.start, end: doubt.end + tokens.start }));
  const runs = [
    ...unit.runs.filter(({ token }) => token < tokens.start),
    ...(output.count > 0 ? [{ ...output.runs[0], token: tokens.start }] : []),
    ...runsFrom(unit.runs, tokens.end).map((run) => ({ ...run, token: run.token + added, offset: run.offset + shift })),
  ];
  const records = unit.records.spliced(range, found, shift, added);
  const checkpoints = unit.checkpoints.filter(({ offset }) => offset <= range.start);
  return { ...unit, main, ids, count, runs, records, checkpoints, spent: unit.spent + spent };
}

function runsFrom(runs: readonly Run[], token: number): Run[] {
  const [cut, ...rest] = runs.slice(runIndexOf(runs, token));
  return [{ ...cut, token, first: cut.first + token - cut.token }, ...rest];
}

/** Expands again the calls from an offset on that use `__LINE__`. Gives the end of the last, or undefined if one cannot be redone. */
function renumberLines(stream: Stream, offset: number): number | undefined {
  let end = 0;
  for (const { anchor, isPlain } of stream.unit.records.lineUses) {
    if (anchor < offset) continue;
    if (!isPlain) return undefined;
    const output = new Output(64);
    readerAt(stream, stream.main, anchor, output).reader.readToken(siteAt(anchor, false));
    const start = stream.firstTokenFrom(anchor);
    stream.ids.set(output.ids.subarray(0, output.count), start);
    end = start + output.count;
  }
  return end;
}
