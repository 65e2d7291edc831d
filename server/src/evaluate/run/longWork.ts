// Runs that take long: they give way to other work, and their results outlive the edits that do not touch them.
import type { Type } from '../../types/type';
import { isConstant } from '../code/builder';
import type { Routine } from '../code/instruction';
import type { Evaluation } from '../evaluation';
import type { Machine } from '../machine';
import type { Memory } from '../memory/memory';
import type { Store } from '../memory/store';
import type { Globals } from '../outside/globals';
import type { Scalar } from '../value';
import { Likeness } from './likeness';
import { Run } from './run';

/** What a question may take before it counts as long: a few milliseconds. */
const SHORT_STEPS = 500_000;
const SLICE_STEPS = 50_000;
/** A run is forgotten once this many later versions of the file have had long work without asking for it. */
const KEPT_VERSIONS = 4;

/** What a question's code left. */
export interface Results {
  read(register: number, type: Type): Scalar;
  readonly globals: Globals | undefined;
  readonly steps: number;
}

interface Work {
  readonly isDone: boolean;
  /** May throw Paused. */
  advance(steps: number): void;
}

/** Thrown through a question whose answer needs long work. Once that is done, asking again gives the answer. */
export class Paused {
  /** What the work itself is waiting for. */
  private inner: Paused | undefined = undefined;

  constructor(private readonly work: Work) {}

  get isDone(): boolean {
    return this.work.isDone;
  }

  /** Does a little of the work. */
  advance(): void {
    if (this.inner && !this.inner.isDone) return this.inner.advance();
    try {
      this.work.advance(SLICE_STEPS);
    } catch (thrown) {
      if (!(thrown instanceof Paused)) throw thrown;
      this.inner = thrown;
    }
  }
}

interface Kept {
  readonly run: Run;
  readonly paused: Paused;
  readonly starts: ReadonlyMap<Store, Memory>;
  /** The version that last asked for it. */
  version: number;
}

/** Throws Unknown. */
export function runToEnd(machine: Machine, question: Evaluation, routine: Routine): Results {
  const run = new Run(machine, question, routine);
  run.advance(Infinity);
  return resultsOf(run);
}

function resultsOf({ failure, root, globals, question }: Run): Results {
  if (failure) throw failure;
  return { read: (register, type) => root.get(register, type), globals, steps: question.steps };
}

/** Shared by the versions of one file. */
export class LongWork {
  private kept: Kept[] = [];
  private version = 0;
  private isEdited = false;

  noteEdit(): void {
    this.isEdited = true;
  }

  /** Throws Unknown, or Paused. */
  run(machine: Machine, question: Evaluation, routine: Routine): Results {
    for (const kept of this.kept.toReversed()) {
      const likeness = kept.run.machine.target.name === machine.target.name ? likenessTo(kept, question, routine) : undefined;
      if (!likeness) continue;
      kept.version = this.currentVersion();
      if (!kept.paused.isDone) throw kept.paused;
      return takeOver(kept.run, likeness, question);
    }
    const starts = new Map(writableStores(question, routine).map((store) => [store, store.memory!.slice(0, store.memory!.size)]));
    const run = new Run(machine, question, routine);
    run.advance(SHORT_STEPS);
    if (run.isDone) return resultsOf(run);

    const [paused, version] = [new Paused(run), this.currentVersion()];
    this.kept = [...this.kept.filter((each) => each.version > version - KEPT_VERSIONS), { run, paused, starts, version }];
    throw paused;
  }

  private currentVersion(): number {
    if (this.isEdited) this.version++;
    this.isEdited = false;
    return this.version;
  }
}

/** Those that the code names, and those that they point at. */
function writableStores({ standIns }: Evaluation, { registers }: Routine): Store[] {
  const stores = new Set(standIns?.values());
  for (const each of registers) if (isConstant(each) && each.kind === 'address' && each.store.isWritable) stores.add(each.store);
  for (const { memory } of stores) {
    memory!.mapAddresses((address) => {
      if (address.store.isWritable) stores.add(address.store);
      return address;
    });
  }
  return [...stores];
}

function likenessTo({ run, starts }: Kept, question: Evaluation, routine: Routine): Likeness | undefined {
  const likeness = new Likeness(starts);
  const [earlier, later] = [run.question, question].map(({ standIns }) => [...(standIns ?? [])].flat());
  const isAlike =
    run.question.stepLimit === question.stepLimit &&
    run.question.startsAtRuntime === question.startsAtRuntime &&
    likeness.ofRoutines(run.root.routine, routine) &&
    earlier.length === later.length &&
    earlier.every((store, index) => likeness.ofStores(store, later[index])) &&
    (run.globals && question.outside ? run.globals.holdsFor(question.outside, likeness) : !run.globals && !question.outside);
  return isAlike ? likeness : undefined;
}

function takeOver(run: Run, likeness: Likeness, question: Evaluation): Results {
  const results = resultsOf(run);
  likeness.transfer(question);
  question.isRuntime ||= run.question.isRuntime;
  question.claimedConstant ||= run.question.claimedConstant;
  for (const each of run.question.assumes) question.assumes.add(each);
  const read = (register: number, type: Type): Scalar => {
    const value = results.read(register, type);
    return value.kind === 'address' ? likeness.addressFor(value, question) : value;
  };
  return { ...results, read };
}
