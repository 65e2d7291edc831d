// The forms of statement that set-up code is made of.
import { variablesIn } from '../../../arrays/flow/run';
import type { Visit } from '../../../arrays/outline';
import type { Unit } from '../../../arrays/unit';
import type { Use } from '../../../arrays/uses';
import type { Mention } from '../../../program/mentions';
import { isStatic } from '../../../program/tables';
import type { Expression } from '../../../syntax/tree';
import type { Variable } from '../../../types/entities';

const FLAG_TEST = /^!? ?\(?[\w:]+(\[\w+\])*( [!=]= (0|1|false|true))?\)?$/;

/** For `if (!ready) …` and its kin: the static variable that it tests. */
export function flagOf(unit: Unit, { statement, scope }: Visit): Variable | undefined {
  if (statement.kind !== 'if' || statement.otherwise || statement.init || statement.condition.kind !== 'expression') {
    return undefined;
  }
  const { code } = statement.condition;
  const [flag] = FLAG_TEST.test(unit.tokens.spelled(code)) ? variablesIn(unit, code, scope) : [];
  return flag && isStatic(flag) ? flag : undefined;
}

/** The statements around one, innermost first, up to the body of its outermost function. */
export function statementsAround(visit: Visit): Visit[] {
  const { parent } = visit;
  return parent?.function ? [parent, ...statementsAround(parent)] : [];
}

/** The least that can be taken out to be rid of a mention: its statement, with any loop or branch around it, but not a guard's block. */
export function holderOf({ unit, visit }: Pick<Mention, 'unit' | 'visit'>): Visit {
  const chain = [visit, ...statementsAround(visit)];
  const isOnlyFrame = (each: Visit, depth: number): boolean =>
    depth > 0 && (each.statement.kind === 'block' || (chain[depth - 1].statement.kind === 'block' && !!flagOf(unit, each)));
  return chain.findLast((each, depth) => !isOnlyFrame(each, depth))!;
}

/** The assignment or increment that a use is the target of, where its own value is not used. */
export function settingOf({ path, token, visit }: Use): Expression | undefined {
  const top = path.find((each) => each.kind !== 'binary' || each.operator !== ',');
  const isStep = (top?.kind === 'unary' || top?.kind === 'postfix') && /^(\+\+|--)$/.test(top.operator);
  const target = top?.kind === 'assignment' ? top.left : isStep ? top.operand : undefined;
  const { statement, parent } = visit;
  const isCondition = parent !== undefined && 'condition' in parent.statement && parent.statement.condition === statement;
  const isDiscarded = (statement.kind === 'expression' && !isCondition) || statement.kind === 'for';
  return isDiscarded && target?.start === token ? top : undefined;
}
