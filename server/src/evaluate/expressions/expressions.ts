import { ASSIGNMENTS } from '../../syntax/expressions';
import type { Expression, ExpressionOf } from '../../syntax/tree';
import { expansionScopes } from '../../types/packs';
import type { Scope } from '../../types/scope';
import { VOID } from '../../types/type';
import { quoted, Unknown } from '../../types/unknown';
import { isConstantEvaluated } from '../builtins';
import { evaluateCall } from '../calls/calls';
import { NOT_EVALUATED } from '../code/operations';
import type { Machine } from '../machine';
import { unreadableStore } from '../memory/store';
import { truth } from '../numbers/arithmetic';
import { lowerStatementExpression } from '../statements/statements';
import { meetsRequirements } from '../templates/typeTraits';
import { integer, NO_VALUE, objectAt, type Value } from '../value';
import { evaluateConditional, shortCircuit } from './branches';
import { evaluateCast, evaluateConstruction, evaluateNew } from './casts';
import { createClosure } from './lambdas';
import { evaluateMember, evaluateName, selfOf } from './names';
import { addressOf } from './objects';
import { assignTo, evaluateAssignment, evaluateBinary, evaluateIndex, evaluateUnary, operate } from './operators';
import { evaluateQuery, selectGeneric } from './queries';
import { stringObject } from './strings';
import { callLiteralOperator } from './userLiterals';

/** Lowers an expression: what is constant is folded, and the rest is emitted. An object is returned as it is, unread. Throws Unknown. */
export function evaluate(machine: Machine, expression: Expression, scope: Scope): Value {
  switch (expression.kind) {
    case 'number':
    case 'character':
      return callLiteralOperator(machine, expression, scope) ?? machine.literals.valueAt(expression.start);
    case 'name':
      return evaluateName(machine, expression.name, scope);
    case 'binary':
      return evaluateBinary(machine, expression, scope);
    case 'parentheses':
      return evaluate(machine, expression.operand, scope);
    case 'unary':
    case 'postfix':
      return evaluateUnary(machine, expression, scope);
    case 'assignment':
      return evaluateAssignment(machine, expression, scope);
    case 'index':
      return evaluateIndex(machine, expression, scope);
    case 'member':
      return evaluateMember(machine, expression, scope);
    case 'call':
      return evaluateCall(machine, expression, scope);
    case 'conditional':
      return evaluateConditional(machine, expression, scope);
    case 'cast':
      return evaluateCast(machine, expression, scope);
    case 'construct':
      return evaluateConstruction(machine, expression, scope);
    case 'string':
      return callLiteralOperator(machine, expression, scope) ?? stringObject(machine, expression);
    case 'boolean':
      if (machine.tokens.text(expression.start) === 'consteval') return isConstantEvaluated(machine);
      return integer(machine.types.bool, expression.value ? 1n : 0n);
    case 'nullptr':
      return integer(machine.tokens.text(expression.start) === '__null' ? machine.types.ptrdiff : machine.types.nullptr, 0n);
    case 'this':
      return addressOf(machine, selfOf(machine, scope));
    case 'query':
      return evaluateQuery(machine, expression, scope);
    case 'generic':
      return evaluate(machine, selectGeneric(machine, expression, scope), scope);
    case 'fold':
      return evaluateFold(machine, expression, scope);
    case 'requires':
      return truth(machine, meetsRequirements(machine, expression, scope));
    case 'new':
      return evaluateNew(machine, expression, scope);
    case 'lambda':
      return createClosure(machine, expression, scope);
    case 'label-address':
      return addressOf(
        machine,
        objectAt(unreadableStore(NOT_EVALUATED, `&${machine.tokens.text(expression.start + 1)}`), 0, VOID),
      );
    case 'statements':
      return lowerStatementExpression(machine, expression.body, scope);
    default:
      throw notUnderstood(machine, expression);
  }
}

export function notUnderstood({ tokens }: Machine, expression: Expression): Unknown {
  const code =
    expression.end > expression.start
      ? quoted(tokens.spelled({ start: expression.start, end: Math.min(expression.end, expression.start + 40) }))
      : 'A value';
  if (expression.kind !== 'invalid') return new Unknown(`${code} is not understood here.`);
  return new Unknown(
    `${code} cannot be read: ${expression.reason}.`,
    expression.reason.includes('limit') ? 'limit' : 'unsupported',
  );
}

function evaluateFold(machine: Machine, fold: ExpressionOf<'fold'>, scope: Scope): Value {
  const { operator, left, right } = fold;
  const expand = (side: Expression): (() => Value)[] =>
    expansionScopes(side, scope).map((each) => () => evaluate(machine, side, each));
  let foldsRight = right === undefined;
  let operands: (() => Value)[];
  if (!left || !right) operands = expand((left ?? right)!);
  else {
    try {
      operands = [...expand(left), () => evaluate(machine, right, scope)];
      foldsRight = true;
    } catch (thrown) {
      if (!(thrown instanceof Unknown) || thrown.cause !== 'unsupported') throw thrown;
      operands = [() => evaluate(machine, left, scope), ...expand(right)];
    }
  }
  if (operator === '&&' || operator === '||') return shortCircuit(machine, operator, operands);
  if (operator === ',') return operands.map((each) => each()).at(-1) ?? NO_VALUE;
  const values = operands.map((each) => each());
  if (values.length === 0) return NO_VALUE;
  const apply = (a: Value, b: Value): Value =>
    ASSIGNMENTS.has(operator) ? assignTo(machine, operator, a, b, fold, scope) : operate(machine, operator, a, b, fold, scope);
  return foldsRight ? values.reduceRight((b, a) => apply(a, b)) : values.reduce((a, b) => apply(a, b));
}
