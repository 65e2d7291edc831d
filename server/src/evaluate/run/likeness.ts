// Whether a run for one version of a file answers a question about another: all the code that it needed must be the
// same, and all the constants that it read.
import { sizeOf, type Type } from '../../types/type';
import { attempt, known, Unknown } from '../../types/unknown';
import { formOf } from '../code/builder';
import type { CallTarget, Instruction, Register, Routine } from '../code/instruction';
import { Held } from '../memory/held';
import type { Memory, Note } from '../memory/memory';
import { Store, type Writer } from '../memory/store';
import type { AddressValue, Scalar } from '../value';

const PLAIN_FIELDS = ['op', 'to', 'offset', 'size', 'detail'] as const;

function isSameList<T>(earlier: readonly T[], later: readonly T[], isSame = (a: T, b: T): boolean => a === b): boolean {
  return earlier.length === later.length && earlier.every((each, index) => isSame(each, later[index]));
}

function isSameKind(earlier: Type, later: Type): boolean {
  const keyOf = (type: Type): string | undefined => known(() => `${formOf(type)} ${sizeOf(type)}`);
  return earlier.kind === later.kind && keyOf(earlier) === keyOf(later);
}

/** Each method takes the earlier thing first. */
export class Likeness {
  private readonly laterStores = new Map<Store, Store>();
  private readonly matched = new Set<Store>();
  private readonly laterTargets = new Map<CallTarget, CallTarget>();
  private readonly routines = new Map<Routine, Routine>();

  /** @param starts What the objects that the earlier run may write held before it. */
  constructor(private readonly starts: ReadonlyMap<Store, Memory>) {}

  /** What was never compared belongs to a file that has not changed. */
  laterStore(earlier: Store): Store {
    return this.laterStores.get(earlier) ?? earlier;
  }

  laterTarget(earlier: CallTarget): CallTarget {
    return this.laterTargets.get(earlier) ?? earlier;
  }

  ofContents(earlier: Memory | Unknown | undefined, later: Memory | Unknown | undefined): boolean {
    if (!earlier || !later) return earlier === later;
    if (earlier instanceof Unknown || later instanceof Unknown) {
      return earlier instanceof Unknown && later instanceof Unknown && this.ofNotes(earlier, later);
    }
    return earlier.equals(later, (ours, theirs) => this.ofNotes(ours, theirs));
  }

  ofRoutines(earlier: Routine, later: Routine): boolean {
    if (this.routines.has(earlier)) return this.routines.get(earlier) === later;
    this.routines.set(earlier, later);
    if (!isSameList(earlier.instructions, later.instructions, (a, b) => a.op === b.op)) return false;
    const counterparts = new Map(earlier.instructions.map((each, index) => [each, later.instructions[index]]));
    const isSamePlace = (a?: Instruction, b?: Instruction): boolean => (a && counterparts.get(a)) === b;
    return (
      isSameList(earlier.instructions, later.instructions, (a, b) => this.ofInstructions(a, b, isSamePlace)) &&
      isSameList(earlier.registers, later.registers, (a, b) => this.ofRegisters(a, b)) &&
      isSameList(earlier.instructions, later.instructions, (a, b) => this.ofTargets(a.callee, b.callee))
    );
  }

  ofStores(earlier: Store, later: Store): boolean {
    if (this.laterStores.has(earlier) || this.matched.has(later)) return this.laterStores.get(earlier) === later;
    this.laterStores.set(earlier, later);
    this.matched.add(later);
    const start = this.starts.get(earlier);
    if (earlier.label !== later.label || earlier.isString !== later.isString || !start !== !later.isWritable) return false;
    if (earlier === later && !start) return true;
    if (!this.ofTargets(earlier.code, later.code)) return false;
    // It was never read.
    if (earlier.pending) return true;
    later.pending?.();
    const provenance = ({ provenance: given }: Store): string => `${given?.isRuntime} ${[...(given?.assumes ?? [])]}`;
    return (
      earlier.unreadable?.reason === later.unreadable?.reason &&
      provenance(earlier) === provenance(later) &&
      this.ofContents(start ?? earlier.memory, later.memory)
    );
  }

