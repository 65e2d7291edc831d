// Operator expressions: their order of evaluation, and the choice between an overload and the built-in. Each function throws Unknown.
import { fixed } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import type { ExpressionOf } from '../../syntax/tree';
import type { Scope } from '../../types/scope';
import { isConstType, isSameType, isScalar, type ArrayType, type RecordType } from '../../types/type';
import { known, Unknown } from '../../types/unknown';
import { callOperator, chooseOperator, mayBeOverloaded, operatorFunctions } from '../calls/overloadedOperators';
import { binary, unary } from '../code/operations';
import { copyBytes } from '../initialize/copies';
import { refuseDestructor } from '../initialize/destructors';
import { argumentOf, asWritten, temporaryFrom } from '../initialize/initialize';
import type { Machine } from '../machine';
import { targetOf } from '../memory/access';
import { mismatch } from '../numbers/conversions';
import { checkAssignment, noteThrowing, rejectIf } from '../templates/validity';
import { checkCompoundAssignment, checkOperand, checkOperands } from '../templates/validOperators';
import { integer, NO_VALUE, type Argument, type ObjectValue, type Value } from '../value';
import { conditionOf, shortCircuit } from './branches';
import { compareThreeWay } from './comparisons';
import { evaluate, notUnderstood } from './expressions';
import { accessThrough, pointerToMember } from './memberPointers';
import {
  addressOf,
  asLvalue,
  assign,
  dereference,
  elementAt,
  elementOf,
  fieldOf,
  load,
  placeholderOf,
  toScalar,
  withSnapshot,
} from './objects';

export function evaluateBinary(machine: Machine, expression: ExpressionOf<'binary'>, scope: Scope): Value {
  const { operator, right } = expression;
  const left = evaluate(machine, expression.left, scope);
  const lowerRight = (): Value => evaluate(machine, right, scope);
  const isSequenced = operator === ',' || operator === '&&' || operator === '||';
  if (isSequenced && machine.tokens.isCpp && isOverloadedSequence(machine, expression, left, scope)) {
    return operate(machine, operator, left, lowerRight(), expression, scope);
  }
  if (operator === ',') return lowerRight();
  if (operator === '&&' || operator === '||') return shortCircuit(machine, operator, [() => left, lowerRight]);
  if (operator === '.*' || operator === '->*') {
    return accessThrough(machine, operator === '.*' ? left : dereference(toScalar(machine, left)), lowerRight());
  }
  const first = asWritten(machine, withSnapshot(machine, left), expression.left);
  return operate(machine, operator, first, asWritten(machine, lowerRight(), right), expression, scope);
}

function isOverloadedSequence(machine: Machine, expression: ExpressionOf<'binary'>, left: Value, scope: Scope): boolean {
  const { operator, right } = expression;
  // Finding the type of each right side as well would double the work for every condition.
  const mayBe = mayBeOverloaded(machine, left)
    ? operatorFunctions(operator, [left], expression, scope).length > 0
    : isSpelled(machine, `operator${operator}`);
  const other = mayBe && left.kind !== 'void' ? known(() => machine.unevaluated(right, scope)) : undefined;
  const hasClass = other && (mayBeOverloaded(machine, left) || mayBeOverloaded(machine, other));
  return hasClass === true && chooseOperator(machine, operator, [left, other!], expression, scope) !== undefined;
}

const spelledOperators = new WeakMap<Machine, Set<string>>();

/** Whether the unit declares an operator of this name anywhere. */
function isSpelled(machine: Machine, name: string): boolean {
  let names = spelledOperators.get(machine);
  if (!names) {
    const { ids, count } = machine.tokens.stream;
    spelledOperators.set(machine, (names = new Set()));
    for (let at = ids.indexOf(OPERATOR); at >= 0 && at < count; at = ids.indexOf(OPERATOR, at + 1)) {
      names.add(`operator${machine.tokens.text(at + 1)}`);
    }
  }
  return names.has(name);
}

const OPERATOR = fixed('operator');

export function operate(machine: Machine, operator: string, left: Value, right: Value, at: Span, scope: Scope): Value {
  const isOverloadable = mayBeOverloaded(machine, left) || mayBeOverloaded(machine, right);
  const overloaded = isOverloadable && callOperator(machine, operator, [left, right], at, scope);
  if (overloaded) return overloaded;
  checkOperands(machine, operator, left, right);
  const [a, b] = [toScalar(machine, left), toScalar(machine, right)];
  return operator === '<=>' ? compareThreeWay(machine, a, b) : binary(machine, operator, a, b, at);
}

export function evaluateUnary(machine: Machine, expression: ExpressionOf<'unary' | 'postfix'>, scope: Scope): Value {
  const { operator, operand } = expression;
  if (operator === 'throw') {
    noteThrowing(machine, () => true);
    if (machine.now.isUnevaluated) return NO_VALUE;
    throw new Unknown('The code throws an exception.');
  }
  const member = operator === '&' && operand.kind === 'name' ? pointerToMember(machine, operand.name, scope) : undefined;
  if (member) return member;
  const value = evaluate(machine, operand, scope);
  if (operator !== 'delete') return operateOn(machine, operator, value, expression, scope, expression.kind === 'postfix');
  if (machine.isSubstituting && machine.now.isUnevaluated) throw notUnderstood(machine, expression);
  refuseDestructor(targetOf(toScalar(machine, value).type));
  return NO_VALUE;
}

