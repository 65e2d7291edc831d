// The comparisons that C++20 writes for a class: defaulted, reversed, or from `==` and `<=>`. Each function throws Unknown.
import type { Span } from '../../preprocess/tokenStream';
import type { Scope } from '../../types/scope';
import { qualified, withoutReference, type Type } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { callFunction } from '../calls/calls';
import type { Callee } from '../calls/candidates';
import { OVERLOADED } from '../calls/functionPointers';
import { callOperator, chooseOperator, functionsAmong } from '../calls/overloadedOperators';
import { newLabel } from '../code/builder';
import type { Instruction } from '../code/instruction';
import { binary, unary } from '../code/operations';
import { eachPart } from '../initialize/copies';
import { bindReference, temporaryFrom } from '../initialize/initialize';
import type { Machine } from '../machine';
import { libraryEntities } from '../templates/library';
import { asMemberOf, checkCall } from '../templates/validity';
import { integer, type Argument, type ObjectValue, type Term, type Value } from '../value';
import { conditionOf } from './branches';
import { operate } from './operators';

const COMPARISON = /^([<>]=?|[=!]=|<=>)$/;

/** For operands that no written operator takes as they stand; undefined where none can be rewritten either. */
export function rewriteComparison(
  machine: Machine,
  operator: string,
  operands: readonly Argument[],
  at: Span,
  scope: Scope,
): Value | undefined {
  const hasClass = operands.some((each) => each.kind === 'object' && each.type.kind === 'record');
  if (!hasClass || machine.tokens.dialect.year < 2020 || !COMPARISON.test(operator)) return undefined;
  const reversed = operands.toReversed();
  if (operator === '!=') {
    const equal = callOperator(machine, '==', operands, at, scope);
    return equal && unary(machine, '!', conditionOf(machine, equal), at);
  }
  const isEquality = operator === '==';
  const choose = (name: string, given: readonly Argument[]): Callee | undefined =>
    chooseOperator(machine, name, given, at, scope);
  const callee = (isEquality && choose('==', operands)) || choose('<=>', operands);
  const zero = integer(machine.types.int, 0n);
  if (callee?.entity.site.declarator.definedAs === 'default') {
    checkCall(machine, callee);
    const type = machine.types.referenceTo(qualified(withoutReference(callee.parameters[0].type), { isConst: true }));
    const [a, b] = operands.map((each) => bindReference(machine, type, each) as ObjectValue);
    const order = compareParts(machine, a, b, isEquality, at, scope);
    return operator === '<=>' ? orderingFrom(machine, order, callee.returnType) : binary(machine, operator, order, zero, at);
  }
  if (isEquality) return choose('==', reversed) && callOperator(machine, '==', reversed, at, scope);
  if (operator === '<=>') return undefined;
  if (callee) return operate(machine, operator, callOperator(machine, '<=>', operands, at, scope)!, zero, at, scope);
  const opposite = choose('<=>', reversed) && callOperator(machine, '<=>', reversed, at, scope);
  return opposite && operate(machine, operator, zero, opposite, at, scope);
}

/** 0 where all are equal; else -1 or 1 by the first that differ. */
function compareParts(machine: Machine, a: ObjectValue, b: ObjectValue, isEquality: boolean, at: Span, scope: Scope): Term {
  const { code } = machine.now;
  const [order, end] = [code.newResult(machine.types.int), newLabel()];
  const setOrder = (value: bigint): void => code.move(order, integer(order.type, value));
  const compare = (ours: ObjectValue, theirs: ObjectValue): void => {
    if (ours.type.kind === 'array') return eachPart(machine, ours, theirs, compare);
    const jumpIf = (operator: string, target: Instruction): void =>
      code.jumpWhen(conditionOf(machine, operate(machine, operator, ours, theirs, at, scope)), true, target);
    const next = newLabel();
    jumpIf('==', next);
    setOrder(1n);
    if (isEquality) code.jump(end);
    else {
      jumpIf('>', end);
      setOrder(-1n);
      jumpIf('<', end);
      code.fail(new Unknown('It compares values that have no order.'));
    }
    code.place(next);
  };
  asMemberOf(machine, a.type, () => eachPart(machine, a, b, compare));
  setOrder(0n);
  code.place(end);
  return order;
}

/** The built-in `<=>`. */
export function compareThreeWay(machine: Machine, a: Term, b: Term): Value {
  const overloads = functionsAmong(libraryEntities(machine, '__three_way'));
  if (overloads.length === 0) throw new Unknown('`<=>` needs `<compare>`.');
  return callFunction(machine, { kind: 'function', type: OVERLOADED, name: 'operator<=>', overloads }, [a, b]);
}

function orderingFrom(machine: Machine, order: Term, type: Type): Value {
  if (type.kind !== 'record') throw new Unknown('The type that a defaulted `<=>` deduces is not understood.');
  return temporaryFrom(machine, type, compareThreeWay(machine, order, integer(order.type, 0n)));
}
