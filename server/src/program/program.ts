import type { Unit } from '../arrays/unit';
import { LIMITS } from '../base/limits';
import { unlessRefused } from '../base/refusal';
import { Paused } from '../evaluate/run/longWork';
import { isSource, withoutCommentsAndStrings } from '../project/fileKinds';
import { unconditionalText } from '../project/includeScan';
import { wordPattern } from '../project/nameIndex';
import { byNearness } from '../project/nearness';
import type { Context } from '../types/scope';
import { attempt, Unknown } from '../types/unknown';

const MAIN =
  /^[ \t]*(?:(?:extern\s+)?\w+\s+)?main\s*\([^;{}]*\)[^;{}]*\{|\bvoid\s+setup\s*\(\s*(?:void)?\s*\)\s*\{[^]*\bvoid\s+loop\b/m;
const MOST_MACROS = 16;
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
  filesNaming(name: string, from: Unit): string[] {
    const paths = this.remembered(`files ${name}`, () => this.search(name));
    const isOtherProgram = (path: string): boolean =>
      [from, this.home].some((unit) => this.hasMain(sourceOf(unit)) && sourceOf(unit) !== path && this.hasMain(path));
    return byNearness(
      from.path,
      paths.filter((path) => !isOtherProgram(path)),
    );
  }

  /** A file's text without its comments and strings. */
  codeOf(path: string): string {
    return withoutCommentsAndStrings(this.home.host.readText(path)?.text ?? '');
  }

  private hasMain(path: string): boolean {
    return this.remembered(`main ${path}`, () => isSource(path) && MAIN.test(unconditionalText(this.codeOf(path))));
  }

  private search(name: string): string[] {
    const index = this.home.neighbours?.indexFor(this.home.path);
    if (!index) return [];
    this.finish(index);
    const [names, paths] = [new Set([name]), new Set<string>()];
    for (const wanted of names) {
      const word = wordPattern(wanted);
      const macros = new RegExp(`^[ \\t]*#[ \\t]*define[ \\t]+(\\w+)(?:\\\\\\r?\\n|.)*?${word}`, 'gm');
      for (const path of index.filesSpelling(wanted)) {
        const code = this.codeOf(path);
        if (new RegExp(word).test(code)) paths.add(path);
        for (const [, macro] of isSource(path) ? [] : code.matchAll(macros)) if (names.size < MOST_MACROS) names.add(macro);
      }
    }
    return [...paths];
  }

  private finish(work: { readonly isDone: boolean; advance(): void }): void {
    if (!work.isDone && this.home.longWork) throw new Paused(work);
    while (!work.isDone) work.advance();
  }
}
