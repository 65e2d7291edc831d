import type * as Yaml from 'yaml';
import { resolve } from '../../base/paths';
import { Refusal } from '../../base/refusal';
import type { ConfigurationFiles } from '../configurationFiles';
import type { Invocation } from '../invocation';
import { asString, asStrings, isRecord } from '../json';
import { ancestors } from '../nearness';
import { splitFlagAndValue } from './compileFlags';

/** One YAML document of a `.clangd` file. */
export interface ClangdFragment {
  readonly origin: string;
  readonly directory: string;
  readonly matches: readonly RegExp[];
  readonly excludes: readonly RegExp[];
  readonly add: readonly string[];
  readonly remove: readonly string[];
  readonly compiler?: string;
  /** A folder, `Ancestors` or `None`. */
  readonly database?: string;
}

const TAKES_VALUE = /^(-[DUIx]|-isystem|-iquote|-idirafter|-include|-target|-arch|-isysroot|--sysroot)$/;

function parseFragments(text: string, origin: string, directory: string): ClangdFragment[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on demand, to keep start-up short
  const yaml = require('yaml') as typeof Yaml;
  const patterns = (value: unknown): RegExp[] => asStrings(value).map((pattern) => new RegExp(`^(?:${pattern})$`));
  return yaml.parseAllDocuments(text, { schema: 'failsafe', uniqueKeys: false }).map((document) => {
    const [error] = document.errors;
    if (error) throw new Refusal(`it is not valid YAML at line ${error.linePos?.[0].line ?? 1}`);
    const content: unknown = document.toJS() || {};
    if (!isRecord(content)) throw new Refusal('it must hold keys such as CompileFlags');
    const condition = isRecord(content.If) ? content.If : {};
    const flags = isRecord(content.CompileFlags) ? content.CompileFlags : {};
    return {
      origin,
      directory,
      matches: patterns(condition.PathMatch),
      excludes: patterns(condition.PathExclude),
      add: asStrings(flags.Add).flatMap(splitFlagAndValue),
      remove: asStrings(flags.Remove),
      compiler: asString(flags.Compiler),
      database: asString(flags.CompilationDatabase),
    };
  });
}

/** Those that apply to a file, outermost first. */
export function clangdFragments(files: ConfigurationFiles, path: string): ClangdFragment[] {
  return ancestors(path)
    .reverse()
    .flatMap((directory) => {
      const origin = resolve(directory, '.clangd');
      const relative = path.slice(directory.length).replace(/^\//, '');
      const anyFits = (patterns: readonly RegExp[]): boolean => patterns.some((pattern) => pattern.test(relative));
      const fragments = files.read(origin, (text) => parseFragments(text, origin, directory)) ?? [];
      return fragments.filter(({ matches, excludes }) => (matches.length === 0 || anyFits(matches)) && !anyFits(excludes));
    });
}

/** `-I` removes every `-I` with its value, and a final `*` matches any ending. */
function without(flags: readonly string[], pattern: string): string[] {
  const isPrefix = pattern.endsWith('*') || pattern.endsWith('=') || TAKES_VALUE.test(pattern);
  const name = pattern.replace(/\*$/, '');
  const fits = (flag: string): boolean => (isPrefix ? flag.startsWith(name) : flag === name || flag.startsWith(`${name}=`));
  return flags.filter((flag, at) => !fits(flag) && !(at > 0 && TAKES_VALUE.test(flags[at - 1]) && fits(flags[at - 1])));
}

export function applyFragment(invocation: Invocation, fragment: ClangdFragment): Invocation {
  if (fragment.add.length + fragment.remove.length === 0 && fragment.compiler === undefined) return invocation;
  return {
    ...invocation,
    compiler: fragment.compiler ?? invocation.compiler,
    flags: [
      ...fragment.remove.reduce(
        without,
        invocation.flags.filter((flag) => flag !== '--'),
      ),
      ...fragment.add,
    ],
    ...(invocation.origin === undefined && { origin: fragment.origin, directory: fragment.directory }),
  };
}
