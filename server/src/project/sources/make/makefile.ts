// Reads a Makefile as a plain `make` would, to find the command that compiles a file.
import { basename, dirname, resolve } from '../../../base/paths';
import { identifyCompiler } from '../../../targets/compilers';
import { separateCompiler, splitPosix } from '../../commandLine';
import type { ConfigurationFiles } from '../../configurationFiles';
import type { Command } from '../../facts';
import { languageOfName } from '../../fileKinds';
import { globPattern } from '../../glob';
import { Expansion, UNSEEN, indexOutside, stemOf, wordsOf } from './expansion';

interface Rule {
  readonly targets: readonly string[];
  readonly sources: readonly string[];
  readonly recipe: string[];
  /** Of a variable that holds for these targets only. */
  readonly assignment?: string;
}

/** `taking` is being read; `waiting` may still take a branch. */
type Branch = 'taking' | 'waiting' | 'done';

const ASSIGNMENT = /^(?:(?:export|override|private)\s+)*((?:[^\s:=+?!$]|\$[({][^)}]*[)}])+)\s*(:{0,3}=|[+?!]=)\s*(.*)$/s;
const CONDITION = /^(else\b\s*)?(?:if(n?)(eq|def)\b\s*(.*))?$/s;
const MOST_RECIPE_LINES = 32;
const MOST_FILES = 64;

export class Makefile {
  readonly paths: string[] = [];
  /** Whether a file that it includes could not be read. */
  hasGap = false;
  private readonly rules: Rule[] = [];
  private readonly directory: string;
  private readonly expansion: Expansion;

  /** @param usual An earlier reading. This one takes the other branch wherever that one left a variable to the user. */
  constructor(
    private readonly files: ConfigurationFiles,
    path: string,
    private readonly usual?: Makefile,
  ) {
    this.directory = dirname(path);
    this.expansion = new Expansion(files.host, this.directory, new Map());
    const given = { CURDIR: this.directory, PWD: this.directory, CC: 'cc', CXX: 'c++', MAKEFILE_LIST: '' };
    for (const [name, text] of Object.entries(given)) this.expansion.variables.set(name, { text, isExpanded: true });
    this.read(basename(path));
  }

  get hasStopped(): boolean {
    return this.expansion.hasStopped;
  }

  valueOf(name: string): string {
    return this.expansion.valueOf(name).trim();
  }

  /** That of the file's own rule, else of a pattern, else of make's built-in rule. */
  commandFor(path: string): Command {
    const name = basename(path);
    const [, stem, extension] = /^(.*?)(\.[^.]*)?$/.exec(name)!;
    const isCpp = languageOfName(path) === 'c++';
    const suffix = languageOfName(path) ? extension : '.c';
    const names = (word: string): boolean => resolve(this.directory, word) === path || word === name;
    const fits = (word: string): boolean =>
      word.includes('%') &&
      word.endsWith(suffix) &&
      (!word.includes('/') || stemOf(resolve(this.directory, word), path) !== undefined);
    const isObject = (word: string): boolean => /\.(o|obj|rel)$/.test(word);
    const own = this.rules.filter(({ sources }) => sources.some(names));
    const patterns = this.rules.filter(
      ({ targets, sources }) => targets[0] === `${suffix}.o` || (sources.some(fits) && targets.some(isObject)),
    );
    const longestFirst = patterns.toSorted((a, b) => (b.sources[0]?.length ?? 0) - (a.sources[0]?.length ?? 0));

    const expansion = new Expansion(this.files.host, this.directory, new Map(this.expansion.variables));
    const isOwnTarget = (target: string): boolean =>
      stemOf(basename(target), `${stem}.o`) !== undefined || own.some(({ targets }) => targets.includes(target));
    for (const { targets, assignment } of this.rules) if (assignment && targets.some(isOwnTarget)) assign(expansion, assignment);
    const builtIn = isCpp ? '$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(TARGET_ARCH)' : '$(CC) $(CFLAGS) $(CPPFLAGS) $(TARGET_ARCH)';
    expansion.assign(isCpp ? 'COMPILE.cc' : 'COMPILE.c', '?=', builtIn);
    const ownObjects = own.filter(({ targets }) => targets.some(isObject));
    for (const line of [...ownObjects, ...longestFirst, ...own].flatMap(({ recipe }) => recipe)) {
      const command = compilation(expansion.expand(line));
      if (command) return command;
    }
    // A rule such as `all:` may name the file in its recipe alone.
    const isFile = (word: string): boolean =>
      word.endsWith(extension ?? name) && globPattern(resolve(this.directory, word)).test(path);
    const direct = this.rules
      .flatMap(({ recipe }) => recipe)
      .slice(0, MOST_RECIPE_LINES)
      .map((line) => compilation(expansion.expand(line)));
    return direct.find((command) => command?.flags.some(isFile)) ?? separateCompiler(splitPosix(expansion.expand(builtIn)));
  }

