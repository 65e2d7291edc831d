import { resolve } from '../base/paths';
import { type Language, type Standard, parseStandard } from '../targets/dialect';

/** The flags that matter, sorted by what they do. Folders are absolute. */
export interface Options {
  triple?: string;
  /** Apple's `-arch`. */
  architecture?: string;
  sysroot?: string;
  language?: Language | 'cuda';
  /** One list of flags may serve both languages. */
  standards: Partial<Record<Language, Standard>>;
  /** `#define` and `#undef` lines. */
  directives: string[];
  forcedIncludes: { name: string; directory: string }[];
  quoteDirectories: string[];
  includeDirectories: string[];
  isystemDirectories: string[];
  afterDirectories: string[];
  switches: string[];
  /** What `-iwithprefix` starts from. */
  prefix: string;
}

type Handler = (options: Options, value: string, directory: string) => unknown;
type DirectoryList = 'quoteDirectories' | 'includeDirectories' | 'isystemDirectories' | 'afterDirectories';

const LANGUAGES: Record<string, Options['language']> = {
  'c': 'c',
  'c-header': 'c',
  'c++': 'c++',
  'c++-header': 'c++',
  'cuda': 'cuda',
  'cu': 'cuda',
};

function define(options: Options, definition: string): void {
  const match = /^([A-Za-z_$][\w$]*(?:\([^)]*\))?)(?:[=#](.*))?/.exec(definition.trim());
  // A final backslash would join the next directive to this one.
  if (match) options.directives.push(`#define ${match[1]} ${(match[2] ?? '1').replace(/\\+$/, '')}`);
}

function undefine(options: Options, name: string): void {
  if (/^[A-Za-z_$][\w$]*$/.test(name)) options.directives.push(`#undef ${name}`);
}

function setStandard(options: Options, name: string): void {
  const standard = parseStandard(name);
  if (standard) options.standards[standard.language] = standard;
}

const addTo =
  (list: DirectoryList): Handler =>
  (options, path, directory) =>
    options[list].push(resolve(directory, path));
const addPrefixed =
  (list: DirectoryList): Handler =>
  (options, path, directory) =>
    addTo(list)(options, options.prefix + path, directory);
const forceInclude: Handler = (options, name, directory) => options.forcedIncludes.push({ name, directory });
const setSysroot: Handler = (options, path, directory) => (options.sysroot = resolve(directory, path));
const setTriple: Handler = (options, triple) => (options.triple = triple);
const ignore: Handler = () => undefined;

/** Flags with a value, joined or in the next word. A name stands before any shorter one that it starts with. */
const GNU_FLAGS: readonly (readonly [string, Handler])[] = [
  ['-D', define],
  ['--define-macro', define],
  ['-U', undefine],
  ['--undefine-macro', undefine],
  ['-I', addTo('includeDirectories')],
  ['--include-directory', addTo('includeDirectories')],
  ['-iquote', addTo('quoteDirectories')],
  ['-isystem', addTo('isystemDirectories')],
  ['-idirafter', addTo('afterDirectories')],
  ['-iprefix', (options, prefix) => (options.prefix = prefix)],
  ['-iwithprefixbefore', addPrefixed('includeDirectories')],
  ['-iwithprefix', addPrefixed('afterDirectories')],
  ['-include-pch', ignore],
  ['-include', forceInclude],
  ['--include', forceInclude],
  ['-imacros', forceInclude],
  ['--sysroot', setSysroot],
  ['-isysroot', setSysroot],
  ['--target', setTriple],
  ['-target', setTriple],
  ['-arch', (options, architecture) => (options.architecture = architecture)],
  ['-std', setStandard],
  ['--std', setStandard],
  ['-x', (options, name) => (options.language = LANGUAGES[name])],
  ...['-o', '-MF', '-MT', '-MQ', '-Xlinker', '-Xassembler', '-mllvm'].map((name) => [name, ignore] as const),
];

/** cl.exe's flags in GCC's spelling. `$1` is the rest of the flag. */
const MICROSOFT_FLAGS: readonly (readonly [RegExp, string])[] = [
  [/^[/-]([DUI].*)$/s, '-$1'],
  [/^[/-](?:external:I|imsvc)(.*)$/, '-isystem$1'],
  [/^[/-]FI(.*)$/, '-include$1'],
  [/^[/-]std:(.+)$/, '-std=$1'],
  [/^[/-](?:TP$|Tp.*)/, '-xc++'],
  [/^[/-](?:TC$|Tc.*)/, '-xc'],
  [/^[/-]J$/, '-funsigned-char'],
  [/^[/-]Zp(\d+)$/, '-fpack-struct=$1'],
  [/^[/-]Zp$/, '-fpack-struct'],
  [/^[/-]GR-$/, '-fno-rtti'],
  [/^[/-](?:M[DT]d|LDd)$/, '-D_DEBUG'],
  [/^[/-]X$/, '-nostdinc'],
  [/^[/-]arch:AVX512$/, '-march=x86-64-v4'],
  [/^[/-]arch:AVX(2?)$/, '-mavx$1'],
  [/^[/-]execution-charset:(.+)$/, '-fexec-charset=$1'],
  [/^[/-](Zc:.+)$/, '-$1'],
  [/^[/-]clang:(.+)$/, '$1'],
  [/^-openmp.*/, '-fopenmp'],
];

function fromMicrosoft(flag: string): string {
  const rule = MICROSOFT_FLAGS.find(([pattern]) => pattern.test(flag));
  return rule ? flag.replace(...rule) : flag;
}

/** Flags that only pass others on give way to those. */
function unwrap(flags: readonly string[]): string[] {
  const end = flags.findIndex((flag) => flag === '--' || /^[/-]link$/.test(flag));
  return flags.slice(0, end < 0 ? undefined : end).flatMap((flag) => {
    if (/^-X(clang|preprocessor|compiler)$/.test(flag)) return [];
    return flag.startsWith('-Wp,') ? flag.split(',').slice(1) : [flag];
  });
}

/** `slashFlags` also reads cl.exe's flags, which elsewhere could be paths. */
export function parseFlags(flags: readonly string[], directory: string, slashFlags: boolean): Options {
  const options: Options = {
    standards: {},
    directives: [],
    forcedIncludes: [],
    switches: [],
    prefix: '',
    quoteDirectories: [],
    includeDirectories: [],
    isystemDirectories: [],
    afterDirectories: [],
  };
  const words = unwrap(flags);
  for (let at = 0; at < words.length; at++) {
    const flag = slashFlags ? fromMicrosoft(words[at]) : words[at];
    const [name, handler] = (!flag.startsWith('-stdlib') && GNU_FLAGS.find(([prefix]) => flag.startsWith(prefix))) || [];
    if (name && handler) {
      const value = flag === name ? words[++at] : flag.slice(name.length).replace(/^=/, '');
      if (value) handler(options, value, directory);
    } else if (flag === '-stdlib=libc++') {
      options.directives.push('#define __MODEL_LLVM');
    } else if (flag === '-ansi') {
      for (const standard of ['c89', 'c++98']) setStandard(options, standard);
    } else if (/^-([fmOE]|pthread|nostd|Zc:)/.test(flag)) {
      options.switches.push(flag);
    }
  }
  return options;
}

/** `override` wins: its folders are searched first, and its macros and switches come last. */
export function mergeOptions(base: Options, override: Options): Options {
  return {
    triple: override.triple ?? base.triple,
    architecture: override.architecture ?? base.architecture,
    sysroot: override.sysroot ?? base.sysroot,
    language: override.language ?? base.language,
    standards: { ...base.standards, ...override.standards },
    directives: [...base.directives, ...override.directives],
    forcedIncludes: [...base.forcedIncludes, ...override.forcedIncludes],
    quoteDirectories: [...override.quoteDirectories, ...base.quoteDirectories],
    includeDirectories: [...override.includeDirectories, ...base.includeDirectories],
    isystemDirectories: [...override.isystemDirectories, ...base.isystemDirectories],
    afterDirectories: [...override.afterDirectories, ...base.afterDirectories],
    switches: [...base.switches, ...override.switches],
    prefix: override.prefix,
  };
}
