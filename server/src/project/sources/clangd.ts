import { resolve } from '../../base/paths';
import { Refusal } from '../../base/refusal';
import { identifyCompiler } from '../../targets/compilers';
import type { ConfigurationFiles } from '../configurationFiles';
import type { Command, Facts } from '../facts';
import { asRecord, asString, asStrings, isRecord } from '../json';
import { ancestors } from '../nearness';
import { parseYamlDocuments } from '../yaml';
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

/** People remove these because clangd does not know them. The build still has them. */
const MACHINE_FLAG = /^(-[mf]|--?target|--sysroot|-arch)/;
const TAKES_VALUE = /^(-[DUIx]|-isystem|-iquote|-idirafter|-include|-target|-arch|-isysroot|--sysroot)$/;

function parseFragments(text: string, origin: string, directory: string): ClangdFragment[] {
  const patterns = (value: unknown): RegExp[] => asStrings(value).map((pattern) => new RegExp(`^(?:${pattern})$`));
  return parseYamlDocuments(text).map((content) => {
    if (!isRecord(content)) throw new Refusal('it must hold keys such as CompileFlags');
    const condition = asRecord(content.If);
    const flags = asRecord(content.CompileFlags);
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
  const isJoined = /^-[DUI]./.test(pattern);
  const name = pattern.replace(/\*$/, '');
  const fits = (flag: string): boolean =>
    !MACHINE_FLAG.test(flag) && (isPrefix ? flag.startsWith(name) : flag === name || (!isJoined && flag.startsWith(`${name}=`)));
  return flags.filter((flag, at) => !fits(flag) && !(at > 0 && TAKES_VALUE.test(flags[at - 1]) && fits(flags[at - 1])));
}

export function withoutRemoved(facts: Facts, fragments: readonly ClangdFragment[]): Facts {
  const patterns = fragments.flatMap(({ remove }) => remove);
  if (patterns.length === 0) return facts;
  const strip = <T extends Command>(command: T): T => ({ ...command, flags: patterns.reduce(without, command.flags) });
  return { ...strip(facts), doubt: facts.doubt && { ...facts.doubt, alternatives: facts.doubt.alternatives.map(strip) } };
}

/** What the fragments add, the last first. Beside the build's own cross compiler, another target only placates clangd. */
export function clangdFacts(fragments: readonly ClangdFragment[], build: readonly Facts[]): Facts[] {
  const compiler = build.find((facts) => facts.compiler !== undefined && facts.origin !== undefined)?.compiler;
  const isCross = compiler !== undefined && identifyCompiler(compiler)?.triple !== undefined;
  const isTarget = (flag: string, at: number, flags: readonly string[]): boolean =>
    /^(--?target|-m(32|64)$)/.test(flag) || /^--?target$/.test(flags[at - 1]);
  return fragments
    .map((fragment, at): Facts => {
      const directory = build.find(({ file }) => file)?.directory ?? fragment.directory;
      const flags = fragment.add.filter((...each) => !isCross || !isTarget(...each));
      const isStandIn = compiler !== undefined || /^(.*[\\/])?clang(\+\+)?$/.test(fragment.compiler ?? '');
      const facts = { origin: fragment.origin, directory, flags, compiler: isStandIn ? undefined : fragment.compiler };
      return withoutRemoved(facts, fragments.slice(at + 1));
    })
    .filter(({ flags, compiler }) => flags.length > 0 || compiler !== undefined)
    .reverse();
}
