import { sizeOf, VOID, type Type } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { convertScalar } from '../numbers/conversions';
import { writeScalar } from '../memory/encoding';
import { HeldText } from '../memory/heldText';
import type { Machine } from '../machine';
import { ByteState, cellOf, Memory } from '../memory/memory';
import { copyBytes, dereference, load, placeholderOf, writableMemoryOf } from '../memory/access';
import { integer, NO_VALUE, objectAt, objectOver, type ObjectValue, type Scalar, type Value } from '../value';
import type { ScalarFunction } from './index';

function numberOf(value: Scalar): number {
  if (value.kind === 'unknown') throw value.why.derived;
  if (value.kind === 'address' || value.value < 0) throw new Unknown('A length is negative, or an address.');
  return Number(value.value);
}

function pointee(pointer: Scalar): ObjectValue {
  const object = dereference(pointer);
  if (object.kind !== 'object') throw new Unknown('A function is used as memory.');
  return object;
}

function fill(machine: Machine, pointer: Scalar, value: Scalar, count: number, unit: Type): Scalar {
  const size = sizeOf(unit);
  const pattern = new Memory(size);
  writeScalar(pattern, 0, convertScalar(machine, value, unit), machine.target);
  const object = pointee(pointer);
  writableMemoryOf(machine, object, count * size).fill(object.offset, count * size, pattern);
  return pointer;
}

/** For the model of `std::fill`: copies the first of `count` elements to the others. */
function repeat(machine: Machine, pointer: Scalar, count: number): Scalar {
  const { store, offset, type } = pointee(pointer);
  const size = sizeOf(type);
  if (count <= 1) return pointer;
  const memory = writableMemoryOf(machine, { store, offset }, count * size);
  memory.fill(offset + size, (count - 1) * size, memory.slice(offset, size));
  return pointer;
}

function copy(machine: Machine, to: Scalar, from: Scalar, size: number): Scalar {
  copyBytes(machine, pointee(to), pointee(from), size);
  return to;
}

function byteAt(machine: Machine, { store, offset }: ObjectValue, index: number): number {
  machine.step();
  return numberOf(load(machine, objectAt(store, offset + index, machine.types.integer('unsigned char'))));
}

function lengthOf(machine: Machine, text: Scalar): number {
  let length = 0;
  for (const object = pointee(text); byteAt(machine, object, length) !== 0;) length++;
  return length;
}

/** Compilers fold a comparison to -1, 0 or 1. */
function compare(machine: Machine, a: Scalar, b: Scalar, limit: number, stopsAtNul: boolean): Scalar {
  const [left, right] = [pointee(a), pointee(b)];
  for (let index = 0; index < limit; index++) {
    const [ours, theirs] = [byteAt(machine, left, index), byteAt(machine, right, index)];
    if (ours !== theirs || (ours === 0 && stopsAtNul)) return integer(machine.types.int, BigInt(Math.sign(ours - theirs)));
  }
  return integer(machine.types.int, 0n);
}

function allocate(machine: Machine, size: number, state: ByteState): Scalar {
  machine.now.isRuntime = true;
  const { store } = objectOver(new Memory(size, cellOf(state)), VOID, '(heap)');
  return { kind: 'address', type: machine.types.pointerTo(VOID), store, offset: 0 };
}

/** For the model of `std::string`; without a text, for its default constructor. */
function holdText(machine: Machine, string: Scalar, ...[text]: Scalar[]): Value {
  if (text && (text.kind !== 'address' || !text.store.isString)) {
    throw new Unknown('A `std::string` is built at run time.', 'runtime');
  }
  const object = pointee(string);
  const size = sizeOf(object.type);
  writableMemoryOf(machine, object, size).markUnknown(object.offset, size, new HeldText(text));
  return NO_VALUE;
}

const POINTER_RESULTS: Record<string, ScalarFunction> = {
  memset: (machine, to, value, size) => fill(machine, to, value, numberOf(size), machine.types.integer('unsigned char')),
  wmemset: (machine, to, value, count) => fill(machine, to, value, numberOf(count), machine.types.integer('wchar_t')),
  bzero: (machine, to, size) => fill(machine, to, integer(machine.types.int, 0n), numberOf(size), machine.types.char),
  __repeat_first: (machine, to, count) => repeat(machine, to, numberOf(count)),
  memcpy: (machine, to, from, size) => copy(machine, to, from, numberOf(size)),
  memmove: (machine, to, from, size) => copy(machine, to, from, numberOf(size)),
  strcpy: (machine, to, from) => copy(machine, to, from, lengthOf(machine, from) + 1),
  malloc: (machine, size) => allocate(machine, numberOf(size), ByteState.Uninitialized),
  calloc: (machine, count, size) => allocate(machine, numberOf(count) * numberOf(size), ByteState.Implicit),
};
const INT_RESULTS: Record<string, ScalarFunction> = {
  memcmp: (machine, a, b, size) => compare(machine, a, b, numberOf(size), false),
  strcmp: (machine, a, b) => compare(machine, a, b, Infinity, true),
  strncmp: (machine, a, b, size) => compare(machine, a, b, numberOf(size), true),
};

/** Where only the type is asked for, nothing is read or written. */
function typed(
  functions: Record<string, ScalarFunction>,
  typeOf: (machine: Machine) => Type,
): (readonly [string, ScalarFunction])[] {
  return Object.entries(functions).map(([name, run]) => [
    name,
    (machine, ...values) => {
      if (values.length < run.length - 1) throw new Unknown(`\`${name}\` is given too few arguments.`, 'invalid');
      return machine.now.isUnevaluated ? placeholderOf(typeOf(machine)) : run(machine, ...values);
    },
  ]);
}

export const MEMORY_FUNCTIONS: readonly (readonly [string, ScalarFunction])[] = [
  ...typed(POINTER_RESULTS, ({ types }) => types.pointerTo(VOID)),
  ...typed(INT_RESULTS, ({ types }) => types.int),
  ...typed(
    { strlen: (machine, text) => integer(machine.types.size, BigInt(lengthOf(machine, text))) },
    ({ types }) => types.size,
  ),
  ['__builtin_hold_text', holdText],
  ['free', () => NO_VALUE],
];
