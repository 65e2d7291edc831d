import type { TextRange } from '../../base/text';
import { partitionPoint } from '../search';
import type { Source } from '../source';
import type { Replacement } from './replacement';

/** A `#define` line. One of the main file is named by its index among the directives, which most edits leave as it is. */
export type Definition = (TextRange & { readonly file: Source }) | number;

export class Macro {
  /** Parsed on first use: most macros of a header never have one. */
  replacement: Replacement | undefined = undefined;
  isExpanding = false;

  /** The name ends `nameEnd` characters into the definition. A macro like `__LINE__` has none. */
  constructor(
    readonly definition: Definition | undefined,
    readonly nameEnd: number,
    readonly isFunctionLike: boolean,
  ) {}
}

/** A `#define`, `#undef` or `pop_macro`. */
export interface MacroChange {
  readonly macro: Macro | undefined;
  /** Why the change may not happen in a real build. */
  readonly guess: string | undefined;
  /** How many directives of the main file had begun. */
  readonly time: number;
  /** The index of the change to the same name before this one. */
  readonly previous: number;
}

const NEVER_DEFINED: MacroChange = { macro: undefined, guess: undefined, time: -1, previous: 0 };
const PRESENT = 0x3ffffffe;

/** Every definition that a name has had, so that the macros of any earlier place can be looked up again. */
export class MacroTable {
  /** Is told of each name that is looked up, with the index of its last change. */
  watcher: { noteRead(name: number, change: number): void } | undefined = undefined;

  /** `latest` holds, by spelling, the index of the name's last change. Changes after `horizon` are not seen. */
  constructor(
    private readonly changes: MacroChange[] = [NEVER_DEFINED],
    private latest = new Int32Array(1 << 14),
    private readonly horizon = PRESENT,
  ) {}

  /** A quick test that most tokens fail. */
  hasHistory(name: number): boolean {
    return this.indexOf(name) !== 0;
  }

  get changeCount(): number {
    return this.changes.length;
  }

  changeAt(index: number): MacroChange {
    return this.changes[index];
  }

  lastChange(name: number): MacroChange {
    return this.changes[this.lastBefore(this.indexOf(name), this.horizon + 1)];
  }

  isMentioned(name: number): boolean {
    return this.lastChange(name) !== NEVER_DEFINED;
  }

  isEverDefined(name: number): boolean {
    let index = this.hasHistory(name) ? this.latest[name] : 0;
    while (index !== 0 && !this.changes[index].macro) index = this.changes[index].previous;
    return index !== 0;
  }

  set(name: number, macro: Macro | undefined, time: number, guess?: string): void {
    if (name >= this.latest.length) {
      const known = this.latest;
      this.latest = new Int32Array(name * 2);
      this.latest.set(known);
    }
    this.latest[name] = this.changes.push({ macro, guess, time, previous: this.latest[name] }) - 1;
  }

  /** A read-only view of the macros as they were after so many directives of the main file. */
  viewAt(time: number): MacroTable {
    return new MacroTable(this.changes, this.latest, this.countUpTo(time) - 1);
  }

  /** The same, as a table that can be changed. */
  forkAt(time: number): MacroTable {
    const count = this.countUpTo(time);
    return new MacroTable(
      this.changes.slice(0, count),
      this.latest.map((last) => this.lastBefore(last, count)),
    );
  }

  private indexOf(name: number): number {
    const index = name < this.latest.length ? this.latest[name] : 0;
    this.watcher?.noteRead(name, index);
    return index;
  }

  private countUpTo(time: number): number {
    return partitionPoint(0, this.changes.length, (index) => this.changes[index].time <= time);
  }

  private lastBefore(index: number, count: number): number {
    while (index >= count) index = this.changes[index].previous;
    return index;
  }
}
