import { Refusal } from '../../base/refusal';
import { cast, CONDITIONAL, isPrimary } from '../code/text';
import { evaluate } from '../formula/evaluate';
import { flatIndex, parseArgument, totalLength } from '../formula/scope';
import { binary, type Formula, number, partsOf, symbolsOf } from '../formula/tree';
import { holds, only } from '../integers';
import { numberLiteral } from '../literals';
import type { Radix, SequenceContext } from '../sequence';
import { isOpen, withExactCount } from '../shape';
import { inside, isEllipsis, listItems, quote, spell, split, type Tokens } from '../tokens';
import { computed, type Draft } from './draft';
import { inferProgression, type Progression, TRIALS } from './progression';

/** What stands before and after the dots. */
interface RangeText {
  readonly before: readonly Tokens[];
  readonly after: readonly Tokens[];
}

interface Range {
  readonly start: Formula;
  readonly progression: Progression;
  /** The number of terms where symbols stand for each of `TRIALS`. Absent without an end. */
  readonly counts?: readonly number[];
  readonly radix?: Radix;
  readonly usesNames: boolean;
}

/** Recognizes `1..9`, `0..`, `1, 3, ..., 9` and `5, 10, ...`, with or without braces. */
export function rangeText(tokens: Tokens): RangeText | undefined {
  const sides = split(inside(tokens, '{') ?? tokens, (token) => token.text === '..' || isEllipsis(token));
  if (sides.length === 1) return undefined;
  if (sides.length > 2) throw new Refusal('A range has dots in one place only.');
  const [before, after] = sides.map(listItems);
  if (before.length === 0) throw new Refusal('A range needs a first value, as in 1..10.');
  return { before, after };
}

export function range(text: RangeText, spec: string, context: SequenceContext): Draft {
  const read = readRange(text, context);
  const decided = read.counts ? withLengthOf(read, read.counts, text, context) : context;
  return computed(read.progression.term(flatIndex(decided)), decided, {
    kind: 'range',
    radix: read.radix,
    // Plain numbers speak for themselves, but names would be lost in the baked values.
    recipe: read.usesNames ? spec : undefined,
    iotaStart: read.progression.step === 1n ? iotaStart(read.start, decided) : undefined,
    monotoneOver: Infinity,
  });
}

/** `cycle(-1..-100)` */
export function cycleOfRange(text: RangeText, spec: string, context: SequenceContext): Draft {
  const { progression, counts, radix, usesNames } = readRange(text, context);
  if (!counts || counts[0] !== counts[1]) throw new Refusal('A range in cycle(…) needs a fixed end, as in cycle(1..8).');
  const position = binary(flatIndex(context), '%', number(BigInt(counts[0])));
  return computed(progression.term(position), context, {
    kind: 'cycle',
    radix,
    recipe: usesNames ? spec : undefined,
    monotoneOver: counts[0],
  });
}

function readRange({ before, after }: RangeText, context: SequenceContext): Range {
  const [examples, ends] = [before, after].map((side) => side.map((tokens) => parseArgument(tokens, context)));
  const [start] = examples;
  const progression = inferProgression(examples, ends.at(-1), context.element.kind === 'float');
  const countAt = (trial: bigint): number => {
    const positions = ends.map((end) => progression.positionOf(evaluate(end, trial), trial));
    const stray = positions.findIndex((position, at) => position === undefined || position !== positions[0]! + at);
    if (stray >= 0) throw new Refusal(`The steps from ${quote(spell(before[0]))} do not lead to ${quote(spell(after[stray]))}.`);
    if (positions.at(-1)! >= Number.MAX_SAFE_INTEGER) throw new Refusal('The range is longer than any array.');
    return positions.at(-1)! + 1;
  };
  return {
    start,
    progression,
    counts: ends.length > 0 ? TRIALS.map(countAt) : undefined,
    radix: start.kind === 'number' ? start.radix : undefined,
    usesNames: [...examples, ...ends].flatMap((each) => partsOf(each)).some(({ kind }) => kind === 'name'),
  };
}

function withLengthOf(read: Range, counts: readonly number[], { after }: RangeText, context: SequenceContext): SequenceContext {
  const text = lengthText(read, spell(after.at(-1)!));
  if (counts[0] === counts[1]) return withExactCount(context, 'The range', counts[0], text);
  if (isOpen(context) && context.dimensions.length === 1 && text) return { ...context, dimensions: [{ text }] };
  const room = totalLength(context);
  if (TRIALS.every((trial, at) => evaluate(room, trial) === BigInt(counts[at])) && usesSymbolsOf(room, after, context)) {
    return context;
  }
  throw new Refusal(`The length of the range up to ${quote(spell(after.at(-1)!))} is not always the array's.`);
}

/** All symbols are tried with one value, which cannot tell `rows` from `columns`. */
function usesSymbolsOf(room: Formula, after: readonly Tokens[], context: SequenceContext): boolean {
  const inEnd = symbolsOf(parseArgument(after.at(-1)!, context));
  return inEnd.length === 0 || symbolsOf(room).every((symbol) => inEnd.includes(symbol));
}

/** `N` for `1..N` and for `0..N - 1`, so that an open `[]` can keep the name. */
function lengthText({ start, progression, usesNames }: Range, end: string): string | undefined {
  if (!usesNames || progression.step !== 1n || start.kind !== 'number') return undefined;
  if (start.value === 1n) return end;
  if (start.value !== 0n) return undefined;
  return /^([\w:]+) ?- ?1$/.exec(end)?.[1] ?? `${isPrimary(end) ? end : `(${end})`} + 1`;
}

function iotaStart(start: Formula, context: SequenceContext): string | undefined {
  const { element, target } = context;
  const isCountable = element.kind === 'float' || (element.kind === 'integer' && !element.enumerators && !element.isBool);
  if (!isCountable || symbolsOf(start).length > 0) return undefined;
  const first = evaluate(start) as bigint;
  // `std::iota` counts in the type of its argument, to one past the last element.
  const past = first + (evaluate(totalLength(context), TRIALS[0]) as bigint);
  const int = { bits: target.int.size * 8, signed: true };
  const isCharacter = start.kind === 'number' && start.radix === 'character' && past < 128n;
  const plain = numberLiteral(
    first,
    { ...context, element: { kind: 'other', spelling: 'int' } },
    isCharacter ? 'character' : 'decimal',
  );
  if (start.kind !== 'name' && holds(int, { low: first, high: past })) return plain;
  if (element.kind === 'float' || (element.signed && !holds(element, only(past)))) return undefined;
  return cast({ text: start.kind === 'name' ? start.text : plain, precedence: CONDITIONAL }, element.spelling, context).text;
}
