// From the values before a loop to those that hold at the start of every round.
import type { Span } from '../../preprocess/tokenStream';
import { parseOperand } from '../../syntax/parse';
import { ownCode, withoutParentheses } from '../../syntax/walk';
import { type Change } from './changes';
import { evaluate } from './expressions';
import type { Loop } from './loops';
import { type Place } from './state';
import { LENGTH } from './tables';
import { amended, anyOf, commonDivisor, Doubt, isPoint, type Value, type Witness } from './value';
import type { Walk } from './walk';

interface Limit {
  readonly at: number;
  readonly witness: Witness;
}

/** Gives each place that the loop changes a value that holds at the start of every round. */
export function widen(walk: Walk, loop: Loop): void {
  const { ids } = walk.unit.stream;
  for (const [place, value] of walk.state.values) {
    const changes = loop.changes.get(place.name);
    const mayBeReached =
      place.reach === 'shared' || (place.reach === 'member' && ids.subarray(loop.span.start, loop.span.end).includes(place.root));
    if (changes) walk.set(place, acrossRounds(walk, loop, place, value, changes));
    else if (place.name === LENGTH ? mayResize(walk, loop, place) : mayBeReached && (isPoint(value) || value.table)) {
      walk.forget(place);
    }
  }
}

function mayResize({ unit: { tokens, stream } }: Walk, { span }: Loop, { root }: Place): boolean {
  for (let token = span.start; token < span.end; token++) {
    if (stream.ids[token] === root && tokens.text(token + 1) !== '[' && !/^(size|at|empty)$/.test(tokens.text(token + 2))) {
      return true;
    }
  }
  return false;
}

function acrossRounds(walk: Walk, loop: Loop, place: Place, start: Value, changes: readonly Change[]): Value {
  const whole = amended(anyOf(place.type), { sources: [loop.source], text: start.text, enumeration: undefined });
  const [{ sign }] = changes;
  const isStepped = changes.every(({ kind }) => kind === 'step');
  if (!isStepped) return whole;
  const amounts = changes.map(({ amount }) => amountOf(walk, loop, amount));
  const range = start.table ? amended(whole, { low: -Infinity, high: Infinity, table: start.table }) : whole;
  if (changes.some((change) => change.sign !== sign) || amounts.some((amount) => amount !== undefined && amount <= 0)) {
    return range;
  }
  const isRegular = amounts.length === 1 && amounts[0] !== undefined;
  const step = isRegular ? commonDivisor(amounts[0]!, start.step) : 1;
  // With longer steps from an unknown start, the last round need not come close to the limit.
  const farDoubt = isRegular && step === amounts[0] ? Doubt.None : Doubt.Both;
  const condition = loop.statement.kind === 'for-range' ? undefined : loop.statement.condition;
  const isCounter = condition !== undefined && walk.unit.stream.ids.subarray(condition.start, condition.end).includes(place.name);
  const common = amended(range, { step, anchor: start.anchor, sources: [loop.source, ...start.sources] });
  const limit = isRegular ? unequalLimit(walk, loop, place, start, sign! * step) : undefined;
  if (sign! > 0) {
    const doubt = (start.doubt & Doubt.Low) | (farDoubt & Doubt.High);
    return amended(common, {
      low: start.low,
      least: isCounter ? start.least : undefined,
      doubt,
      ...(limit && { high: limit.at, most: limit.witness }),
    });
  }
  const doubt = (start.doubt & Doubt.High) | (farDoubt & Doubt.Low);
  const witness = start.symbol && !isPoint(start) && isCounter ? startOf(loop) : undefined;
  const ceiling = witness && { ...start.symbol!, witness };
  const lowest = limit && { low: limit.at, least: limit.witness };
  return amended(common, { high: start.high, most: isCounter ? start.most : undefined, ceiling, doubt, ...lowest });
}

function startOf({ statement: { init } }: Loop): Witness | undefined {
  const [code] = init ? ownCode(init) : [];
  const at = code?.parsed;
  return at && { kind: 'loop', at };
}

function amountOf(walk: Walk, loop: Loop, amount: Span | undefined): number | undefined {
  if (!amount) return 1;
  const value = invariantValue(walk, loop, amount);
  return value && isPoint(value) ? value.low : undefined;
}

function invariantValue(walk: Walk, loop: Loop, span: Span): Value | undefined {
  const { tokens, stream, tree } = walk.unit;
  for (let token = span.start; token < span.end; token++) {
    const isCall = tokens.isIdentifier(token) && tokens.text(token + 1) === '(';
    if (loop.changes.has(stream.ids[token]) || isCall) return undefined;
  }
  const count = walk.accesses.length;
  walk.visit = loop.visit;
  const value = span.end > span.start ? evaluate(walk, parseOperand(tokens, span, tree.names).asExpression) : undefined;
  walk.accesses.length = count;
  return value;
}

/** The `n` of `i != n`, which the counter meets and does not pass. */
function unequalLimit(walk: Walk, loop: Loop, place: Place, start: Value, step: number): Limit | undefined {
  const condition = loop.statement.kind === 'for-range' ? undefined : loop.statement.condition;
  const test = condition?.kind === 'expression' ? withoutParentheses(condition.code.parsed) : undefined;
  const isUnequal = test?.kind === 'binary' && test.operator === '!=' && test.left.kind === 'name';
  if (!isUnequal || walk.unit.stream.ids[test.left.start] !== place.name) return undefined;
  const limit = invariantValue(walk, loop, test.right);
  const rounds =
    limit && isPoint(limit) && isPoint(start) && !limit.table === !start.table ? (limit.low - start.low) / step : NaN;
  const witness: Witness = { kind: 'loop', at: test, limit: test.right, limitValue: limit?.low };
  return Number.isInteger(rounds) && rounds >= 0 ? { at: limit!.low, witness } : undefined;
}
