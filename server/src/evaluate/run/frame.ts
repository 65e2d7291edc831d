import { sizeOf, type FloatType, type Type } from '../../types/type';
import { formOf, isConstant } from '../code/builder';
import { Form, type Instruction, type Routine, type Slot } from '../code/instruction';
import { Memory } from '../memory/memory';
import { Store, type Writer } from '../memory/store';
import { integer, type Scalar } from '../value';

/** Makes a register more than a number: the store that its offset points into, or a value that no Form fits. */
export type Mark = Store | Scalar | undefined;

/** The registers of one call. Each has eight bytes, seen as two words with the low one first, or as a double. */
export class Frame {
  readonly words: Int32Array;
  readonly floats: Float64Array;
  readonly signed: BigInt64Array;
  readonly unsigned: BigUint64Array;
  readonly marks: Mark[];
  /** The instruction that is running, or is the next to. */
  at: Instruction;
  caller: Frame | undefined = undefined;

  /** @param standIns Writable objects that take the place of variables. */
  constructor(
    readonly routine: Routine,
    private readonly writer: Writer,
    standIns?: Pick<ReadonlyMap<Store, Store>, 'get'>,
  ) {
    const { registers, instructions } = routine;
    const bytes = new ArrayBuffer(8 * registers.length);
    this.words = new Int32Array(bytes);
    this.floats = new Float64Array(bytes);
    this.signed = new BigInt64Array(bytes);
    this.unsigned = new BigUint64Array(bytes);
    this.marks = registers.map(() => undefined);
    this.at = instructions[0];
    registers.forEach((start, register) => {
      if (isConstant(start)) {
        const standIn = start.kind === 'address' && standIns?.get(start.store);
        this.set(register, standIn ? { ...start, store: standIn } : start);
      } else if (start) this.renewSlot(register);
    });
  }

  renewSlot(register: number): void {
    const { label, size } = this.routine.registers[register] as Slot;
    const store = new Store(label);
    store.memory = new Memory(size);
    store.writer = this.writer;
    store.isTemporary = label === '';
    this.marks[register] = store;
  }

  get(register: number, type: Type): Scalar {
    const mark = this.marks[register];
    if (mark instanceof Store) return { kind: 'address', type, store: mark, offset: this.floats[register] };
    if (mark) return mark.type === type ? mark : ({ ...mark, type } as Scalar);
    const low = this.words[2 * register];
    switch (formOf(type)) {
      case Form.Float:
        return { kind: 'float', type: type as FloatType, value: this.floats[register] };
      case Form.Signed:
        return integer(type, BigInt(low));
      case Form.Unsigned:
        return integer(type, BigInt(low >>> 0));
      case Form.Signed64:
        return integer(type, this.signed[register]);
      default:
        return integer(type, sizeOf(type) < 8 ? BigInt(low >>> 0) : this.unsigned[register]);
    }
  }

  set(register: number, value: Scalar): void {
    // A NaN is boxed for its sign.
    const isBoxed =
      value.kind === 'unknown' || formOf(value.type) === Form.Boxed || (value.kind === 'float' && Number.isNaN(value.value));
    this.marks[register] = isBoxed ? value : value.kind === 'address' ? value.store : undefined;
    if (isBoxed) return;
    if (value.kind === 'integer') this.signed[register] = value.value;
    else this.floats[register] = value.kind === 'address' ? value.offset : value.value;
  }

  take(register: number, source: Frame, from: number): void {
    this.words[2 * register] = source.words[2 * from];
    this.words[2 * register + 1] = source.words[2 * from + 1];
    this.marks[register] = source.marks[from];
  }
}
