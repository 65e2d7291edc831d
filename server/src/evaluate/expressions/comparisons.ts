// The comparisons that C++20 writes for a class: defaulted, reversed, or from `==` and `<=>`. Each function throws Unknown.
import type { Span } from '../../preprocess/tokenStream';
import type { Scope } from '../../types/scope';
import { withoutReference } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { applyBinary, applyUnary } from '../numbers/arithmetic';
import { isTrue } from '../numbers/conversions';
import { partsOf } from '../initialize/copies';
import { temporaryFrom } from '../initialize/initialize';
import type { Machine } from '../machine';
import { toScalar } from '../memory/access';
import { operate } from './operators';
import { callOperator, chooseOperator } from '../calls/overloadedOperators';
import { integer, type Argument, type ObjectValue, type Value } from '../value';

const COMPARISON = /^([<>]=?|[=!]=)$/;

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
    return equal && applyUnary(machine, '!', toScalar(machine, equal), at);
  }
  const isEquality = operator === '==';
  const callee =
    (isEquality && chooseOperator(machine, '==', operands, at, scope)) || chooseOperator(machine, '<=>', operands, at, scope);
  if (callee?.entity.site.declarator.definedAs === 'default') {
    const [a, b] = operands.map((each) => temporaryFrom(machine, withoutReference(callee.parameters[0].type), each));
    const order = machine.now.isUnevaluated ? 0 : compareParts(machine, a, b, isEquality, at, scope);
    return applyBinary(machine, operator, integer(machine.types.int, BigInt(order)), integer(machine.types.int, 0n), at);
  }
  if (isEquality) return chooseOperator(machine, '==', reversed, at, scope) && callOperator(machine, '==', reversed, at, scope);
  if (callee || chooseOperator(machine, '<=>', reversed, at, scope)) {
    throw new Unknown('An `operator<=>` is understood only where it is defaulted.');
  }
  return undefined;
}

/** 0 where all are equal; else -1 or 1 by the first that differ. */
function compareParts(machine: Machine, a: ObjectValue, b: ObjectValue, isEquality: boolean, at: Span, scope: Scope): number {
  const others = partsOf(b);
  for (const [index, part] of partsOf(a).entries()) {
    const holds = (operator: string): boolean =>
      isTrue(toScalar(machine, operate(machine, operator, part, others[index], at, scope)));
    if (part.type.kind === 'array') {
      const order = compareParts(machine, part, others[index], isEquality, at, scope);
      if (order !== 0) return order;
    } else if (!holds('==')) {
      if (isEquality || holds('>')) return 1;
      if (holds('<')) return -1;
      throw new Unknown('It compares values that have no order.');
    }
  }
  return 0;
}
