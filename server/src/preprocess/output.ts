import { LIMITS } from '../base/limits';
import { partitionPoint } from './search';
import type { Source } from './source';

/** Where tokens were written, packed into integers. Streams share these, so an edit copies none. */
export interface SiteTable {
  /** For a token of the file itself, `siteAt` its start. For one that a macro made, the complement of an index into `calls`. */
  sites: Int32Array;
  /** Three entries each: `siteAt` the start of the call, its end, and the token's own offset or -1. */
  calls: Int32Array;
}

/** Consecutive tokens of one file, up to where the next run begins. */
export interface Run {
  readonly token: number;
  /** Undefined for the main file. */
  readonly file: Source | undefined;
  /** In the main file, how far edits have moved the sites. In another, the anchor of the directive that led to it. */
  readonly offset: number;
  readonly table: SiteTable;
  /** Where the first token is in `table.sites`. */
  readonly first: number;
}

export class UnitFull extends Error {}

export function siteAt(offset: number, startsLine: boolean): number {
  return (offset << 1) | (startsLine ? 1 : 0);
}

export function runIndexOf(runs: readonly Run[], token: number): number {
  return partitionPoint(0, runs.length, (index) => runs[index].token <= token) - 1;
}

function grown(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}

/** The tokens produced so far. There is always room for the 0 after them. */
export class Output {
  ids: Int32Array;
  count = 0;
  runs: Run[] = [];

  private readonly table: SiteTable;
  private callsLength = 0;

  /** Capacity is cheap: the system maps no page before it is written. */
  constructor(capacity: number) {
    this.ids = new Int32Array(Math.min(capacity, LIMITS.unitTokens));
    this.table = { sites: new Int32Array(this.ids.length), calls: new Int32Array(96) };
  }

  /** Begins with the first tokens of an earlier unit. */
  inherit(ids: Int32Array, runs: readonly Run[]): void {
    while (ids.length >= this.ids.length) this.grow();
    this.ids.set(ids);
    this.count = ids.length;
    this.runs = runs.filter(({ token }) => token < ids.length);
  }

  /** The tokens from one on, for another output to append. They share this one's memory, which is only ever added to. */
  viewFrom(token: number): { ids: Int32Array; runs: Run[] } {
    const runs = token < this.count ? this.runs.slice(runIndexOf(this.runs, token)).filter((run) => run.token < this.count) : [];
    return { ids: this.ids.subarray(token, this.count), runs };
  }

  /** Adds tokens whose runs bring their own site tables. */
  append(ids: Int32Array, runs: readonly Run[]): void {
    while (this.count + ids.length >= this.ids.length) this.grow();
    if (this.runs.at(-1)?.token === this.count) this.runs.pop();
    this.ids.set(ids, this.count);
    this.count += ids.length;
    for (const run of runs) this.runs.push(run);
  }

  startRun(file: Source | undefined, anchor: number): void {
    if (this.runs.at(-1)?.token === this.count) this.runs.pop();
    this.runs.push({ token: this.count, file, offset: file ? anchor : 0, table: this.table, first: this.count });
  }

  push(id: number, site: number): void {
    if (this.count + 1 >= this.ids.length) this.grow();
    this.ids[this.count] = id;
    this.table.sites[this.count++] = site;
  }

  /** The site for tokens that stand for the text from `start`, itself a site, to `end`. */
  callSite(start: number, end: number, writtenOffset: number): number {
    const index = this.callsLength;
    if (index === this.table.calls.length) this.table.calls = grown(this.table.calls, index * 4);
    const { calls } = this.table;
    calls[index] = start;
    calls[index + 1] = end;
    calls[index + 2] = writtenOffset;
    this.callsLength += 3;
    return ~index;
  }

  private grow(): void {
    if (this.ids.length >= LIMITS.unitTokens) throw new UnitFull();
    this.ids = grown(this.ids, Math.min(this.ids.length * 3, LIMITS.unitTokens));
    this.table.sites = grown(this.table.sites, this.ids.length);
  }
}
