// Going on past code that cannot be run, by making unknown all that it may have changed.
import type { Type } from '../../types/type';
import type { Unknown } from '../../types/unknown';
import { Form, NO_REGISTER, Op, type CallTarget, type Instruction } from '../code/instruction';
import { Store } from '../memory/store';
import type { Frame } from '../run/frame';
import { unknownValue, type Scalar } from '../value';
import type { Globals } from './globals';
import { SOME_FUNCTION, SOME_POINTER, type Treatment } from './outside';
import { ANYWHERE, clobber, pointedAtFrom, Vague } from './vague';

/** The inputs of a call before its arguments. */
const [RESULT, OBJECT] = [0, 1];
const STEPS_OF_INSTRUCTION = 200;

const isPointer = ({ kind }: Type): boolean => kind === 'pointer' || kind === 'reference';

/** What some instructions may do, in whatever order and however often they run. */
class Effects {
  readonly written = new Set<Store>();
  /** What pointers that were put in memory lead to. */
  readonly stored = new Set<Store>();
  readonly kept = new Set<Store>();
  readonly calls = new Set<string>();
  /** For each register that is set, what it may point into. */
  readonly results = new Map<number, Set<Store>>();

  constructor(
    private readonly globals: Globals,
    private readonly frame: Frame,
  ) {}

  /** How much is known so far. It only grows. */
  get size(): number {
    return [this.stored, ...this.results.values()].reduce((sum, { size }) => sum + size + 1, 0);
  }

  add(instruction: Instruction): void {
    const { op, to, a, b, inputs, detail, operation } = instruction;
    if (op === Op.Call || op === Op.CallIndirect) return this.addCall(instruction);
    if (op === Op.Begin) return include(this.written, this.targetsOf(a));
    if (op === Op.Move) return this.set(to, this.targetsOf(a));
    if (!operation) return;
    const { unread, writes } = operation;
    if (unread) {
      const { outside } = this.globals;
      inputs.forEach((input, at) => this.hand(input, outside.treatmentIn(unread, unread.names[at])));
      return include(this.calls, outside.callsIn(unread));
    }
    const pointers = this.pointersOf(instruction);
    if (op === Op.LoadHeld || (op === Op.Load && detail === Form.Pointer)) {
      return this.set(to, [...this.behind(pointers), ANYWHERE]);
    }
    this.set(to, op === Op.Load ? [] : pointers);
    if (writes === undefined) return;
    include(this.written, this.targetsOf(inputs[writes]));
    if (op === Op.Store) include(this.stored, detail === Form.Pointer ? this.targetsOf(b) : []);
    else {
      include(
        this.stored,
        this.behind(pointers).filter((store) => !pointers.includes(store)),
      );
    }
  }

  /** What the inputs that are pointers may point into. */
  pointersOf({ inputs, operation }: Instruction): Store[] {
    const isAddress = (input: number, at: number): boolean =>
      isPointer(operation!.types[at]) || this.frame.marks[input] instanceof Store;
    return inputs.filter(isAddress).flatMap((input) => this.targetsOf(input));
  }

  private addCall({ op, to, inputs, callee }: Instruction): void {
    const { globals, frame } = this;
    const pointer = op === Op.CallIndirect ? inputs[inputs.length - 1] : NO_REGISTER;
    const mark = this.results.has(pointer) ? undefined : frame.marks[pointer];
    const target: CallTarget | undefined = callee ?? (mark instanceof Store ? mark.code : undefined);
    const name = target ? globals.nameOf(target) : SOME_FUNCTION;
    if (name !== undefined) this.calls.add(name);
    const given = pointer === NO_REGISTER ? inputs : inputs.slice(0, -1);
    given.forEach((input, at) => {
      if (this.targetsOf(input).length === 0) return;
      this.hand(input, at === RESULT ? 'changed' : target ? globals.treatmentOf(target, at - OBJECT - 1) : 'kept');
    });
    this.set(to, [...this.behind(given.flatMap((input) => this.targetsOf(input))), ANYWHERE]);
  }

  private hand(register: number, treatment: Treatment): void {
    const reached = this.behind(this.targetsOf(register), treatment !== 'read');
    for (const { code } of reached) if (code) this.calls.add(this.globals.nameOf(code) ?? '');
    if (treatment !== 'read') include(this.written, reached);
    if (treatment === 'kept') include(this.kept, reached);
  }

  private set(register: number, targets: Iterable<Store>): void {
    if (register === NO_REGISTER) return;
    if (!this.results.has(register)) this.results.set(register, new Set());
    include(this.results.get(register)!, targets);
  }

  targetsOf(register: number): Store[] {
    const mark = this.frame.marks[register];
    const flowing = [...(this.results.get(register) ?? [])];
    if (mark instanceof Store) return [...flowing, this.globals.get(mark) ?? mark];
    if (mark?.kind !== 'unknown') return flowing;
    return [...flowing, ...(mark.why instanceof Vague ? this.behind([...mark.why.targets]) : [ANYWHERE])];
  }

  /** The objects, and all that their pointers lead to. */
  private behind(stores: readonly Store[], isDeep = true): Store[] {
    if (!isDeep || stores.length === 0) return [...stores];
    const reached = new Set([...stores, ...this.stored].map((store) => this.globals.get(store) ?? store));
    for (const store of reached) {
      store.pending?.();
      for (const next of pointedAtFrom(store)) if (next !== ANYWHERE) reached.add(this.globals.get(next) ?? next);
    }
    return [...reached];
  }
}

function include<T>(set: Set<T>, more: Iterable<T>): void {
  for (const each of more) set.add(each);
}

export class Skipper {
  /** Objects whose address code that was not run may still have. */
  private readonly exposed = new Set<Store>();

  constructor(private readonly globals: Globals) {}

  /** Returns the steps that it took. If it throws Paused, it may be done again. */
  skip(frame: Frame, instructions: readonly Instruction[], why: Unknown): number {
    const effects = new Effects(this.globals, frame);
    let steps = 0;
    for (let size = -1; size !== (size = effects.size); steps += STEPS_OF_INSTRUCTION * instructions.length) {
      for (const instruction of instructions) effects.add(instruction);
    }
    const { written, stored, kept, calls, results } = effects;
    for (const store of written) store.pending?.();
    // An object without contents may be a reference whose binding is not understood.
    if ([...written].some((store) => store === ANYWHERE || (!store.memory && !store.writer && !store.code))) {
      calls.add(SOME_POINTER);
    }
    for (const name of calls) this.globals.skip(name, why);
    for (const store of [...written, ...(calls.size > 0 ? this.exposed : [])]) {
      clobber(store, why, stored);
      steps += (store.memory?.size ?? 0) >> 4;
    }
    include(this.exposed, kept);
    for (const [register, targets] of results) {
      frame.marks[register] = unknownValue(targets.size > 0 ? new Vague(why, targets) : why);
    }
    return steps;
  }

  /** The value of any one of some registers. */
  anyOf(frame: Frame, registers: readonly number[], why: Unknown): Scalar {
    const effects = new Effects(this.globals, frame);
    return unknownValue(new Vague(why, new Set(registers.flatMap((register) => effects.targetsOf(register)))));
  }

  /** Makes an unknown pointer that was computed from others remember what they point into. */
  traced(frame: Frame, instruction: Instruction, result: Scalar): Scalar {
    if (result.kind !== 'unknown' || !isPointer(result.type) || instruction.op === Op.Load) return result;
    return { ...result, why: new Vague(result.why, new Set(new Effects(this.globals, frame).pointersOf(instruction))) };
  }
}
