// Evidence of intent, from how a file uses an array.
import { accessToElements, parentOf, type Access } from '../arrays/flow/access';
import { integerValueOf, withoutCasts } from '../arrays/flow/expressions';
import { tokensSpelled } from '../arrays/occurrences';
import type { ArrayModel } from '../arrays/model';
import type { Visit } from '../arrays/outline';
import type { Unit } from '../arrays/unit';
import { usesOf, type Use } from '../arrays/uses';
import type { Expression } from '../syntax/tree';
import { contains } from '../syntax/walk';

export interface Usage extends Use {
  readonly access: Access;
  /** The first subscript. */
  readonly index?: Expression;
  /** Where in `path` the subscripts and members after the name end. */
  readonly depth: number;
}

const usages = new WeakMap<ArrayModel, readonly Usage[]>();

/** In source order, without the uses that only measure the array. */
export function usagesOf(unit: Unit, array: ArrayModel): readonly Usage[] {
  const found =
    usages.get(array) ??
    usesOf(unit, array)
      .map((use) => usageOf(unit, use))
      .filter(({ access }) => access !== 'measure');
  usages.set(array, found);
  return found;
}

export function usageOf(unit: Unit, use: Use): Usage {
  const { path } = use;
  const isStep = (parent: Expression | undefined, child: Expression): boolean =>
    parent?.kind === 'parentheses' || ((parent?.kind === 'index' || parent?.kind === 'member') && parent.object === child);
  let depth = path.length - 1;
  while (isStep(path[depth - 1], path[depth])) depth--;
  const parent = parentOf(use);
  const call = parent?.kind === 'member' && parent.name.last.text === 'at' ? path[path.indexOf(parent) - 1] : undefined;
  const index =
    call?.kind === 'call'
      ? call.items[0]
      : parent?.kind === 'index' && contains(parent.object, use.token)
        ? parent.index
        : undefined;
  return { ...use, access: accessToElements(unit, use), index, depth };
}

export function constantIndexOf(unit: Unit, { index, visit }: Usage): number | undefined {
  const value = index && integerValueOf(unit, index, visit.scope);
  return value === undefined ? undefined : Number(value);
}

/** The expression with the subscripts and members, such as `rows[i].name`. */
export function partOf({ path, depth }: Usage): Expression {
  return path[depth];
}

export function isRead({ access }: Usage): boolean {
  return access === 'read' || access === 'update';
}

export function isWritten({ access }: Usage): boolean {
  return access === 'write' || access === 'update';
}

/** The visits around one, innermost first, up to the body of its function. */
export function enclosing(visit: Visit): Visit[] {
  return visit.parent && visit.parent.function === visit.function && visit.function
    ? [visit.parent, ...enclosing(visit.parent)]
    : [];
}

/** `limit` of the nearest `for (…; i < limit; …)` whose counter is this index. */
export function loopLimitOf(
  unit: Unit,
  { index, visit }: Pick<Usage, 'index' | 'visit'>,
  operator = '<',
): Expression | undefined {
  const counter = index && unit.tokens.spelled(withoutCasts(index));
  for (const { statement } of enclosing(visit)) {
    const test =
      statement.kind === 'for' && statement.condition?.kind === 'expression' ? statement.condition.code.parsed : undefined;
    if (test?.kind === 'binary' && test.operator === operator && unit.tokens.spelled(withoutCasts(test.left)) === counter) {
      return test.right;
    }
  }
  return undefined;
}

/** The subscripts that the function around a statement puts after a pointer or array of this spelling. */
export function* subscriptsOf(
  unit: Unit,
  named: Expression,
  { function: owner }: Visit,
): Generator<Pick<Usage, 'index' | 'visit'>> {
  for (const token of tokensSpelled(
    unit,
    unit.stream.ids[named.end - 1],
    owner?.declarator.body ? [owner.declarator.body.block] : [],
  )) {
    const found = unit.tokens.text(token + 1) === '[' ? unit.outline.expressionsAt(token) : undefined;
    const parent = found && parentOf(found);
    if (found && parent?.kind === 'index' && isSameCode(unit, parent.object, named)) {
      yield { index: parent.index, visit: found.visit };
    }
  }
}

export function isSameCode({ tokens }: Unit, a: Expression, b: Expression): boolean {
  const [ours, theirs] = [a, b].map((each) => tokens.spelled(withoutCasts(each)).replace(/^this -> /, ''));
  return ours === theirs;
}

/** Whether a use tests an element for being zero or null, as a walk to a terminator does. */
export function isTestedForZero(unit: Unit, usage: Usage): boolean {
  const parent = parentOf(usage, usage.depth);
  if (!parent) {
    return /^(if|while|for|do)$/.test(usage.visit.parent?.statement.kind ?? '') && usage.visit.statement.kind === 'expression';
  }
  if (parent.kind === 'conditional') return contains(parent.condition, usage.token);
  if (parent.kind === 'unary') return parent.operator === '!';
  if (parent.kind !== 'binary') return false;
  const other = contains(parent.left, usage.token) ? parent.right : parent.left;
  return (
    /^(&&|\|\|)$/.test(parent.operator) ||
    (/^[=!]=$/.test(parent.operator) && integerValueOf(unit, other, usage.visit.scope) === 0n)
  );
}
