import { dirname, isInside, resolve } from '../base/paths';
import type { ConfigurationFiles } from './configurationFiles';
import { ancestors } from './nearness';

/** Where a file stands, which is all that a source of settings needs to know of it. */
export class Site {
  /** Those that hold the file, innermost first. */
  readonly folders: readonly string[];
  private inProject: readonly string[] | undefined;

  /** @param root The workspace folder. */
  constructor(
    readonly files: ConfigurationFiles,
    readonly path: string,
    readonly root: string,
  ) {
    this.folders = ancestors(path);
  }

  /** Those in the workspace folder or the repository. A Makefile further out may well be for something else. */
  get projectFolders(): readonly string[] {
    if (this.inProject) return this.inProject;
    const outer = this.folders.filter((folder) => isInside(folder, this.root));
    const top = outer.find((folder) => this.files.host.kindOf(resolve(folder, '.git')) !== undefined) ?? this.root;
    return (this.inProject = this.folders.filter((folder) => isInside(top, folder)));
  }

  /** What `read` gives for the innermost folder for which it gives anything. */
  nearest<T>(read: (directory: string) => T | undefined, folders = this.folders): T | undefined {
    for (const directory of folders) {
      const found = read(directory);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** The files of the project's folders whose name matches, innermost first. `subfolders` picks those to look in instead. */
  filesNamed(pattern: RegExp, subfolders?: RegExp): string[] {
    const { host } = this.files;
    const matching = (folder: string, names: readonly string[], wanted: RegExp): string[] =>
      names.filter((name) => wanted.test(name)).map((name) => resolve(folder, name));
    return this.projectFolders
      .flatMap((folder) => (subfolders ? matching(folder, host.folders(folder), subfolders) : folder))
      .flatMap((folder) => matching(folder, host.list(folder), pattern))
      .filter((path) => host.kindOf(path) === 'file');
  }

  /** How far out a file of one of the folders lies. */
  levelOf(origin: string): number {
    return this.folders.findIndex((folder) => isInside(folder, dirname(origin)));
  }
}
