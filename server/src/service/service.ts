import type { Unit } from '../arrays/unit';
import { BoundedCache } from '../base/boundedCache';
import { basename, dirname, isInside, resolve } from '../base/paths';
import { LongWork } from '../evaluate/run/longWork';
import type { GenerateOptions } from '../generate/generate';
import type { Place } from '../preprocess/tokenStream';
import { hasLinked } from '../program/program';
import type { Compilers } from '../project/compilerQuery';
import type { Configuration } from '../project/configuration';
import type { ProjectHost } from '../project/projectHost';
import { Workspace } from '../project/workspace';
import { Document, type ContentChange } from './document';
import { Neighbourhood } from './neighbourhood';
import { openUnit, releaseSpellingsBeyond, UNIT_WEIGHT } from './openUnit';
import type { Location, Settings } from './protocol';
import { DEFAULT_SETTINGS } from './settings';

/** The disk with an editor's buffers laid over it. */
export interface EditorHost extends ProjectHost {
  readonly dataFiles: Set<string>;
  setOverlay(path: string, text: string): void;
  removeOverlay(path: string): void;
  invalidate(path: string): void;
}

export interface UriScheme {
  /** Undefined for what is not on disk. */
  pathOfUri(uri: string): string | undefined;
  uriOfPath(path: string): string;
}

export interface Folder {
  readonly path: string;
  readonly settings: Settings;
}

/** All that a feature is given: one version of one file. */
export interface Snapshot {
  readonly document: Document;
  readonly unit: Unit;
  readonly settings: Settings;
  readonly generateOptions: GenerateOptions;
}

const CACHED_TOKENS = 6_000_000;
const FILES_WITH_LONG_WORK = 16;
const EXTENSIONS: Readonly<Record<string, string>> = { 'c': 'c', 'cuda-cpp': 'cu' };

/** Keeps the open documents, and what is known of each, up to date. It works nothing out until it is asked. */
export class Service {
  /** Hears that an open document was read anew. */
  onRead?: () => void;
  readonly neighbours: Neighbourhood;
  private folders: readonly Folder[] = [];
  private looseSettings = DEFAULT_SETTINGS;
  private workspace: Workspace;
  private readonly documents = new Map<string, Document>();
  /** The paths of buffers that are not on disk, by their URI. */
  private readonly standIns = new Map<string, string>();
  private readonly units = new BoundedCache<string, Unit>(CACHED_TOKENS, ({ stream }) => UNIT_WEIGHT + stream.count);
  /** It outlives the units, so that a change of a header or of the settings costs only what it touches. */
  private readonly longWork = new BoundedCache<string, LongWork>(FILES_WITH_LONG_WORK);
  /** What each open document read. It outlives the unit, since published findings do too. */
  private readonly dependencies = new Map<string, ReadonlySet<string>>();

  /** @param onStale Hears of open documents whose results may have changed though their text has not. */
  constructor(
    readonly host: EditorHost,
    private readonly uris: UriScheme,
    private readonly onStale: (uris: readonly string[]) => void,
    readonly compilers?: Compilers,
  ) {
    this.workspace = new Workspace(host, { roots: [], compilers });
    const open = (path: string): Unit => this.snapshot(this.uriOf(path)).unit;
    this.neighbours = new Neighbourhood(
      host,
      (path) => this.folderOf(path)?.path,
      open,
      () => this.documents.keys(),
    );
  }

  get roots(): string[] {
    return this.folders.map(({ path }) => path);
  }

  /** One sentence for each broken configuration file or compiler met so far. */
  get problems(): string[] {
    return [...this.workspace.problems.map(({ message }) => message), ...(this.compilers?.problems ?? [])];
  }

  /** The files that open documents and their configurations depend on, and the folders in which a missing header may appear. */
  pathsRead(): Set<string> {
    const incomplete = [...this.documents.keys()]
      .flatMap((path) => this.units.get(path) ?? [])
      .filter(({ stream }) => stream.missingHeaders.length > 0);
    return new Set([
      ...this.workspace.consultedPaths,
      ...this.host.dataFiles,
      ...[...this.dependencies.values()].flatMap((paths) => [...paths]),
      ...incomplete.flatMap(({ configuration }) => configuration.includeDirectories),
    ]);
  }

  /** @param looseSettings For files outside every folder. */
  configure(folders: readonly Folder[], looseSettings: Settings): void {
    const before = this.roots.join('\n');
    this.folders = folders;
    this.looseSettings = looseSettings;
    this.neighbours.invalidate();
    if (this.roots.join('\n') !== before) {
      this.workspace = new Workspace(this.host, { roots: this.roots, compilers: this.compilers });
    }
    this.reportStale([...this.documents.keys()]);
  }

  open(uri: string, languageId: string, version: number, text: string): void {
    if (this.uris.pathOfUri(uri) === undefined) this.standIns.set(uri, this.standInFor(uri, languageId));
    this.store(new Document(uri, this.pathOf(uri), text, version, languageId));
  }

  change(uri: string, version: number, changes: readonly ContentChange[]): void {
    const document = this.openDocument(uri);
    if (document) this.store(changes.reduce((before, change) => before.changed(change, version), document));
  }

  close(uri: string): void {
    const path = this.pathOf(uri);
    for (const map of [this.documents, this.dependencies, this.units, this.longWork]) map.delete(path);
    this.standIns.delete(uri);
    this.host.removeOverlay(path);
    this.textChanged(path);
  }

