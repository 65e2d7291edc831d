// What reading one header did, and all that this depended on. The files of a project mostly include the same headers
// under the same macros, so the next one can take the result over.
import type { Configuration } from '../../project/configuration';
import type { Macro, MacroChange } from '../macros/table';
import type { Run } from '../output';
import type { Preprocessor } from '../preprocessor';
import type { Records } from '../records';
import type { FileFacts, State } from '../state';

export interface MacroWrite {
  readonly name: number;
  readonly macro: Macro | undefined;
  readonly guess: string | undefined;
}

/** Whether a question to the configuration still gets the same answer. */
export type Assumption = (configuration: Configuration) => boolean;

export type Marks = Pick<Records, 'doubts' | 'missingHeaders' | 'standardIncludes' | 'dependencies' | 'packs'>;

export interface Recording {
  /** The names that it met, and that no directive had mentioned. */
  readonly plainNames: Int32Array;
  readonly macrosRead: readonly (readonly [number, MacroChange])[];
  readonly filesRead: ReadonlyMap<string, FileFacts | undefined>;
  readonly assumptions: readonly Assumption[];

  readonly macroWrites: readonly MacroWrite[];
  readonly files: readonly (readonly [string, FileFacts])[];
  readonly after: Pick<State, 'pack' | 'counter' | 'unreadHeader'>;
  readonly spent: number;
  readonly reincludedCharacters: number;
  /** The index that its first token had. Runs and marks count from there. */
  readonly token: number;
  readonly ids: Int32Array;
  readonly runs: readonly Run[];
  readonly marks: Marks;
}

const VARIANTS = 6;
const MOST_TOKENS = 12_000_000;

/** For units that are read while no file changes and no spelling is released. */
export class Recordings {
  private readonly byKey = new Map<string, Recording[]>();
  private readonly settings = new Map<string, number>();
  private size = 0;

  /** The same for configurations under which a header is found and lexed alike. Their macros may differ. */
  idOf({
    dialect,
    target,
    predefines,
    quoteDirectories,
    includeDirectories,
    systemDirectories,
    findHeader,
  }: Configuration): number {
    const text = JSON.stringify([
      dialect,
      target,
      predefines,
      quoteDirectories,
      includeDirectories,
      systemDirectories,
      !findHeader,
    ]);
    if (!this.settings.has(text)) this.settings.set(text, this.settings.size);
    return this.settings.get(text)!;
  }

  find(key: string, preprocessor: Preprocessor): Recording | undefined {
    return this.byKey.get(key)?.find((recording) => stillHolds(recording, preprocessor));
  }

  /** Counts memory that recordings keep alive, in tokens. */
  weigh(tokens: number): void {
    if (this.size + tokens > MOST_TOKENS) this.clear();
    this.size += tokens;
  }

  add(key: string, recording: Recording): void {
    this.weigh(recording.plainNames.length + 4 * recording.macroWrites.length);
    this.byKey.set(key, [recording, ...(this.byKey.get(key) ?? []).slice(0, VARIANTS - 1)]);
  }

  clear(): void {
    this.byKey.clear();
    this.size = 0;
  }
}

function stillHolds({ plainNames, macrosRead, filesRead, assumptions }: Recording, preprocessor: Preprocessor): boolean {
  const { macros, state, mainKey, configuration } = preprocessor;
  if (filesRead.has(mainKey)) return false;
  for (const [key, facts] of filesRead) {
    const now = state.files.get(key);
    if (!now !== !facts || now?.guard !== facts?.guard || now?.isOnce !== facts?.isOnce) return false;
  }
  for (const [name, { macro, guess }] of macrosRead) {
    const now = macros.lastChange(name);
    if (!macros.hasHistory(name) || now.guess !== guess || !isSameMacro(now.macro, macro)) return false;
  }
  for (let at = 0; at < plainNames.length; at++) if (macros.hasHistory(plainNames[at])) return false;
  return assumptions.every((holds) => holds(configuration));
}

function isSameMacro(a: Macro | undefined, b: Macro | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  const [ours, theirs] = [a.definition, b.definition];
  if (typeof ours !== 'object' || typeof theirs !== 'object') return ours === undefined && theirs === undefined;
  return ours.start === theirs.start && ours.file.path === theirs.file.path;
}
