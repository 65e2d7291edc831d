// What one environment of a PlatformIO project gives a file.
import { dirname, isInside, resolve } from '../../../base/paths';
import { splitPosix } from '../../commandLine';
import type { ConfigurationFiles } from '../../configurationFiles';
import { ANY_TARGET, type Command, type Facts, NAME_THE_TARGET } from '../../facts';
import { expandGlob } from '../../glob';
import { asRecord, asString, asStrings, parseJsonObject } from '../../json';
import { withHome } from '../../projectHost';
import type { Site } from '../../site';
import { type Board, CLASSIC_BOARDS, boardCommand, familyOf } from '../boards';
import { kconfigFlags } from '../kconfig';
import { mentionedIn } from '../mentions';
import { type PlatformioOptions, listOf } from './options';

/** A line that starts with `!` is a command, and none is run. */
function flagsOf(value: unknown): string[] {
  const lines = asStrings(value)
    .flatMap((text) => text.split('\n'))
    .filter((line) => !line.startsWith('!'));
  return splitPosix(lines.join(' ').replace(/(^|\s)(-[DUI])\s+/g, '$1$2'));
}

/** `-DNAME` removes the macro whatever its value. */
function without(flags: readonly string[], unwanted: readonly string[]): string[] {
  return flags.filter(
    (flag) => !unwanted.some((each) => flag === each || (each.startsWith('-D') && flag.startsWith(`${each}=`))),
  );
}

/** Such as `M5STACK_CORE2` for `m5stack-core2`. A chip's own name is left to its family. */
function isNamedAfter(macro: string, board: string): boolean {
  const [first] = board.toUpperCase().split(/[-_]/);
  return first.length > 3 && !first.startsWith('ESP') && macro.toUpperCase().includes(first);
}

export class Environment {
  private readonly files: ConfigurationFiles;
  private readonly unwanted: readonly string[];

  constructor(
    private readonly site: Site,
    private readonly options: PlatformioOptions,
    readonly name: string,
  ) {
    this.files = site.files;
    this.unwanted = flagsOf(this.get('build_unflags'));
  }

  get(key: string): string {
    return this.options.get(`env:${this.name}`, key).replace(/\$\{?PIOENV\b\}?/g, () => this.name);
  }

  get libraryFolders(): string[] {
    const { options, files } = this;
    const extra = listOf(this.get('lib_extra_dirs')).map((path) => resolve(options.directory, withHome(files.host, path)));
    return [options.folder('lib'), resolve(options.folder('libdeps'), this.name), ...extra, options.folder('globallib')];
  }

  get isInLibrary(): boolean {
    return this.libraryFolders.some((folder) => isInside(folder, this.site.path));
  }

  /** What the project's own files say. */
  get facts(): Facts {
    const { options, files, isInLibrary } = this;
    const { directory } = options;
    const written = [this.get('build_flags'), ...(isInLibrary ? [] : [this.get('build_src_flags')])];
    const flags = [
      '-DPLATFORMIO=60100',
      ...(this.get('build_type') === 'debug' ? ['-D__PLATFORMIO_BUILD_DEBUG__'] : []),
      ...flagsOf(written),
      ...(isInLibrary ? [] : [`-I${options.folder('include')}`, `-I${options.folder('src')}`]),
      ...(this.get('framework').includes('espidf') ? kconfigFlags(files, resolve(directory, `sdkconfig.${this.name}`)) : []),
    ];
    const scripts = listOf(this.get('extra_scripts')).map((script) => resolve(directory, script.replace(/^(pre|post):/, '')));
    const runsCommand = written.some((text) => /^!/m.test(text));
    return {
      origin: resolve(directory, 'platformio.ini'),
      part: `environment ${this.name}`,
      directory,
      // PlatformIO moves each `-U` behind the definitions.
      flags: without(flags, this.unwanted).sort((a, b) => Number(a.startsWith('-U')) - Number(b.startsWith('-U'))),
      searchRoots: this.libraryFolders,
      mayDefine: runsCommand
        ? () => '`platformio.ini` takes flags from a command, which is not run.'
        : mentionedIn(files, scripts),
    };
  }