export function operateOn(machine: Machine, operator: string, operand: Value, at: Span, scope: Scope, isPostfix = false): Value {
  const one = integer(machine.types.int, 1n);
  const overloaded =
    mayBeOverloaded(machine, operand) && callOperator(machine, operator, isPostfix ? [operand, one] : [operand], at, scope);
  if (overloaded) return overloaded;
  if (operator === '&') return pointerTo(machine, operand);
  if (operator === '!') {
    return unary(
      machine,
      operator,
      operand.type.kind === 'record' || machine.isSubstituting ? conditionOf(machine, operand) : toScalar(machine, operand),
      at,
    );
  }
  checkOperand(machine, operator, operand);
  if (operator === '*') return dereference(toScalar(machine, operand));
  if (operator !== '++' && operator !== '--') return unary(machine, operator, toScalar(machine, operand), at);
  const object = assignable(machine, operand);
  const before = toScalar(machine, object);
  assign(machine, object, binary(machine, operator[0], before, one, at));
  return isPostfix ? before : object;
}

function pointerTo(machine: Machine, operand: Value): Value {
  rejectIf(
    machine,
    'A temporary or a bit-field has no address.',
    () =>
      operand.kind === 'unknown' || (operand.kind === 'object' && (operand.isRvalue === true || operand.bitField !== undefined)),
  );
  if (operand.kind === 'object' || operand.kind === 'function') return addressOf(machine, operand);
  throw operand.kind === 'unknown' ? operand.why.derived : new Unknown('Only an object or a function has an address.', 'invalid');
}

export function assignable(machine: Machine, value: Value): ObjectValue {
  rejectIf(
    machine,
    'A constant is assigned to.',
    () => value.kind !== 'object' || isConstType(value.type) || (value.isRvalue === true && value.type.kind !== 'record'),
  );
  if (value.kind !== 'object') {
    throw value.kind === 'unknown' ? value.why.derived : new Unknown('Only an object can be assigned to.', 'invalid');
  }
  // Unlike an initializer, an assignment may stand in a branch that is not taken.
  value.store.busyUntil = Infinity;
  return asLvalue(value);
}

export function evaluateAssignment(machine: Machine, expression: ExpressionOf<'assignment'>, scope: Scope): Value {
  const given = argumentOf(machine, expression.right, scope);
  // The right side is complete before the left begins: `a[i++] = i` stores the old `i`.
  const right = given.kind === 'list' ? given : asWritten(machine, withSnapshot(machine, given), expression.right);
  return assignTo(machine, expression.operator, evaluate(machine, expression.left, scope), right, expression, scope);
}

export function assignTo(machine: Machine, operator: string, left: Value, right: Argument, at: Span, scope: Scope): Value {
  const isOverloadable =
    operator === '='
      ? left.type.kind === 'record' && machine.tokens.isCpp
      : mayBeOverloaded(machine, left) || (right.kind !== 'list' && mayBeOverloaded(machine, right));
  const overloaded = isOverloadable && callOperator(machine, operator, [left, right], at, scope);
  if (overloaded) return overloaded;

  const object = assignable(machine, left);
  const { type } = object;
  if (operator === '=') checkAssignment(machine, right, type);
  else checkCompoundAssignment(machine, operator.slice(0, -1), object, right);
  if (isScalar(type)) {
    const source = right.kind === 'list' ? temporaryFrom(machine, type, right) : right;
    const value = toScalar(machine, source, operator === '=' ? type : undefined);
    assign(machine, object, operator === '=' ? value : binary(machine, operator.slice(0, -1), load(machine, object), value, at));
  } else {
    const isWhole = operator === '=' && !isOverloadable && type.kind !== 'unknown' && (type.kind !== 'array' || type.isVector);
    if (!isWhole) throw mismatch(right.kind === 'list' ? type : right.type, type);
    const isSame = right.kind === 'object' && isSameType(right.type, type, true);
    copyBytes(machine, object, isSame ? right : temporaryFrom(machine, type, right));
  }
  return object;
}

export function evaluateIndex(machine: Machine, expression: ExpressionOf<'index'>, scope: Scope): Value {
  let object = withSnapshot(machine, evaluate(machine, expression.object, scope));
  let index = argumentOf(machine, expression.index, scope);
  const overloaded =
    object.type.kind === 'record' &&
    (elementOfStandardArray(machine, object, index) ?? callOperator(machine, '[]', [object, index], expression, scope));
  if (overloaded) return overloaded;
  if (index.kind === 'list') throw notUnderstood(machine, expression);
  checkOperands(machine, '[]', object, index);
  if (index.type.kind === 'array') [object, index] = [index, object];
  const position = toScalar(machine, index);
  if (object.kind === 'object' && object.type.kind === 'array' && position.kind === 'integer') {
    return elementOf(object, Number(position.value));
  }
  const first =
    object.kind === 'object' && object.type.kind === 'array'
      ? addressOf(machine, asLvalue(object, object.type.element))
      : toScalar(machine, object);
  const element = dereference(binary(machine, '+', first, position, expression));
  return element.kind === 'object' && object.kind === 'object' && object.type.kind === 'array'
    ? { ...element, isRvalue: object.isRvalue }
    : element;
}

/** Without the library's `operator[]`, so that an element is known as a place in its variable without running code. */
function elementOfStandardArray(machine: Machine, object: Value, index: Argument): Value | undefined {
  const isArray =
    object.kind === 'object' &&
    object.type.kind === 'record' &&
    object.type.definition.name === 'array' &&
    object.type.definition.standardName;
  const [field] =
    isArray && index.kind !== 'list' && index.type.kind === 'integer'
      ? (object.type as RecordType).definition.layout().fields
      : [];
  if (field?.type.kind !== 'array') return undefined;
  const elements = asLvalue(fieldOf(object as ObjectValue, field));
  const position = toScalar(machine, index as Value);
  return position.kind === 'unknown'
    ? placeholderOf(machine.types.referenceTo((elements.type as ArrayType).element), position.why)
    : elementAt(machine, elements, position);
}
