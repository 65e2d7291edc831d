import type { Unit } from '../arrays/unit';
import { LIMITS } from '../base/limits';
import { unlessRefused } from '../base/refusal';
import { Paused } from '../evaluate/run/longWork';
import { wordPattern } from '../project/nameIndex';
import { byNearness } from '../project/nearness';
import type { Context } from '../types/scope';
import { attempt, Unknown } from '../types/unknown';
import { FileSearch, hasMain } from './fileSearch';

/** So many files are looked at before the work counts as long. */
const INLINE_STEPS = 24;
const TOO_MANY = new Unknown(`It needs more than the limit of ${LIMITS.otherFiles} other files.`, 'runtime');

const programs = new WeakMap<Unit, Program>();

/** What is known of the other files lasts until any of them changes. */
export function programOf(unit: Unit): Program {
  const known = programs.get(unit);
  if (known && known.version === unit.neighbours?.version) return known;
  const program = new Program(unit, unit.neighbours?.version);
  programs.set(unit, program);
  return program;
}

/** Whether an answer about a unit has needed another that read one of these files. */
export function hasLinked(unit: Unit | undefined, paths: readonly string[]): boolean {
  return (unit && programs.get(unit)?.hasRead(paths)) === true;
}

/** The source file that a unit is the translation of. */
export function sourceOf({ configuration, path }: Unit): string {
  return configuration.includer ?? path;
}

/** The files that are linked with one unit, as far as its questions need them. With long work, each method may throw Paused. */
export class Program {
  private readonly units = new Map<string, Unit | undefined>();
  private readonly answers = new Map<string, unknown>();
  private tokens = 0;

  constructor(
    readonly home: Unit,
    readonly version: number | undefined,
  ) {}

  /** Whether the search for names has seen every file. */
  get isComplete(): boolean {
    return this.home.neighbours?.indexFor(this.home.path).isComplete ?? true;
  }

  hasRead(paths: readonly string[]): boolean {
    return [...this.units.values()].some((unit) => paths.some((path) => unit?.stream.dependencies.has(path)));
  }

  /** Works something out once. Throws what that throws. */
  remembered<T>(key: string, work: () => T): T {
    if (!this.answers.has(key)) this.answers.set(key, attempt(work));
    const answer = this.answers.get(key);
    if (answer instanceof Unknown) throw answer;
    return answer as T;
  }

  unitOf(context: Context): Unit | undefined {
    return [this.home, ...this.units.values()].find((unit) => unit?.machine === context);
  }

  /** Undefined for a file that cannot be read, or is built for another target. Throws Unknown past the limit. */
  open(path: string): Unit | undefined {
    const { home, units } = this;
    if (path === home.path) return home;
    if (!units.has(path) && (units.size >= LIMITS.otherFiles || this.tokens > LIMITS.otherTokens)) throw TOO_MANY;
    this.finish({
      get isDone() {
        return units.has(path);
      },
      advance: () => {
        units.set(path, undefined);
        units.set(
          path,
          unlessRefused(() => home.neighbours?.open(path)),
        );
        this.tokens += units.get(path)?.stream.count ?? 0;
      },
    });
    const unit = units.get(path);
    return unit?.configuration.target.name === home.configuration.target.name ? unit : undefined;
  }

  /** The files whose code has a name, or a macro that does, nearest first. Other programs' main files are left out. */
  filesNaming(name: string, from: Unit, { pattern = wordPattern(name), isInExtern = false } = {}): string[] {
    const index = this.home.neighbours?.indexFor(this.home.path);
    if (!index) return [];
    this.finish(index, INLINE_STEPS);
    const search = this.remembered(`files ${from.path} ${pattern}`, () => {
      const mains = [from, this.home].map(sourceOf).filter((path) => hasMain(this.home.host, path));
      return new FileSearch(this.home.host, index, { name, pattern, isInExtern, mains });
    });
    this.finish(search, INLINE_STEPS);
    return byNearness(from.path, search.found);
  }

  private finish(work: { readonly isDone: boolean; advance(): void }, inlineSteps = 0): void {
    for (let step = 0; step < inlineSteps && !work.isDone; step++) work.advance();
    if (!work.isDone && this.home.longWork) throw new Paused(work);
    while (!work.isDone) work.advance();
  }
}