  /** Gives the later objects what the earlier run left in theirs. */
  transfer(writer: Writer): void {
    for (const earlier of this.starts.keys()) {
      const later = this.laterStores.get(earlier)?.memory;
      later?.exchange(this.translated(earlier.memory!, writer));
    }
  }

  /** An object that the earlier run made itself is copied, since it may point at others. */
  addressFor(address: AddressValue, writer: Writer): AddressValue {
    const earlier = address.store;
    let store = this.laterStores.get(earlier);
    if (!store) {
      const { unreadable, isTemporary, isString, pending } = earlier;
      if (!earlier.memory || isString || pending) return address;
      this.laterStores.set(earlier, (store = Object.assign(new Store(earlier.label), { unreadable, isTemporary, writer })));
      store.memory = this.translated(earlier.memory, writer);
    }
    return { ...address, store };
  }

  private translated(memory: Memory, writer: Writer): Memory {
    const copy = memory.slice(0, memory.size);
    copy.mapAddresses((address) => this.addressFor(address, writer));
    return copy;
  }

  private ofInstructions(a: Instruction, b: Instruction, isSamePlace: (a?: Instruction, b?: Instruction) => boolean): boolean {
    const bytesLost = ({ recovery }: Instruction): string => `${recovery?.base} ${recovery?.offset} ${recovery?.size}`;
    return (
      PLAIN_FIELDS.every((field) => a[field] === b[field]) &&
      isSameList(a.inputs, b.inputs) &&
      isSamePlace(a.target, b.target) &&
      isSamePlace(a.recovery?.resume, b.recovery?.resume) &&
      bytesLost(a) === bytesLost(b) &&
      a.operation?.name === b.operation?.name &&
      isSameList(a.operation?.types ?? [], b.operation?.types ?? [], isSameKind)
    );
  }

  private ofTargets(earlier: CallTarget | undefined, later: CallTarget | undefined): boolean {
    if (earlier && later) this.laterTargets.set(earlier, later);
    if (!earlier?.routine || !later) return !earlier === !later;
    const routine = attempt(() => later.prepare());
    return !(routine instanceof Unknown) && this.ofRoutines(earlier.routine, routine);
  }

  private ofRegisters(earlier: Register, later: Register): boolean {
    if (!earlier || !later) return earlier === later;
    if (earlier.kind !== 'slot' && later.kind !== 'slot') return this.ofScalars(earlier, later);
    return earlier.kind === 'slot' && later.kind === 'slot' && earlier.size === later.size && earlier.label === later.label;
  }

  private ofScalars(earlier: Scalar, later: Scalar): boolean {
    if (earlier.kind === 'address') return later.kind === 'address' && this.ofNotes(earlier, later);
    if (earlier.kind === 'unknown') return later.kind === 'unknown' && this.ofNotes(earlier.why, later.why);
    if (earlier.kind === 'integer') return later.kind === 'integer' && earlier.value === later.value;
    return (
      later.kind === 'float' &&
      Object.is(earlier.value, later.value) &&
      earlier.isNegated === later.isNegated &&
      earlier.exact?.numerator === later.exact?.numerator &&
      earlier.exact?.denominator === later.exact?.denominator
    );
  }

  private ofNotes(earlier: Note, later: Note): boolean {
    if (!(earlier instanceof Unknown)) {
      return !(later instanceof Unknown) && earlier.offset === later.offset && this.ofStores(earlier.store, later.store);
    }
    if (!(later instanceof Unknown) || earlier.reason !== later.reason) return false;
    const [a, b] = [earlier, later].map((note) => (note instanceof Held ? note.block : undefined));
    return a && b ? this.ofNotes(a, b) : a === b;
  }
}
