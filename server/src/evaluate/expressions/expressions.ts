import type { Expression, ExpressionOf } from '../../syntax/tree';
import { expansionScopes } from '../../types/packs';
import type { Scope } from '../../types/scope';
import { isSameType, isScalar, unqualified, VOID, type Type } from '../../types/type';
import { quoted, Unknown } from '../../types/unknown';
import { truth } from '../numbers/arithmetic';
import { evaluateCall } from '../calls/calls';
import { evaluateCast, evaluateConstruction, evaluateNew } from './casts';
import { commonType, convertScalar, isTrue } from '../numbers/conversions';
import { temporaryFrom } from '../initialize/initialize';
import { createClosure } from './lambdas';
import type { Machine } from '../machine';
import { evaluateMember, evaluateName, selfOf } from './names';
import { addressOf, decay, NOT_EVALUATED, toScalar, unreadableStore } from '../memory/access';
import { evaluateAssignment, evaluateBinary, evaluateIndex, evaluateUnary, operate } from './operators';
import { evaluateQuery, selectGeneric } from './queries';
import { evaluateStatements } from '../statements/statements';
import { stringObject } from './strings';
import { meetsRequirements } from '../templates/typeTraits';
import { callLiteralOperator } from './userLiterals';
import { integer, NO_VALUE, objectAt, unknownValue, type Value } from '../value';

/** Throws Unknown. An object is returned as it is, unread. */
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
      return integer(machine.types.bool, expression.value ? 1n : 0n);
    case 'nullptr':
      return integer(machine.tokens.text(expression.start) === '__null' ? machine.types.ptrdiff : machine.types.nullptr, 0n);
    case 'this':
      return addressOf(machine, selfOf(scope));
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
      return evaluateStatements(machine, expression.body, scope);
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

/** Throws Unknown. */
export function evaluateCondition(machine: Machine, expression: Expression, scope: Scope): boolean {
  return isTrue(toScalar(machine, evaluate(machine, expression, scope), machine.types.bool));
}

function evaluateConditional(
  machine: Machine,
  { condition, whenTrue, whenFalse }: ExpressionOf<'conditional'>,
  scope: Scope,
): Value {
  const test = toScalar(machine, evaluate(machine, condition, scope), machine.types.bool);
  const isGuess = test.kind === 'unknown' && machine.now.isUnevaluated;
  const holds = isGuess || isTrue(test);
  const chosen = holds ? (whenTrue ? evaluate(machine, whenTrue, scope) : test) : evaluate(machine, whenFalse, scope);
  if (chosen.type.kind === 'record') return chosen;
  const other = machine.unevaluated(holds ? whenFalse : (whenTrue ?? condition), scope);
  if (chosen.kind === 'void' || other.kind === 'void') return chosen.kind === 'void' && isGuess ? other : chosen;
  if (machine.tokens.isCpp && chosen.kind === 'object' && other.kind === 'object' && isSameType(chosen.type, other.type, true)) {
    return chosen;
  }
  if (other.type.kind === 'record') return temporaryFrom(machine, unqualified(other.type), chosen);

  const value = toScalar(machine, chosen);
  const type = conditionalType(machine, value.type, isScalar(other.type) ? unqualified(other.type) : decay(machine, other).type);
  return isGuess ? unknownValue(NOT_EVALUATED, type) : convertScalar(machine, value, type);
}

function conditionalType(machine: Machine, ours: Type, theirs: Type): Type {
  if (ours.kind === 'pointer' || theirs.kind === 'pointer') {
    return ours.kind === 'pointer' && !ours.isNull ? ours : theirs.kind === 'pointer' ? theirs : ours;
  }
  return machine.tokens.isCpp && isSameType(ours, theirs, true) ? ours : commonType(machine, ours, theirs);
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
  if (operator === '&&' || operator === '||') {
    const decides = operator === '||';
    return truth(
      machine,
      machine.now.isUnevaluated ||
        operands.some((each) => isTrue(toScalar(machine, each(), machine.types.bool)) === decides) === decides,
    );
  }
  const values = operands.map((each) => each());
  if (operator === ',' || values.length === 0) return values.at(-1) ?? NO_VALUE;
  const apply = (a: Value, b: Value): Value => operate(machine, operator, a, b, fold, scope);
  return foldsRight ? values.reduceRight((b, a) => apply(a, b)) : values.reduce((a, b) => apply(a, b));
}