  openDocument(uri: string): Document | undefined {
    return this.documents.get(this.pathOf(uri));
  }

  isOpen(uri: string): boolean {
    return this.openDocument(uri) !== undefined;
  }

  /** A file changed on disk. */
  saved(path: string): void {
    this.host.invalidate(path);
    // It may be a header that one of them looked for in vain.
    this.units.deleteWhere((other) => !this.documents.has(other));
    this.textChanged(path);
  }

  /** Forgets all that was read from these files or folders, and all that was concluded from any. */
  reload(paths: readonly string[]): void {
    for (const path of paths) this.host.invalidate(path);
    for (const path of [undefined, ...paths]) this.neighbours.invalidate(path);
    this.workspace = new Workspace(this.host, { roots: this.roots, compilers: this.compilers });
    this.units.clear();
    this.reportStale([...this.documents.keys()]);
  }

  /** Refuses a file that is neither open nor readable. */
  snapshot(uri: string): Snapshot {
    const snapshot = this.peek(uri);
    const { unit } = snapshot;
    this.units.set(unit.path, unit);
    if (this.documents.has(unit.path) && this.dependencies.get(unit.path) !== unit.stream.dependencies) {
      this.dependencies.set(unit.path, unit.stream.dependencies);
      this.onRead?.();
    }
    return snapshot;
  }

  /** Like `snapshot`, but keeps nothing: for a pass over many files. */
  peek(uri: string): Snapshot {
    const path = this.pathOf(uri);
    const configuration = this.configurationOf(uri);
    const text = this.host.readText(path)?.text;
    let unit = this.units.get(path);
    if (unit?.configuration !== configuration || text === undefined) {
      unit = openUnit(this.host, path, configuration, basename(path), {
        longWork: this.longWork.getOrCreate(path, () => new LongWork()),
        neighbours: this.neighbours,
      });
    } else if (unit.text !== text) unit = unit.withText(text);
    if (this.documents.has(path) && unit !== this.units.get(path)) unit.longWork?.noteEdit();
    const settings = this.settingsOf(uri);
    const { preferredStyle, rowWidth } = settings;
    const document = this.documents.get(path) ?? new Document(uri, path, unit.text);
    return { document, unit, settings, generateOptions: { preferredStyle, rowWidth } };
  }

  settingsOf(uri: string): Settings {
    return this.folderOf(this.pathOf(uri))?.settings ?? this.looseSettings;
  }

  configurationOf(uri: string, otherTarget?: string): Configuration {
    const path = this.pathOf(uri);
    const { flags, target } = this.settingsOf(uri);
    return this.workspace.configurationFor(path, {
      flags,
      target: otherTarget ?? target,
      languageId: this.documents.get(path)?.languageId,
    });
  }

  uriOf(path: string): string {
    return this.documents.get(path)?.uri ?? this.uris.uriOfPath(path);
  }

  documentOf({ path, text }: { path: string; text: string }): Document {
    return this.documents.get(path) ?? new Document(this.uriOf(path), path, text);
  }

  locationOf({ document }: Snapshot, place: Place): Location {
    const holder = place.file.path === document.path ? document : this.documentOf(place.file);
    return { uri: holder.uri, range: holder.rangeOf(place) };
  }

  /** Frees the spellings that edits and closed files left behind. No snapshot may be in use. */
  tidy(): void {
    if (!releaseSpellingsBeyond(this.units.weight)) return;
    for (const cache of [this.units, this.longWork]) cache.clear();
  }

  private pathOf(uri: string): string {
    return this.standIns.get(uri) ?? this.uris.pathOfUri(uri) ?? this.standInFor(uri, '');
  }

  /** An untitled buffer is read as a source file at the top of the first folder. */
  private standInFor(uri: string, languageId: string): string {
    return resolve(this.roots[0] ?? '/untitled', `${encodeURIComponent(uri)}.${EXTENSIONS[languageId] ?? 'cpp'}`);
  }

  private folderOf(path: string): Folder | undefined {
    return this.folders.filter((folder) => isInside(folder.path, dirname(path))).sort((a, b) => b.path.length - a.path.length)[0];
  }

  private store(document: Document): void {
    this.documents.set(document.path, document);
    this.host.setOverlay(document.path, document.text);
    this.textChanged(document.path);
  }

  private textChanged(path: string): void {
    const names = [path, this.host.realPath(path)];
    const others = [...this.documents.keys()].filter((other) => other !== path);
    const mayHaveRead = (other: string, name: string): boolean | undefined =>
      this.dependencies.get(other)?.has(name) ||
      (this.host.dataFiles.has(name) && this.documents.get(other)!.text.includes('arraysmith:'));
    const readers = others.filter((other) => names.some((name) => mayHaveRead(other, name)));
    const hasRead = ({ stream }: Unit): boolean => names.some((name) => stream.dependencies.has(name));
    this.units.deleteWhere((other, unit) => (this.documents.has(other) ? readers.includes(other) : hasRead(unit)));
    this.neighbours.invalidate(path);
    const linked = others.filter((other) => hasLinked(this.units.get(other), names));
    // A unit is opened anew when its configuration is no longer the same object.
    const stale = this.workspace.invalidate(path) ? [...this.documents.keys()] : [...new Set([...readers, ...linked])];
    if (stale.length > 0) this.reportStale(stale);
  }

  private reportStale(paths: readonly string[]): void {
    this.onStale(paths.map((path) => this.uriOf(path)));
  }
}
