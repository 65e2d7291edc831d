import { resolve } from '../../../base/paths';
import { Refusal } from '../../../base/refusal';
import type { ConfigurationFiles } from '../../configurationFiles';
import { expandGlob } from '../../glob';
import { homeOf, withHome } from '../../projectHost';
import { type Ini, parseIni } from './ini';

const OLD_NAMES: Record<string, string> = {
  'default_envs': 'env_default',
  'core_dir': 'home_dir',
  'build_src_flags': 'src_build_flags',
  'board_build.mcu': 'board_mcu',
  'board_build.f_cpu': 'board_f_cpu',
  'extra_scripts': 'extra_script',
};
const INNER_FOLDERS: Record<string, string> = {
  workspace_dir: '.pio',
  libdeps_dir: '${platformio.workspace_dir}/libdeps',
  build_dir: '${platformio.workspace_dir}/build',
  platforms_dir: '${platformio.core_dir}/platforms',
  packages_dir: '${platformio.core_dir}/packages',
  globallib_dir: '${platformio.core_dir}/lib',
};
const MOST_CHARACTERS = 1 << 20;

export const listOf = (value = ''): string[] =>
  value
    .split(/[,\n]/)
    .map((item) => item.trim())
    .filter(Boolean);

/** `platformio.ini` and its `extra_configs`, as PlatformIO reads them. */
export class PlatformioOptions {
  private readonly sections = new Map<string, Map<string, string>>();

  constructor(
    private readonly files: ConfigurationFiles,
    readonly directory: string,
    main: Ini,
  ) {
    this.add(main, new Set([resolve(directory, 'platformio.ini')]));
  }

  get environments(): string[] {
    return [...this.sections.keys()].filter((name) => name.startsWith('env:')).map((name) => name.slice('env:'.length));
  }

  /** Empty for an option that is not set. */
  get(section: string, key: string, open: readonly string[] = []): string {
    const name = `${section}.${key}`;
    if (open.includes(name)) throw new Refusal(`\${${name}} refers to itself`);
    const isFolder = section === 'platformio' && key.endsWith('_dir');
    const written = isFolder ? this.writtenFolder(key) : (this.inherited(section, key) ?? '');
    const value = written.replace(/\$\{([^.}()]+)\.([^}]+)\}/g, (_, other: string, otherKey: string) => {
      if (other === 'sysenv') return this.files.host.environment[otherKey] ?? '';
      if (other === 'this' && otherKey === '__env__') return section.slice('env:'.length);
      return this.get(other === 'this' ? section : other, otherKey, [...open, name]);
    });
    if (value.length > MOST_CHARACTERS) throw new Refusal(`\${${name}} is too long`);
    const expanded = value.replace(/\$\{?PROJECT_(?:([A-Z]+)_)?DIR\b\}?/g, (_, folder?: string) =>
      folder ? this.get('platformio', `${folder.toLowerCase()}_dir`, [...open, name]) : this.directory,
    );
    return isFolder ? resolve(this.directory, withHome(this.files.host, expanded)) : expanded;
  }

  /** Such as `src` or `core`. */
  folder(name: string): string {
    return this.get('platformio', `${name}_dir`);
  }

  private writtenFolder(key: string): string {
    const { host } = this.files;
    const usual = key === 'core_dir' ? `${homeOf(host) ?? ''}/.platformio` : (INNER_FOLDERS[key] ?? key.replace(/_dir$/, ''));
    return host.environment[`PLATFORMIO_${key.toUpperCase()}`] || this.inherited('platformio', key) || usual;
  }

  private add(ini: Ini, seen: Set<string>): void {
    for (const [name, options] of ini) this.sections.set(name, new Map([...(this.sections.get(name) ?? []), ...options]));
    const { host } = this.files;
    for (const glob of listOf(this.get('platformio', 'extra_configs'))) {
      for (const path of expandGlob(host, this.directory, withHome(host, glob))) {
        const extra = seen.has(path) ? undefined : this.files.read(path, parseIni);
        seen.add(path);
        if (extra) this.add(extra, seen);
      }
    }
  }

  /** Follows `extends`, where the last parent wins, and then `[env]`. */
  private inherited(section: string, key: string): string | undefined {
    const queue = [...(section.startsWith('env:') ? ['env'] : []), section];
    const seen = new Set<string>();
    for (let name = queue.pop(); name !== undefined; name = queue.pop()) {
      const options = this.sections.get(name);
      const value = options?.get(key.toLowerCase()) ?? options?.get(OLD_NAMES[key]);
      if (value !== undefined) return value;
      if (!seen.has(name)) queue.push(...listOf(options?.get('extends')));
      seen.add(name);
    }
    return undefined;
  }
}
