// What rests on a doubt: whatever would differ if one of its alternatives were the real build.
import { predefinedMacros } from '../targets/macros';
import type { Compilation } from '../targets/macros/macroList';
import type { Target } from '../targets/target';
import { unmodelledFlags } from '../targets/targetFlags';
import type { Configuration, LayoutGuess, MacroContext } from './configuration';
import type { ConfigurationFiles } from './configurationFiles';
import { ANY_TARGET, type Command } from './facts';
import type { Options } from './flags';
import { type Settings, merge } from './merge';
import { isSdkMacro, isUnmodelledFeature } from './sdkMacros';
import { type Toolchain, chooseToolchain } from './toolchain';

type Guesses = Pick<Configuration, 'assumes' | 'layoutGuesses' | 'guessedMacros' | 'mayDefine'>;

interface Rivals {
  readonly reason: string;
  readonly settings: readonly Omit<Settings, 'sources'>[];
}

/** They differ in spelling only, or the type that they make is judged by its layout. */
const HARMLESS = /^__(U?INT(_LEAST)?\d+_|U?INTMAX_|CHAR\d+_|\w+_TYPE__|USER_LABEL|ELF__|PIC__|pic__)/;
const DEFINE_IT = 'If the build defines it, add it to `arraysmith.flags`.';

function macrosOf(compilation: Compilation, { directives }: Options): Map<string, string> {
  const macros = new Map(Object.entries(predefinedMacros(compilation)).map(([name, body]) => [name.split('(')[0], String(body)]));
  for (const directive of directives) {
    const [, verb, name, body] = /^#(\w+) ([\w$]+) ?(.*)/.exec(directive)!;
    if (verb === 'define') macros.set(name, body);
    else macros.delete(name);
  }
  return macros;
}

function rivalsOfSources(files: ConfigurationFiles, { sources }: Settings): Rivals[] {
  const spelled = ({ compiler, flags }: Command): string => [compiler, ...flags].join('\n');
  return sources.flatMap((source) => {
    const distinct = new Map(source.doubt?.alternatives.map((command) => [spelled(command), command]));
    distinct.delete(spelled(source));
    const settings = [...distinct.values()].map(({ compiler, flags }) =>
      merge(
        files,
        sources.map((each) => (each === source ? { ...each, compiler, flags } : each)),
      ),
    );
    return settings.length > 0 ? [{ reason: source.doubt!.reason, settings }] : [];
  });
}

/** For a compiler or a triple that is not known. */
function rivalsOfToolchain({ compiler, options }: Settings, { guess, target }: Toolchain): Rivals[] {
  if (guess === undefined) return [];
  const otherEnums = { compiler, flags: [...options.switches, target.shortEnums ? '-fno-short-enums' : '-fshort-enums'] };
  const commands = target.platform.system === 'none' ? [otherEnums] : ANY_TARGET;
  const settings = commands.map((each) => ({
    compiler: each.compiler,
    options: { ...options, triple: undefined, switches: [...each.flags] },
  }));
  return [{ reason: guess, settings }];
}

function missingResponseFiles(files: ConfigurationFiles, { sources }: Settings): string[] {
  const flags = sources.flatMap((facts) => files.expandResponseFiles(facts.flags, facts.directory));
  // CMake names a module map that exists only during a build, and holds nothing that matters here.
  return flags.filter((flag) => flag.startsWith('@') && !flag.endsWith('.modmap')).map((flag) => flag.slice(1));
}

const layoutText = (target: Target): string => JSON.stringify({ ...target, platform: undefined });

export function guessesOf(
  files: ConfigurationFiles,
  settings: Settings,
  toolchain: Toolchain,
  compilation: Compilation,
): Guesses {
  const { target } = compilation;
  const layoutGuesses: LayoutGuess[] = unmodelledFlags(toolchain.switches).map(({ flag, literals }) => ({
    literals,
    reason: `\`${flag}\` is not modelled, and is assumed to change nothing here.`,
  }));
  const assumes = new Set(layoutGuesses.map(({ reason }) => reason));
  const guessedMacros = new Map<string, string>();
  let ownMacros: Map<string, string> | undefined;
  const macros = (): Map<string, string> => (ownMacros ??= macrosOf(compilation, settings.options));

  for (const { reason, settings: all } of [...rivalsOfToolchain(settings, toolchain), ...rivalsOfSources(files, settings)]) {
    const rivals: Target[] = [];
    for (const { compiler, options } of all) {
      const rival = chooseToolchain(files.host, compiler, options);
      const theirs = macrosOf({ ...compilation, target: rival.target, switches: rival.switches }, options);
      const differing = [...macros().keys(), ...theirs.keys()].filter(
        (name) => macros().get(name) !== theirs.get(name) && !HARMLESS.test(name),
      );
      for (const name of differing) if (!guessedMacros.has(name)) guessedMacros.set(name, reason);
      if (layoutText(rival.target) !== layoutText(target)) rivals.push(rival.target);
      if (differing.length + rivals.length > 0) assumes.add(reason);
    }
    if (rivals.length > 0) layoutGuesses.push({ reason, rivals });
  }

  const [missing] = missingResponseFiles(files, settings);
  if (missing) assumes.add(`The response file \`${missing}\` was not found, so its flags are unknown.`);
  const rivals = layoutGuesses.flatMap((guess) => guess.rivals ?? []);
  const platforms = [target, ...rivals].map(({ platform }) => platform);
  const isFirmware = platforms.some(({ system }) => system === 'none');
  // An SDK's own build files are out of sight, so only a database shows all of a firmware build.
  const isSeen =
    settings.sources.some(({ isComplete, file }) => isComplete && (file !== undefined || !isFirmware)) && !toolchain.guess;
  const isOpen = (toolchain.isDefault && settings.compiler === undefined) || toolchain.guess !== undefined;
  let defined: string[] | undefined;
  const mayDefine = (name: string, { isCompilersOwn, lacksSdk }: MacroContext): string | undefined => {
    if (missing && !isCompilersOwn) return `the response file \`${missing}\` was not found.`;
    for (const source of isCompilersOwn ? [] : settings.sources) {
      const reason = source.mayDefine?.(name);
      if (reason) return `${reason} ${DEFINE_IT}`;
    }
    if (!toolchain.hasAnswered && isUnmodelledFeature(name, compilation)) return `the compiler may define it. ${DEFINE_IT}`;
    if (isSeen && !lacksSdk) return undefined;
    defined ??= [...macros().keys()].filter((each) => !guessedMacros.has(each));
    const architectures = isOpen ? undefined : platforms.map(({ architecture }) => architecture);
    const isSdk = isSdkMacro(name, { platform: target.platform, architectures, defined, isFirmware });
    return isSdk ? `a board's or an SDK's build may define it. ${DEFINE_IT}` : undefined;
  };
  return { assumes: [...assumes], layoutGuesses, guessedMacros, mayDefine };
}
