// Calls and loops that set a stretch of an array. `contentsAfter` in flow.ts gives the values that one leaves.
import { fixed } from '../preprocess/spellings';
import type { Span } from '../preprocess/tokenStream';
import { contains } from '../syntax/walk';
import { fillOfCall, FILL_FUNCTIONS } from './fills/calls';
import type { Fill } from './fills/fill';
import { fillOfLoop } from './fills/loops';
import type { Unit } from './unit';

export type { Fill };

const FOR = fixed('for');
const HEADS = new Set([FOR, ...FILL_FUNCTIONS.map(fixed)]);

/** The fill whose function name or `for` is this token. */
export function fillAt(unit: Unit, token: number): Fill | undefined {
  const id = unit.stream.ids[token];
  if (id === FOR) {
    const visit = unit.outline.at(token);
    return visit?.statement.start === token ? fillOfLoop(unit, visit) : undefined;
  }
  const found = HEADS.has(id) ? unit.outline.expressionsAt(token) : undefined;
  const call = found?.path.findLast((each) => each.kind === 'call');
  return found && call?.kind === 'call' && contains(call.callee, token) ? fillOfCall(unit, found.visit, call) : undefined;
}

/** The fills that begin in a span, in source order. A nest of loops is one fill. */
export function* fillsIn(unit: Unit, span: Span): Generator<Fill> {
  for (let token = unit.tokens.find(span, HEADS); token >= 0;) {
    const fill = fillAt(unit, token);
    if (fill) yield fill;
    token = unit.tokens.find({ start: fill?.kind === 'loop' ? fill.end : token + 1, end: span.end }, HEADS);
  }
}
