import { integerOf, type Type } from '../../types/type';
import type { Unknown } from '../../types/unknown';
import type { Computed, Scalar, Term } from '../value';
import { Form, Instruction, NO_REGISTER, Op, type Details, type Operation, type Register } from './instruction';

/** Throws Unknown. */
export function formOf(type: Type): Form {
  if (type.kind === 'pointer' || type.kind === 'reference') return Form.Pointer;
  if (type.kind === 'float') return type.format === 'binary32' || type.format === 'binary64' ? Form.Float : Form.Boxed;
  const integer = integerOf(type);
  if (!integer || integer.size > 8 || (integer.size & (integer.size - 1)) !== 0) return Form.Boxed;
  if (integer.size === 8) return integer.isSigned ? Form.Signed64 : Form.Unsigned64;
  return integer.isSigned ? Form.Signed : Form.Unsigned;
}

export function newLabel(): Instruction {
  return new Instruction(Op.Label);
}

export function failure(
  why: Unknown,
  inputs: readonly number[] = [],
  traits: Partial<Operation> = { isLost: true },
): Instruction {
  const run = (): never => {
    throw why;
  };
  return new Instruction(Op.General, NO_REGISTER, inputs, {
    operation: { name: `fail ${why.reason}`, types: [], ...traits, run },
  });
}

/** Collects the instructions of one routine. */
export class Builder {
  instructions: Instruction[] = [];
  readonly registers: Register[] = [undefined];
  inputCount = 0;

  newRegister(start?: Register): number {
    return this.registers.push(start) - 1;
  }

  /** Inputs must be added before any other register. */
  newInput(): number {
    this.inputCount++;
    return this.newRegister();
  }

  newResult(type: Type): Computed {
    return { kind: 'computed', type, register: this.newRegister() };
  }

  registerOf(term: Term): number {
    if (term.kind === 'computed') return term.register;
    // The code may now reach any part of that object.
    if (term.kind === 'address') term.store.busyUntil = Infinity;
    return this.newRegister(term);
  }

  emit(op: Op, to?: number, inputs?: readonly number[], details?: Details): void {
    this.instructions.push(new Instruction(op, to, inputs, details));
  }

  /** Emits an operation on terms, in a quick form if it has one. */
  operate(
    result: Computed | undefined,
    name: string,
    terms: readonly Term[],
    run: Operation['run'],
    op = Op.General,
    details?: Details,
    writes = result ? undefined : 0,
  ): void {
    const operation = { name, types: terms.map(({ type }) => type), run, writes };
    this.emit(
      op,
      result?.register,
      terms.map((term) => this.registerOf(term)),
      { ...details, operation },
    );
  }

  move(result: Computed, term: Term): void {
    this.emit(Op.Move, result.register, [this.registerOf(term)]);
  }

  place(label: Instruction): void {
    this.instructions.push(label);
  }

  jump(target: Instruction): void {
    this.emit(Op.Jump, NO_REGISTER, [], { target });
  }

  /** The test must be a `bool`, or another integer of up to 32 bits. An unknown one ends the run. */
  jumpWhen(test: Term, holds: boolean, target: Instruction): void {
    if (test.kind !== 'integer') this.emit(holds ? Op.JumpIf : Op.JumpUnless, NO_REGISTER, [this.registerOf(test)], { target });
    else if ((test.value !== 0n) === holds) this.jump(target);
  }

  fail(why: Unknown, terms: readonly Term[] = [], traits?: Partial<Operation>): void {
    const inputs = terms.map((term) => this.registerOf(term));
    this.instructions.push(failure(why, inputs, traits && { ...traits, types: terms.map(({ type }) => type) }));
  }

  /** Does some lowering, and takes back what it emitted if it throws. */
  wholly<T>(work: () => T): T {
    const { length } = this.instructions;
    try {
      return work();
    } catch (thrown) {
      this.instructions.length = length;
      throw thrown;
    }
  }

  /** Does some lowering, and hands over the instructions instead of emitting them. */
  aside<T>(work: () => T): { readonly result: T; readonly code: readonly Instruction[] } {
    const { length } = this.instructions;
    const result = this.wholly(work);
    return { result, code: this.instructions.splice(length) };
  }

  append(code: readonly Instruction[]): void {
    for (const instruction of code) this.instructions.push(instruction);
  }
}

export function isConstant(register: Register): register is Scalar {
  return register !== undefined && register.kind !== 'slot';
}
