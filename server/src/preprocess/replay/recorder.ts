// Records the headers of one unit as they are read, and replays those of earlier units.
import { LIMITS } from '../../base/limits';
import type { FoundHeader } from '../directives/headerSearch';
import type { MacroChange } from '../macros/table';
import type { Preprocessor } from '../preprocessor';
import type { Mark } from '../records';
import type { FileFacts } from '../state';
import type { Assumption, MacroWrite, Marks, Recording, Recordings } from './recording';

/** Where the logs and the output stood when a header began. */
interface Start {
  readonly key: string;
  readonly depth: number;
  readonly token: number;
  readonly changes: number;
  readonly spent: number;
  readonly reincludedCharacters: number;
  readonly logs: { readonly reads: number; readonly writes: number; readonly files: number; readonly assumptions: number };
  readonly marks: Readonly<Record<keyof Marks, number>>;
}

const MARK_LISTS = ['doubts', 'missingHeaders', 'standardIncludes', 'dependencies', 'packs'] as const;

export class Recorder {
  /** The headers that are being recorded, outermost first. */
  private open: Start[] = [];
  /** In pairs: a name, and the index of its last change. */
  private readonly reads: number[] = [];
  private readonly writes: MacroWrite[] = [];
  private readonly files: (readonly [string, FileFacts | undefined])[] = [];
  private readonly assumptions: Assumption[] = [];
  /** By name, the length of `reads` after its latest entry. */
  private loggedAt = new Int32Array(1 << 15);
  private listed = new Int32Array(0);
  private listings = 0;
  private weighed = 0;
  private innermostReads = Infinity;
  private readonly settings: number;

  constructor(
    private readonly preprocessor: Preprocessor,
    private readonly recordings: Recordings,
  ) {
    this.settings = recordings.idOf(preprocessor.configuration);
  }

  noteRead(name: number, change: number): void {
    if (name >= this.loggedAt.length) this.loggedAt = new Int32Array(2 * name);
    if (this.loggedAt[name] <= this.innermostReads && this.open.length > 0) this.loggedAt[name] = this.reads.push(name, change);
  }

  noteWrite(write: MacroWrite): void {
    if (this.open.length > 0) this.writes.push(write);
  }

  noteFile(key: string): void {
    if (key === this.preprocessor.mainKey) this.giveUp();
    if (this.open.length > 0) this.files.push([key, this.preprocessor.state.files.get(key)]);
  }

  assume(holds: Assumption): void {
    if (this.open.length > 0) this.assumptions.push(holds);
  }

  /** The open headers depend on something that is not recorded. */
  giveUp(): void {
    this.open = [];
  }

  /** Replays a header and returns true, or else begins to record it. */
  replayOrBegin(found: FoundHeader, fileKey: string): boolean {
    const { state, output, macros, records, reader, configuration } = this.preprocessor;
    const { frames, pack, counter, unreadHeader, reincludedCharacters } = state;
    const isFarFromLimits =
      frames.length < LIMITS.includeDepth / 4 &&
      reincludedCharacters < LIMITS.reincludedCharacters / 4 &&
      reader.expander.spent < LIMITS.unitMacroTokens / 4 &&
      output.count < LIMITS.unitTokens / 4;
    if (!isFarFromLimits) this.giveUp();
    if (!isFarFromLimits || state.pushedPacks || state.hasIncludeCycle || reader.unclosedCalls > 0) return false;
    // cl.exe also looks for a header beside the includer's includers.
    const includers = configuration.dialect.compiler === 'msvc' ? frames.map(({ file }) => file.path.replace(/[^/]*$/, '')) : [];
    const key = [
      this.settings,
      found.path,
      found.isSystem,
      found.searchIndex,
      this.preprocessor.guess,
      pack,
      counter,
      unreadHeader,
      ...includers,
    ].join('\n');
    const recording = this.recordings.find(key, this.preprocessor);
    if (recording) {
      this.replay(recording);
      return true;
    }
    const { reads, writes, files, assumptions } = this;
    this.open.push({
      key,
      depth: frames.length,
      token: output.count,
      changes: macros.changeCount,
      spent: reader.expander.spent,
      reincludedCharacters,
      logs: { reads: reads.length, writes: writes.length, files: files.length, assumptions: assumptions.length },
      marks: Object.fromEntries(MARK_LISTS.map((list) => [list, records[list].length])) as Start['marks'],
    });
    this.innermostReads = reads.length;
    this.noteFile(fileKey);
    return false;
  }

