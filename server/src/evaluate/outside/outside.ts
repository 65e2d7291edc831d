// What a run of a program's own code needs to know of the rest of the program. Each answer may throw Paused.
import type { Span } from '../../preprocess/tokenStream';
import type { Variable } from '../../types/entities';
import type { Context } from '../../types/scope';
import type { Unknown } from '../../types/unknown';
import type { Callee } from '../calls/candidates';
import type { CallTarget } from '../code/instruction';
import type { Memory } from '../memory/memory';

/** Code that is not understood. Its instruction has an input for each thing that it names. */
export interface Unread {
  readonly context: Context;
  readonly span: Span;
  /** For each input, the name that leads to it. */
  readonly names: readonly string[];
}

/** How the rest of the program may treat an argument. One that is `kept` may also change later. */
export type Treatment = 'read' | 'changed' | 'kept';

export interface Start {
  /** Unknown where not even what the run itself writes can be read back. */
  readonly memory: Memory | Unknown;
  readonly assumes: readonly string[];
}

/** Stands for the function behind an unknown pointer. */
export const SOME_FUNCTION = '*';
/** Stands for a write through an unknown pointer. */
export const SOME_POINTER = '&';

export interface Outside {
  /** Runs of the same code are alike only if this is. */
  readonly purpose: string;
  /** The same in every file that names the variable. Undefined for one that needs no stand-in. */
  keyOf(variable: Variable): string | undefined;
  /** What it holds when the run begins. */
  startOf(variable: Variable): Start;
  /** The body that another file has for a function. */
  codeFor(callee: Callee): CallTarget | undefined;
  /** The name under which `mayChange` knows a function; undefined for one that cannot reach the program's variables. */
  nameOf(callee: Callee): string | undefined;
  /** Whether a call to a function of that name may change the variable, other than through its arguments. */
  mayChange(name: string, variable: Variable): boolean;
  /** @param position -1 for the object. */
  treatmentOf(callee: Callee, position: number): Treatment;
  treatmentIn(unread: Unread, name: string): Treatment;
  /** The functions that it may call, as for `mayChange`. */
  callsIn(unread: Unread): readonly string[];
}