  private read(name: string): boolean {
    const path = resolve(this.directory, name);
    const text = this.paths.length < MOST_FILES ? this.files.text(path) : undefined;
    if (text === undefined) return false;
    this.paths.push(path);
    this.expansion.assign('MAKEFILE_LIST', '+=', name);
    const lines = text.replace(/[ \t]*\\\n[ \t]*/g, ' ').split('\n');
    const branches: Branch[] = [];
    let rule: Rule | undefined;
    for (let at = 0; at < lines.length; at++) {
      const isRead = branches.every((branch) => branch === 'taking');
      const line = lines[at].replace(/(?<!\\)#.*/, '').trim();
      const defined = /^(?:(?:export|override)\s+)*define\s+([^\s=:]+)/.exec(line)?.[1];
      if (rule && lines[at].startsWith('\t')) {
        if (isRead) rule.recipe.push(lines[at]);
      } else if (defined) {
        const start = at + 1;
        while (at < lines.length && !/^\s*endef\b/.test(lines[at])) at++;
        if (isRead) this.expansion.assign(defined, '=', lines.slice(start, at).join('\n'));
      } else if (line !== '' && !this.branch(line, branches) && isRead) rule = this.statement(line);
    }
    return true;
  }

  /** Whether the line belongs to a conditional. */
  private branch(line: string, branches: Branch[]): boolean {
    if (line === 'endif') return branches.pop() !== undefined;
    const [isConditional, isElse, isNegated, test, operands] = CONDITION.exec(line) ?? [];
    if (!isConditional) return false;
    const isOpen = isElse ? branches.pop() === 'waiting' : branches.every((branch) => branch === 'taking');
    const holds = (): boolean => !test || (this.test(test, operands) !== Boolean(isNegated)) !== this.restsOnUser();
    this.expansion.consulted.clear();
    branches.push(!isOpen ? 'done' : holds() ? 'taking' : 'waiting');
    return true;
  }

  private restsOnUser(): boolean {
    const settled = this.usual?.expansion.settled;
    return settled !== undefined && [...this.expansion.consulted].some((name) => !settled.has(name));
  }

  private test(test: string, operands: string): boolean {
    const { expansion } = this;
    if (test === 'def') return expansion.valueOf(expansion.expand(operands).trim()) !== '';
    const comma = indexOutside(operands, ',', 1);
    const sides = operands.startsWith('(')
      ? [operands.slice(1, comma), operands.slice(comma + 1, -1)]
      : (/^(["'])(.*?)\1\s+.(.*).$/.exec(operands)?.slice(2) ?? []);
    const [left, right] = sides.map((side) => expansion.expand(side).trim());
    return left === right;
  }

  /** Returns the rule that it begins. */
  private statement(line: string): Rule | undefined {
    const { expansion } = this;
    if (assign(expansion, line)) return undefined;
    const [, optional, included] = /^(-|s)?include\s+(.*)$/.exec(line) ?? [];
    for (const name of included ? wordsOf(expansion.expand(included)) : []) {
      if (!/\.(d|dep|P)$|depend/.test(name) && !this.read(name) && !optional) this.hasGap = true;
    }
    const colon = included ? -1 : indexOutside(line, ':');
    if (colon < 0) return void (included ?? expansion.expand(line));
    const [rest, ...recipe] = line.slice(colon + 1).split(';');
    const targets = wordsOf(expansion.expand(line.slice(0, colon)));
    // A static pattern rule has its patterns after a second colon.
    const rule = ASSIGNMENT.test(rest.trim())
      ? { targets, sources: [], recipe, assignment: rest.trim() }
      : { targets, sources: wordsOf(expansion.expand(rest).replace(/^.*:/, '')), recipe };
    this.rules.push(rule);
    return rule;
  }
}

function assign(expansion: Expansion, line: string): boolean {
  const [, written, operator, value] = ASSIGNMENT.exec(line) ?? [];
  if (written) expansion.assign(expansion.expand(written), operator, value);
  return written !== undefined;
}

/** The call of a compiler in a recipe's line. */
function compilation(line: string): Command | undefined {
  const withoutCommands = line.replace(/`[^`]*`/g, (command) => (/-config\b/.test(command) ? '' : UNSEEN));
  return withoutCommands
    .split(/\n|;|&&/)
    .map((part) => separateCompiler(splitPosix(part.replace(/^[\s@+-]+/, ''))))
    .find(({ compiler = '', flags }) => {
      const isCompiler = identifyCompiler(compiler) !== undefined || (/cc|xc\d/.test(compiler) && flags.includes('-c'));
      return isCompiler && !flags.some((flag) => /^-(MM?|E|-version)$/.test(flag));
    });
}