  /** After a file has been left. */
  end(): void {
    const { state, reader, output, records } = this.preprocessor;
    const start = this.open.at(-1);
    if (start?.depth !== state.frames.length) return;
    this.open.pop();
    this.innermostReads = this.open.at(-1)?.logs.reads ?? Infinity;
    const reads = state.pushedPacks || state.hasIncludeCycle || reader.unclosedCalls > 0 ? undefined : this.readsSince(start);
    if (!reads) return;
    const filesRead = new Map(this.files.slice(start.logs.files).reverse());
    // A recording keeps all of its unit's tokens alive.
    this.recordings.weigh(output.count - this.weighed);
    this.weighed = output.count;
    this.recordings.add(start.key, {
      ...reads,
      filesRead,
      assumptions: this.assumptions.slice(start.logs.assumptions),
      macroWrites: this.writes.slice(start.logs.writes),
      files: [...filesRead.keys()].flatMap((key) => (state.files.has(key) ? [[key, state.files.get(key)!] as const] : [])),
      after: { pack: state.pack, counter: state.counter, unreadHeader: state.unreadHeader },
      spent: reader.expander.spent - start.spent,
      reincludedCharacters: state.reincludedCharacters - start.reincludedCharacters,
      token: start.token,
      ...output.viewFrom(start.token),
      marks: Object.fromEntries(MARK_LISTS.map((list) => [list, records[list].slice(start.marks[list])])) as unknown as Marks,
    });
  }

  /** Undefined where it met a macro of the main file, which no other unit has. */
  private readsSince({ logs, changes }: Start): Pick<Recording, 'plainNames' | 'macrosRead'> | undefined {
    const [plainNames, macrosRead] = [[] as number[], new Map<number, MacroChange>()];
    if (this.listed.length < this.loggedAt.length) this.listed = new Int32Array(this.loggedAt.length);
    // Marks the names that are listed, far faster than a set would.
    const [listed, mark] = [this.listed, ++this.listings];
    for (let at = logs.reads; at < this.reads.length; at += 2) {
      const [name, index] = [this.reads[at], this.reads[at + 1]];
      if (index >= changes || listed[name] === mark) continue;
      listed[name] = mark;
      if (index === 0) plainNames.push(name);
      else macrosRead.set(name, this.preprocessor.macros.changeAt(index));
    }
    for (const { macro } of macrosRead.values()) if (typeof macro?.definition === 'number') return undefined;
    return { plainNames: Int32Array.from(plainNames), macrosRead: [...macrosRead] };
  }

  private replay(recording: Recording): void {
    const { preprocessor } = this;
    const { state, output, records, reader, anchor } = preprocessor;
    const { marks } = recording;
    const shift = output.count - recording.token;
    for (const key of recording.filesRead.keys()) this.noteFile(key);
    recording.assumptions.forEach((holds) => this.assume(holds));
    preprocessor.passOver(() => {
      for (const { name, macro, guess } of recording.macroWrites) preprocessor.setMacro(name, macro, guess);
      for (const [key, facts] of recording.files) state.files.set(key, facts);
      Object.assign(state, recording.after);
      state.reincludedCharacters += recording.reincludedCharacters;
      reader.expander.spent += recording.spent;
      output.append(
        recording.ids,
        recording.runs.map((run) => ({ ...run, token: run.token + shift, offset: anchor })),
      );
      for (const doubt of marks.doubts) {
        records.doubts.push({ ...doubt, start: doubt.start + shift, end: doubt.end + shift, startAnchor: anchor, anchor });
      }
      const moved = <T extends Mark>(mark: T): T => ({ ...mark, token: mark.token + shift, anchor });
      for (const list of ['missingHeaders', 'standardIncludes', 'dependencies'] as const) {
        for (const mark of marks[list]) records[list].push(moved(mark));
      }
      for (const mark of marks.packs) records.packs.push(moved(mark));
    });
  }
}
