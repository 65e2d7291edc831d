import type { FloatType, Type } from '../../types/type';
import { Unknown } from '../../types/unknown';
import type { Machine } from '../machine';
import { convertScalar, promoted } from '../numbers/conversions';
import { floatFromNumber, isWide } from '../numbers/floats';
import { MATH, roundAway } from '../numbers/mathLibrary';
import { integer, unknownValue, type Scalar } from '../value';
import type { ScalarFunction } from './index';

type Formula = (...values: number[]) => number;

const roundEven: Formula = (x) => (Math.abs(x % 1) === 0.5 ? 2 * roundAway(x / 2) : roundAway(x));

const FUNCTIONS: Record<string, Formula> = {
  ...MATH,
  rint: roundEven,
  nearbyint: roundEven,
  ldexp: (x, y) => x * 2 ** y,
  fmin: (x, y) => (Number.isNaN(x) || y < x ? y : x),
  fmax: (x, y) => (Number.isNaN(x) || y > x ? y : x),
  expm1: Math.expm1,
  log1p: Math.log1p,
};
/** IEEE 754 fixes these to the last bit. */
const EXACT = new Set('fabs sqrt floor ceil trunc round rint nearbyint fmod ldexp fmin fmax'.split(' '));
const SUFFIXES = { '': 'double', 'f': 'float', 'l': 'long double' };
export const LAST_DIGIT = 'The last digit of a math function such as `sin` or `pow` is assumed to be the same in your C library.';

/** C++ overloads the unsuffixed names for each floating type. */
function operandType(machine: Machine, name: string, values: readonly Scalar[]): FloatType {
  const names = values.map(({ type }) => (type.kind === 'float' ? type.name : 'double'));
  const overloaded = names.includes('long double') ? 'long double' : names.every((each) => each === 'float') ? 'float' : 'double';
  return machine.types.named(name === 'double' && machine.tokens.isCpp ? overloaded : name) as FloatType;
}

function lift(formula: Formula, typeName: string, isExact: boolean, resultType?: (machine: Machine) => Type): ScalarFunction {
  return (machine, ...given) => {
    const type = operandType(machine, typeName, given);
    const numbers: number[] = [];
    for (const value of given.map((each) => convertScalar(machine, each, type))) {
      if (value.kind === 'float' && !isWide(type)) numbers.push(value.value);
      else {
        return unknownValue(
          value.kind === 'unknown' ? value.why.derived : new Unknown('Math functions on `long double` are not evaluated.'),
          resultType?.(machine) ?? type,
        );
      }
    }
    if (numbers.length !== formula.length) {
      throw new Unknown('A math function is given the wrong number of arguments.', 'invalid');
    }
    const result = floatFromNumber(type, formula(...numbers));
    if (!isExact && !Number.isInteger(result.value)) machine.now.assumes.add(LAST_DIGIT);
    return resultType ? convertScalar(machine, result, resultType(machine)) : result;
  };
}

function absolute(typeName: string): ScalarFunction {
  return (machine, given) => {
    const isOverloaded = machine.tokens.isCpp && typeName === 'int';
    if (isOverloaded && given.type.kind === 'float') return lift(Math.abs, 'double', true)(machine, given);
    const value = convertScalar(machine, given, isOverloaded ? promoted(machine, given.type) : machine.types.named(typeName));
    return value.kind === 'integer' && value.value < 0n
      ? convertScalar(machine, integer(machine.types.bool, -value.value), value.type)
      : value;
  };
}

export const MATH_FUNCTIONS: readonly (readonly [string, ScalarFunction])[] = [
  ['abs', absolute('int')],
  ['labs', absolute('long')],
  ['llabs', absolute('long long')],
  ...Object.entries(SUFFIXES).flatMap(([suffix, type]): (readonly [string, ScalarFunction])[] => {
    const constant =
      (value: number): ScalarFunction =>
      ({ types }) =>
        floatFromNumber(types.named(type) as FloatType, value);
    const rounded = (formula: Formula, result: string): ScalarFunction =>
      lift(formula, type, true, ({ types }) => types.named(result));
    return [
      ...Object.entries(FUNCTIONS).map(([name, formula]) => [name + suffix, lift(formula, type, EXACT.has(name))] as const),
      [`lround${suffix}`, rounded(roundAway, 'long')],
      [`llround${suffix}`, rounded(roundAway, 'long long')],
      [`lrint${suffix}`, rounded(roundEven, 'long')],
      [`__builtin_inf${suffix}`, constant(Infinity)],
      [`__builtin_huge_val${suffix}`, constant(Infinity)],
      [`__builtin_nan${suffix}`, constant(NaN)],
    ];
  }),
];