  /** The `library.json` of the library that holds the file. */
  get libraryFacts(): Facts[] {
    const { site, files } = this;
    const directory = site.folders.find((folder) => this.libraryFolders.includes(dirname(folder)));
    const origin = directory && resolve(directory, 'library.json');
    const manifest = origin && files.read(origin, parseJsonObject);
    if (!manifest) return [];
    const { flags, unflags, extraScript, includeDir = 'include', srcDir = 'src' } = asRecord(manifest.build);
    const folders = asStrings([includeDir, srcDir]).map((folder) => `-I${folder}`);
    const removed = flagsOf(unflags).flatMap((flag) => (/^-D\w+$/.test(flag) ? flag.replace('-D', '-U') : []));
    const scripts = asStrings(extraScript).map((script) => resolve(directory, script));
    return [{ origin, directory, flags: [...flagsOf(flags), ...folders, ...removed], mayDefine: mentionedIn(files, scripts) }];
  }

  get boardFacts(): Facts {
    const [platform, name] = [this.get('platform'), this.get('board')];
    const { directory } = this.options;
    const path = this.boardFile(name);
    const build = asRecord(path && this.files.read(path, parseJsonObject)?.build);
    const option = (key: string): string | undefined => this.get(`board_build.${key}`) || asString(build[key]);
    const own: Board = {
      mcu: option('mcu')?.toLowerCase(),
      cpu: option('cpu'),
      clock: option('f_cpu'),
      flags: flagsOf(this.get('board_build.extra_flags') || build.extra_flags),
    };
    const common = { origin: path ?? resolve(directory, 'platformio.ini'), part: `board ${name}`, directory, isBoard: true };
    const isAvr = /^at(x?mega|tiny|90)/.test(own.mcu ?? '') || name.startsWith('teensy2');
    const family =
      familyOf(platform.includes('avr') || !isAvr ? platform : 'atmelavr') ?? (own.cpu ? familyOf('nxp') : undefined);
    if (!family) {
      const reason = `The PlatformIO platform \`${platform}\` is not known, so this machine is assumed as the target. ${NAME_THE_TARGET}`;
      return { ...common, flags: own.flags ?? [], doubt: { reason, alternatives: ANY_TARGET } };
    }
    const classic = platform.includes('avr') ? CLASSIC_BOARDS.get(name) : undefined;
    const isArduino = this.get('framework').includes('arduino');
    const [command, ...alternatives] = (path ? [{}] : classic ? [classic] : family.typical(name)).map((usual): Command => {
      const { mcu = usual.mcu, cpu = usual.cpu, clock = usual.clock, flags = [] } = own;
      const board = boardCommand(family, { mcu, cpu, clock, flags: [...(usual.flags ?? []), ...flags] }, isArduino);
      return { ...board, flags: without(['-Os', ...board.flags], this.unwanted) };
    });
    const reason = `The board \`${name}\` is not installed, so its processor is assumed. Build the project once with PlatformIO.`;
    const core = isArduino && command.compiler?.startsWith('avr') ? this.coreFolders(option('core'), option('variant')) : [];
    return {
      ...common,
      compiler: this.installedCompiler(command.compiler) ?? command.compiler,
      flags: [...command.flags, ...core.map((folder) => `-isystem${folder}`)],
      isComplete: command.compiler === 'cc',
      doubt: { reason, alternatives },
      mayDefine: (macro) =>
        !path && !classic && isNamedAfter(macro, name)
          ? `the board \`${name}\`, which is not installed, may define it.`
          : undefined,
    };
  }

  /** The project's own comes first, and of the installed platforms the one that is named. */
  private boardFile(name: string): string | undefined {
    if (!/^[\w.+-]+$/.test(name)) return undefined;
    const { options } = this;
    const { host } = this.files;
    const platform = this.get('platform').toLowerCase();
    const installed = host
      .folders(options.folder('platforms'))
      .filter((each) => platform.includes(each.split('@')[0].toLowerCase()));
    return [
      options.folder('boards'),
      `${options.folder('core')}/boards`,
      ...installed.map((each) => `${options.folder('platforms')}/${each}/boards`),
    ]
      .map((folder) => resolve(folder, `${name}.json`))
      .find((path) => this.files.read(path, parseJsonObject) !== undefined);
  }

  private installedCompiler(compiler = ''): string | undefined {
    const name = compiler.replace(/-[\d.]+$/, '') + (this.files.host.machine.platform === 'win32' ? '.exe' : '');
    return expandGlob(this.files.host, this.options.folder('packages'), `toolchain-*/bin/${name}`).at(0);
  }

  private coreFolders(core: string | undefined, variant: string | undefined): string[] {
    const [folder] =
      core && variant
        ? expandGlob(this.files.host, this.options.folder('packages'), `framework-arduino-*avr*/cores/${core}`)
        : [];
    return folder === undefined ? [] : [folder, resolve(folder, `../../variants/${variant}`)];
  }
}
