// What a fill does to an array's bytes.
import { convertScalar } from '../../evaluate/numbers/conversions';
import { writeScalar } from '../../evaluate/memory/encoding';
import { initializeObject } from '../../evaluate/initialize/initialize';
import { ByteState, cellOf, Memory } from '../../evaluate/memory/memory';
import { integer, objectOver } from '../../evaluate/value';
import type { Expression } from '../../syntax/tree';
import type { Scope } from '../../types/scope';
import { integerOf, isSameType, isScalar, sizeOf, unqualified, type Type } from '../../types/type';
import { attempt, quoted, Unknown } from '../../types/unknown';
import { runOn } from '../flow/run';
import type { Unit } from '../unit';
import type { Fill } from './fill';

/** Past this many elements, `iota` is left to the evaluator and its step limit. */
const DIRECT_STEPS = 1 << 20;

/** Changes the memory of the fill's array, or throws Unknown. What a fill writes past the end is left out. */
export function applyFill(unit: Unit, fill: Fill, memory: Memory): void {
  const { array, offset } = fill.target;
  if (!array || offset === undefined || fill.length === undefined || array.elementBits === 1) return run(unit, fill, memory);
  if (offset < 0 || fill.length < 0) throw new Unknown('It reaches outside the array.');
  const length = Math.min(fill.length, memory.size - offset);
  if (fill.kind === 'iota') return countUp(unit, fill, memory, offset, length);
  if (fill.kind === 'memcpy' || fill.kind.startsWith('generate') || fill.isUniform === false) return run(unit, fill, memory);
  const pattern = attempt(() => patternOf(unit, fill));
  if (pattern instanceof Unknown) memory.markUnknown(offset, length, pattern);
  else memory.fill(offset, length, pattern);
}

function run(unit: Unit, { target, visit, call, name }: Fill, memory: Memory): void {
  const { statement } = visit;
  const isWholeStatement =
    !call || (statement.kind === 'expression' && statement.code.start === call.start && statement.code.end === call.end);
  if (!target.array || !isWholeStatement) {
    throw new Unknown(`What this ${quoted(name)} writes is decided at run time.`, 'runtime');
  }
  runOn(unit, target.array, memory, visit);
}

/** The bytes that a fill repeats. Throws Unknown. */
export function patternOf(unit: Unit, { kind, value, visit, target }: Fill): Memory {
  if (!value) return Memory.repeating(cellOf(ByteState.Written));
  const scope = unit.outline.at(value.start)?.scope ?? visit.scope;
  if (kind !== 'memset') return stored(unit, value, scope, target.type);
  const given = unit.valueOf(value, scope);
  const byte = given.kind === 'float' ? convertScalar(unit.machine, given, unit.machine.types.int) : given;
  if (byte.kind === 'integer') return Memory.repeating(cellOf(ByteState.Written, Number(BigInt.asUintN(8, byte.value))));
  throw byte.kind === 'unknown' ? byte.why : new Unknown('The value is not a number.');
}

/** The bytes of one object that is given a value. */
export function stored(unit: Unit, value: Expression, scope: Scope, type: Type): Memory {
  const memory = new Memory(sizeOf(type));
  const given = unit.valueOf(value, scope);
  const isNumber = given.kind === 'integer' || given.kind === 'float' || given.kind === 'address';
  if (isNumber && isScalar(type)) {
    writeScalar(memory, 0, convertScalar(unit.machine, given, unqualified(type)), unit.configuration.target);
  } else unit.machine.isolated(() => initializeObject(unit.machine, objectOver(memory, unqualified(type)), value, scope, {}));
  return memory;
}

function countUp(unit: Unit, fill: Fill, memory: Memory, offset: number, length: number): void {
  const type = unqualified(fill.target.type);
  const first = fill.value && unit.valueOf(fill.value, fill.visit.scope);
  const [counter, stride] = [first && integerOf(first.type), sizeOf(type)];
  const count = Math.floor(length / stride);
  if (
    first?.kind !== 'integer' ||
    !counter ||
    !isScalar(type) ||
    count > DIRECT_STEPS ||
    first.value + BigInt(count) > counter.max
  ) {
    return run(unit, fill, memory);
  }
  for (let index = 0; index < count; index++) {
    const value = integer(first.type, first.value + BigInt(index));
    const converted = isSameType(first.type, type, true) ? value : convertScalar(unit.machine, value, type);
    writeScalar(memory, offset + index * stride, converted, unit.configuration.target);
  }
}
