// Functions that the compiler or the C library supplies, by name; most also go by `__builtin_` and that name.
import type { Expression } from '../../syntax/tree';
import type { Scope } from '../../types/scope';
import { attempt, Unknown } from '../../types/unknown';
import { truth } from '../numbers/arithmetic';
import { evaluate, evaluateCondition } from '../expressions/expressions';
import type { Machine } from '../machine';
import { addressOf, toScalar } from '../memory/access';
import { integer, type Scalar, type Value } from '../value';
import { BIT_FUNCTIONS } from './bits';
import { MATH_FUNCTIONS } from './math';
import { MEMORY_FUNCTIONS } from './memory';

/** Throws Unknown. */
type Builtin = (machine: Machine, items: readonly Expression[], scope: Scope) => Value;
export type ScalarFunction = (machine: Machine, ...values: Scalar[]) => Value;

const SPECIAL = new Map<string, Builtin>(
  Object.entries({
    __builtin_expect: (machine, [value], scope) => evaluate(machine, value, scope),
    __builtin_is_constant_evaluated: (machine) => truth(machine, !machine.now.isRuntime),
    __builtin_choose_expr: (machine, [condition, ...choices], scope) =>
      evaluate(machine, choices[evaluateCondition(machine, condition, scope) ? 0 : 1], scope),
    __builtin_constant_p: (machine, [operand], scope) => {
      const value = attempt(() => toScalar(machine, evaluate(machine, operand, scope)));
      const why = value instanceof Unknown ? value : value.kind === 'unknown' ? value.why : undefined;
      if (why && why.cause !== 'runtime') throw why;
      return integer(machine.types.int, why || (value as Scalar).kind === 'address' ? 0n : 1n);
    },
    __builtin_addressof: (machine, [operand], scope) => {
      const value = evaluate(machine, operand, scope);
      if (value.kind !== 'object') throw new Unknown('Only an object has an address.');
      return addressOf(machine, value);
    },
  } satisfies Record<string, Builtin>),
);
const ARGUMENT_COUNTS: Readonly<Record<string, number>> = { __builtin_is_constant_evaluated: 0, __builtin_choose_expr: 3 };
const ON_SCALARS = new Map<string, ScalarFunction>([...BIT_FUNCTIONS, ...MATH_FUNCTIONS, ...MEMORY_FUNCTIONS]);

export function findBuiltin(name: string): Builtin | undefined {
  const special = SPECIAL.get(name);
  const onScalars =
    ON_SCALARS.get(name) ?? (name.startsWith('__builtin_') ? ON_SCALARS.get(name.slice('__builtin_'.length)) : undefined);
  if (!special && !onScalars) return undefined;
  return (machine, items, scope) => {
    if (items.length < (onScalars ? onScalars.length - 1 : (ARGUMENT_COUNTS[name] ?? 1))) {
      throw new Unknown(`\`${name}\` is given too few arguments.`, 'invalid');
    }
    return onScalars
      ? onScalars(machine, ...items.map((item) => toScalar(machine, evaluate(machine, item, scope))))
      : special!(machine, items, scope);
  };
}
