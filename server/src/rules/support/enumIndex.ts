// Subscripts that range over an enum with more members than the array has elements.
import { certain, enumNamedBy, enumNamedIn, membersOf } from '../../arrays/enums';
import { parentOf } from '../../arrays/flow/access';
import { integerValueOf, withoutCasts } from '../../arrays/flow/expressions';
import { keepsItsBlock, tokensSpelled } from '../../arrays/flow/stability';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import type { Expression } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import type { EnumDefinition } from '../../types/enums';
import { withoutReference } from '../../types/type';
import { loopLimitOf, usagesOf, type Usage } from './usage';

export interface Overrun {
  /** The use. */
  readonly token: number;
  readonly length: number;
  readonly names: readonly string[];
}

export function enumeratorsPastTheEnd(unit: Unit, array: ArrayModel): Overrun | undefined {
  const [{ length = 0, bound }] = array.dimensions;
  if (length < 2 || array.kind === 'parameter' || (array.storage === 'heap' && !array.isConst && !keepsItsBlock(unit, array))) {
    return undefined;
  }
  for (const usage of usagesOf(unit, array)) {
    const index = usage.index && withoutCasts(usage.index);
    const isAddress = parentOf(usage, usage.depth)?.kind === 'unary' && usage.access === 'escape';
    const range = index && !isAddress ? rangeOf(unit, usage, index) : undefined;
    // An array that is sized by an enumerator is meant for those before it.
    if (!index || !range || (bound && enumNamedIn(unit, bound, array.site.scope) === range.definition)) continue;
    const members = [...membersOf(range.definition)];
    const past = members.filter(([value]) => value >= length && value < range.limit);
    const isDense = members.every(([value]) => value <= members.length + 1);
    if (past.length > 0 && past.length <= length && isDense && !isGuarded(unit, usage, index, length)) {
      return { token: usage.token, length, names: past.map(([, name]) => name) };
    }
  }
  return undefined;
}

/** The enum that an index takes its values from, and the value that it stays below. */
function rangeOf(unit: Unit, usage: Usage, index: Expression): { definition: EnumDefinition; limit: number } | undefined {
  const { scope } = usage.visit;
  const [constant, loopLimit] = [integerValueOf(unit, index, scope), loopLimitOf(unit, usage)];
  const type = withoutReference(unit.evaluate(index, scope).type);
  const source = constant === undefined ? loopLimit : index;
  const definition = source
    ? enumNamedBy(unit, source, scope)
    : certain(unit, type.kind === 'enum' ? type.definition : undefined);
  const limit =
    constant === undefined ? (loopLimit ? Number(integerValueOf(unit, loopLimit, scope)) : Infinity) : Number(constant) + 1;
  return definition && { definition, limit };
}

/** Whether the function tests or changes the index in any way but against a limit that is itself too high. */
function isGuarded(unit: Unit, { visit, token: use }: Usage, index: Expression, length: number): boolean {
  const body = visit.function?.declarator.body?.block;
  // An assertion may expand to nothing, so the text is searched.
  const before = body ? unit.text.slice(unit.stream.siteOf(body.start).start, unit.stream.siteOf(use).start) : '';
  const assertions = before.match(/assert\w*\s*\([^;]*/gi) ?? [];
  if (
    assertions.some(
      (assertion) => assertion.split(/\W+/).includes(unit.tokens.text(index.end - 1)) && /<\s*\d|!=/.test(assertion),
    )
  ) {
    return true;
  }
  return [...tokensSpelled(unit, unit.stream.ids[index.end - 1], body ? [{ start: body.start, end: use }] : [])].some((token) => {
    const found = unit.outline.expressionsAt(token);
    if (!found) return unit.tokens.text(token + 1) === '=' && index.kind === 'name' && !loopLimitOf(unit, { index, visit });
    const parent = parentOf({ path: found.path.filter((each) => each.kind !== 'cast') });
    const statement = found.visit.parent?.statement;
    if (
      statement?.kind === 'switch' ||
      (parent?.kind === 'assignment' && contains(parent.left, token) && statement?.kind !== 'for')
    ) {
      return true;
    }
    if (parent?.kind !== 'binary') {
      return (
        parent?.kind === 'call' && (statement?.kind === 'if' || /assert|check|valid/i.test(unit.tokens.source(parent.callee)))
      );
    }
    const other = integerValueOf(unit, contains(parent.left, token) ? parent.right : parent.left, found.visit.scope);
    return other === undefined || (/^[=!]=$/.test(parent.operator) ? other >= length : other > 0n && other <= length);
  });
}
