// The standard conversions between scalars.
import { offsetOfBase } from '../../types/members';
import { integerOf, isBool, unqualified, type FloatType, type IntegerType, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { quoted, Unknown } from '../../types/unknown';
import type { Machine } from '../machine';
import { PART_OF_ADDRESS } from '../memory/encoding';
import { integer, unknownValue, type FloatValue, type Scalar } from '../value';
import { convertFloat, floatFromInteger } from './floats';

export function wrap(value: bigint, type: IntegerType): bigint {
  if (value >= type.min && value <= type.max) return value;
  return type.isSigned ? BigInt.asIntN(type.bits, value) : BigInt.asUintN(type.bits, value);
}

export function mismatch(from: Type, to: Type): Unknown {
  for (const type of [from, to]) if (type.kind === 'unknown') return type.why.derived;
  return new Unknown(`A value of type ${quoted(spellType(from))} cannot be turned into ${quoted(spellType(to))} here.`);
}

/** Throws Unknown. */
export function promoted({ types }: Machine, type: Type): IntegerType | FloatType {
  const plain = type.kind === 'enum' ? type.definition.promoted() : type;
  if (plain.kind === 'float') return plain;
  if (plain.kind !== 'integer') throw mismatch(type, types.int);
  if (plain.rank >= types.int.rank) return plain.name.endsWith('_t') ? types.withSign(plain, plain.isSigned) : plain;
  return plain.max <= types.int.max ? types.int : types.withSign(types.int, false);
}

/** The usual arithmetic conversions. Throws Unknown. */
export function commonType(machine: Machine, left: Type, right: Type): IntegerType | FloatType {
  const [a, b] = [promoted(machine, left), promoted(machine, right)];
  if (a === b) return a;
  if (a.kind === 'float' || b.kind === 'float') {
    return unqualified(a.kind === 'float' && (b.kind !== 'float' || a.rank >= b.rank) ? a : b) as FloatType;
  }
  const [higher, lower] = a.rank >= b.rank ? [a, b] : [b, a];
  return machine.types.withSign(higher, higher.isSigned && (lower.isSigned || higher.bits > lower.bits));
}

/** Throws Unknown. */
export function isTrue(value: Scalar): boolean {
  if (value.kind === 'unknown') throw value.why.derived;
  return (
    value.kind === 'address' || (value.kind === 'integer' ? value.value !== 0n : value.value !== 0 || value.exact !== undefined)
  );
}

/** As assignment or a cast converts. Throws Unknown. */
export function convertScalar(machine: Machine, value: Scalar, type: Type): Scalar {
  if (value.type === type) return value;
  if (value.kind === 'unknown') return unknownValue(value.why, type);
  if (isBool(type)) return integer(type, isTrue(value) ? 1n : 0n);
  if (type.kind === 'float' && value.kind === 'float') return convertFloat(value, type);
  if (type.kind === 'float' && value.kind === 'integer') return floatFromInteger(type, value.value);
  if (type.kind === 'pointer' && value.kind !== 'float') {
    if (value.kind === 'integer') return integer(type, BigInt.asUintN(type.size * 8, value.value));
    return { ...value, type, offset: value.offset + baseAdjustment(value.type, type) };
  }
  const integerType = integerOf(type);
  if (!integerType) throw mismatch(value.type, type);
  if (value.kind === 'integer') return integer(type, wrap(value.value, integerType));
  if (value.kind === 'float') return truncate(value, integerType, type);
  if (integerType.size === machine.target.pointer.size) return { ...value, type };
  return unknownValue(PART_OF_ADDRESS, type);
}

export function baseAdjustment(from: Type, to: Type): number {
  if (from.kind !== 'pointer' || to.kind !== 'pointer' || from.target.kind !== 'record' || to.target.kind !== 'record') return 0;
  const [source, wanted] = [from.target.definition, to.target.definition];
  if (source === wanted || !source.outer.context.tokens.isCpp || !source.syntax || !wanted.syntax) return 0;
  return offsetOfBase(source, wanted) ?? -(offsetOfBase(wanted, source) ?? 0);
}

function truncate({ value, exact }: FloatValue, range: IntegerType, type: Type): Scalar {
  const whole = exact ? exact.numerator / exact.denominator : Number.isFinite(value) ? BigInt(Math.trunc(value)) : undefined;
  if (whole !== undefined && range.min <= whole && whole <= range.max) return integer(type, whole);
  return unknownValue(
    new Unknown(`${value} does not fit ${quoted(spellType(unqualified(type)))}, and compilers differ in what they store.`),
    type,
  );
}
