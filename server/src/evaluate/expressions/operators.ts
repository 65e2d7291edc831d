// Operator expressions: their order of evaluation, and the choice between an overload and the built-in. Each function throws Unknown.
import type { Span } from '../../preprocess/tokenStream';
import type { ExpressionOf } from '../../syntax/tree';
import type { Scope } from '../../types/scope';
import { isScalar, qualified } from '../../types/type';
import { quoted, Unknown } from '../../types/unknown';
import { applyBinary, applyUnary, truth, truthType } from '../numbers/arithmetic';
import { isTrue } from '../numbers/conversions';
import { assignRecord } from '../initialize/copies';
import { evaluate, evaluateCondition } from './expressions';
import { argumentOf, temporaryFrom } from '../initialize/initialize';
import type { Machine } from '../machine';
import { accessThrough, pointerToMember } from './memberPointers';
import { addressOf, assign, dereference, elementOf, NOT_EVALUATED, toScalar } from '../memory/access';
import { callOperator, chooseOperator, mayBeOverloaded, operatorFunctions } from '../calls/overloadedOperators';
import { integer, NO_VALUE, unknownValue, type Argument, type ObjectValue, type Value } from '../value';

export function evaluateBinary(machine: Machine, expression: ExpressionOf<'binary'>, scope: Scope): Value {
  const { operator, right } = expression;
  const left = evaluate(machine, expression.left, scope);
  const isSequenced = operator === ',' || operator === '&&' || operator === '||';
  if (isSequenced && mayBeOverloaded(machine, left) && operatorFunctions(operator, [left], expression, scope).length > 0) {
    const isOverloaded = chooseOperator(machine, operator, [left, machine.unevaluated(right, scope)], expression, scope);
    if (isOverloaded) return operate(machine, operator, left, evaluate(machine, right, scope), expression, scope);
  }
  if (operator === ',') return evaluate(machine, right, scope);
  if (operator === '.*' || operator === '->*') {
    return accessThrough(
      machine,
      operator === '.*' ? left : dereference(toScalar(machine, left)),
      evaluate(machine, right, scope),
    );
  }
  if (!isSequenced) return operate(machine, operator, left, evaluate(machine, right, scope), expression, scope);

  const test = toScalar(machine, left, machine.types.bool);
  if (machine.now.isUnevaluated) return unknownValue(NOT_EVALUATED, truthType(machine));
  return truth(machine, isTrue(test) === (operator === '||') ? operator === '||' : evaluateCondition(machine, right, scope));
}

export function operate(machine: Machine, operator: string, left: Value, right: Value, at: Span, scope: Scope): Value {
  const overloaded =
    (mayBeOverloaded(machine, left) || mayBeOverloaded(machine, right)) &&
    callOperator(machine, operator, [left, right], at, scope);
  return overloaded || applyBinary(machine, operator, toScalar(machine, left), toScalar(machine, right), at);
}

export function evaluateUnary(machine: Machine, expression: ExpressionOf<'unary' | 'postfix'>, scope: Scope): Value {
  const { operator } = expression;
  if (operator === 'throw' && !machine.now.isUnevaluated) throw new Unknown('The code throws an exception.');
  if (operator === 'throw' || operator === 'delete') return NO_VALUE;
  const member =
    operator === '&' && expression.operand.kind === 'name' ? pointerToMember(machine, expression.operand.name, scope) : undefined;
  return (
    member ??
    operateOn(machine, operator, evaluate(machine, expression.operand, scope), expression, scope, expression.kind === 'postfix')
  );
}

export function operateOn(machine: Machine, operator: string, operand: Value, at: Span, scope: Scope, isPostfix = false): Value {
  const overloaded =
    mayBeOverloaded(machine, operand) &&
    callOperator(machine, operator, isPostfix ? [operand, integer(machine.types.int, 1n)] : [operand], at, scope);
  if (overloaded) return overloaded;
  switch (operator) {
    case '&':
      return pointerTo(machine, operand);
    case '*':
      return dereference(toScalar(machine, operand));
    case '++':
    case '--': {
      const object = assignable(machine, operand);
      const before = toScalar(machine, object);
      assign(machine, object, applyBinary(machine, operator[0], before, integer(machine.types.int, 1n), at));
      return isPostfix ? before : object;
    }
    default:
      return applyUnary(machine, operator, toScalar(machine, operand, operator === '!' ? machine.types.bool : undefined), at);
  }
}

function pointerTo(machine: Machine, operand: Value): Value {
  if (operand.kind === 'object' || operand.kind === 'function') return addressOf(machine, operand);
  throw operand.kind === 'unknown' ? operand.why.derived : new Unknown('Only an object or a function has an address.', 'invalid');
}

function assignable({ now, tokens }: Machine, value: Value): ObjectValue {
  if (now.isUnevaluated && tokens.isCpp && value.type.isConst) throw new Unknown('A constant is assigned to.', 'invalid');
  if (value.kind === 'object') return value;
  throw value.kind === 'unknown' ? value.why.derived : new Unknown('Only an object can be assigned to.', 'invalid');
}

export function evaluateAssignment(machine: Machine, expression: ExpressionOf<'assignment'>, scope: Scope): Value {
  const { operator } = expression;
  let right: Argument = argumentOf(machine, expression.right, scope);
  // The right side is complete before the left begins: `a[i++] = i` stores the old `i`.
  if (right.kind === 'object' && isScalar(right.type) && right.type.kind !== 'enum') right = toScalar(machine, right);
  const left = evaluate(machine, expression.left, scope);
  const isOverloadable =
    mayBeOverloaded(machine, left) || (operator !== '=' && right.kind !== 'list' && mayBeOverloaded(machine, right));
  const overloaded = isOverloadable && callOperator(machine, operator, [left, right], expression, scope);
  if (overloaded) return overloaded;

  const object = assignable(machine, left);
  if (operator === '=' && !isScalar(object.type)) assignRecord(machine, object, right, scope);
  else {
    const value = toScalar(machine, right.kind === 'list' ? temporaryFrom(machine, object.type, right) : right, object.type);
    assign(
      machine,
      object,
      operator === '=' ? value : applyBinary(machine, operator.slice(0, -1), toScalar(machine, object), value, expression),
    );
  }
  return object;
}

export function evaluateIndex(machine: Machine, expression: ExpressionOf<'index'>, scope: Scope): Value {
  let object = evaluate(machine, expression.object, scope);
  const index = evaluate(machine, expression.index, scope);
  if (object.kind === 'object' && object.type.kind === 'record') {
    const { definition } = object.type;
    // Most constexpr tables spend their time here, so the library's `operator[]` is not called.
    const [elements] = definition.name === 'array' && definition.standardName ? definition.layout().fields : [];
    if (elements?.type.kind === 'array') object = { ...object, type: qualified(elements.type, object.type), isRvalue: false };
    else {
      const result = callOperator(machine, '[]', [object, index], expression, scope);
      if (result) return result;
    }
  }
  const position = toScalar(machine, index);
  if (object.kind === 'object' && object.type.kind === 'array' && position.kind === 'integer') {
    return elementOf(object, Number(position.value));
  }
  if (object.type.kind === 'array' && object.type.isVector) {
    throw new Unknown(`${quoted(machine.tokens.source(expression))} is known only at run time.`, 'runtime');
  }
  return dereference(applyBinary(machine, '+', toScalar(machine, object), position, expression));
}
