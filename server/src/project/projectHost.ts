import type { Host } from '../base/host';

/** What finding a project's settings needs of the outside, besides reading files. */
export interface ProjectHost extends Host {
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** Those of `list` that are folders. */
  folders(path: string): readonly string[];
  /** In milliseconds; 0 for a missing file. */
  modifiedAt(path: string): number;
}

export function homeOf({ environment, machine }: ProjectHost): string | undefined {
  return machine.platform === 'win32' ? environment.USERPROFILE : environment.HOME;
}

export function withHome(host: ProjectHost, path: string): string {
  return path.replace(/^~(?=[\\/])/, (tilde) => homeOf(host) ?? tilde);
}
