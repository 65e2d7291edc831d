import { relative } from 'node:path';
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { BoundedCache } from '../base/boundedCache';
import { LIMITS } from '../base/limits';
import { isInside } from '../base/paths';
import { reasonOf, Refusal } from '../base/refusal';
import type { TextEdit } from '../base/text';
import { clip } from '../present/layoutText';
import { Recordings } from '../preprocess/replay/recording';
import { KnownDeclarations } from '../syntax/knownDeclarations';
import { refuseUnknownFlags, Workspace } from '../project/workspace';
import { Neighbourhood } from '../service/neighbourhood';
import { openUnit, releaseSpellingsBeyond, UNIT_WEIGHT } from '../service/openUnit';
import { TrustedCompilers } from '../system/compilers';
import { DiskHost } from '../system/diskHost';
import { decodeSource, editedBytes } from '../system/encoding';
import { toHostPath, toNativePath } from '../system/nativePaths';
import { sourceFiles } from '../system/sourceFiles';
import { writeFileAtomically } from '../system/writeFile';
import { tell } from './terminal';

export interface SourceName {
  readonly path: string;
  /** As the user gave it, or from the folder that they gave. */
  readonly name: string;
}

const LISTED_CHARACTERS = 120;

/** The files that a command line names, each with its project's configuration and the flags after `--`. */
export class Sources {
  readonly host = new DiskHost();
  readonly compilers = new TrustedCompilers(this.host);
  private readonly directory = toHostPath('.');
  private readonly roots: readonly string[];
  private readonly workspace: Workspace;
  private readonly recordings = new Recordings();
  private readonly knownDeclarations = new KnownDeclarations();
  /** Recording its headers pays only for a command that reads several files. */
  private opened = 0;
  /** The units that others needed. */
  private readonly others = new BoundedCache<string, Unit>(LIMITS.otherTokens, ({ stream }) => UNIT_WEIGHT + stream.count);
  private readonly neighbours: Neighbourhood = new Neighbourhood(
    this.host,
    (path) => this.rootOf({ path }),
    (path) => this.others.getOrCreate(path, () => this.read(path, path)),
  );

  constructor(
    readonly given: readonly string[],
    readonly flags: readonly string[],
    readonly trusted: readonly string[],
  ) {
    refuseUnknownFlags(flags);
    this.compilers.trust(trusted);
    const folders = given.map(toHostPath).filter((path) => this.host.kindOf(path) === 'directory');
    this.roots = [this.directory, ...folders.filter((folder) => !isInside(this.directory, folder))];
    this.workspace = new Workspace(this.host, { roots: this.roots, compilers: this.compilers });
  }

  /** One line for each broken configuration file or compiler met so far. */
  get problems(): string[] {
    return [...this.workspace.problems.map(({ message }) => message), ...this.compilers.problems];
  }

  /** Folders are searched. A missing path stays in the list, to be refused in its turn. */
  list(): SourceName[] {
    const found = this.given.flatMap((name) => {
      const path = toHostPath(name);
      if (this.host.kindOf(path) !== 'directory') return [{ path, name }];
      const prefix = name === '.' ? '' : name.replace(/[\\/]*$/, toNativePath('/'));
      return sourceFiles(this.host, [path]).map((inner) => ({ path: inner, name: prefix + relative(path, inner) }));
    });
    const seen = new Set<string>();
    return found.filter(({ path }) => !seen.has(this.host.realPath(path)) && seen.add(this.host.realPath(path)));
  }

  /** Ends the use of the unit before it. */
  open({ path, name }: SourceName): Unit {
    if (releaseSpellingsBeyond(0)) this.forgetOthers();
    return this.others.get(path) ?? this.read(path, name);
  }

  private forgetOthers(): void {
    this.others.clear();
    this.recordings.clear();
    this.knownDeclarations.clear();
  }

  private read(path: string, name: string): Unit {
    const configuration = this.workspace.configurationFor(path, { flags: this.flags, flagsDirectory: this.directory });
    const shared = this.opened++ > 0 && { recordings: this.recordings, knownDeclarations: this.knownDeclarations };
    return openUnit(this.host, path, configuration, name, { neighbours: this.neighbours, ...shared });
  }

  /** The folder that bounds what a recipe may read. */
  rootOf({ path }: Pick<SourceName, 'path'>): string | undefined {
    return this.roots.find((root) => isInside(root, path));
  }

  /** The file as it is saved, with the edits and no other change. */
  editedBytes({ path, name }: SourceName, unit: Unit, edits: readonly TextEdit[]): Uint8Array {
    const original = this.host.readBytes(path);
    if (!original || decodeSource(original).text !== unit.text) throw new Refusal(`${name} changed while it was being read.`);
    return editedBytes(original, edits);
  }

  rewrite(source: SourceName, unit: Unit, edits: readonly TextEdit[]): void {
    writeFileAtomically(source.path, this.editedBytes(source, unit, edits));
    this.host.invalidate(source.path);
    this.neighbours.invalidate(source.path);
    this.forgetOthers();
  }

  /** A file that fails gets one line and exit code 2, and does not stop the rest. */
  async forEach(action: (unit: Unit, source: SourceName) => Promise<void> | void): Promise<void> {
    for (const source of this.list()) {
      try {
        await action(this.open(source), source);
      } catch (error) {
        tell(failureOf(source, error));
        process.exitCode = 2;
      }
    }
    this.problems.forEach((problem) => tell(problem));
  }
}

export function failureOf({ name }: SourceName, error: unknown): string {
  return error instanceof Refusal ? error.message : `${name}: ${reasonOf(error)}`;
}

/** `wanted` may have any number of the array's qualifiers, with or without their template arguments. */
export function arraysNamed(unit: Unit, wanted: string): ArrayModel[] {
  const endsWithWanted = (name: string): boolean => `::${name}`.endsWith(`::${wanted.replace(/^::/, '')}`);
  const spellings = ({ name, qualifiedName }: ArrayModel): string[] => [
    name,
    qualifiedName,
    qualifiedName.replace(/<.*?>(?=::)/g, ''),
  ];
  return unit.arrays().filter((array) => spellings(array).some(endsWithWanted));
}

export function noSuchArray(wanted: string, place: string, declared: readonly string[]): Refusal {
  const others = declared.length === 0 ? '' : ` Choose from: ${clip([...new Set(declared)].join(', '), LISTED_CHARACTERS)}`;
  return new Refusal(`No array named "${wanted}" is declared in ${place}.${others}`);
}
