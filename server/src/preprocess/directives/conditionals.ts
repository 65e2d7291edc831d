import type { Lexer } from '../lex/lexer';
import { idOf, textOf, type Tokens } from '../macros/tokens';
import type { Preprocessor } from '../preprocessor';
import { BUILT_IN } from '../source';
import { spell } from '../spellings';
import type { Group } from '../state';
import { evaluateCondition } from './condition';

interface Outcome {
  readonly holds: boolean;
  readonly guess: string | undefined;
}

/** Names that only a compiler defines. Others that begin with underscores, such as `__FPU_PRESENT`, come from vendors' headers. */
const COMPILER_NAME =
  /^(__\w+__|__(cplusplus|linux|unix|sun|hpux|i386|x86_64|amd64)|__(cpp|has|ARM|STDC|riscv|mips)\w*|_(WIN|MSC_|MSVC_|M_|AIX)\w*)$/;
/** A system header's choices matter only where they follow the chip, which gives it its registers and pins. */
const CHIP_NAME = /^__AVR_AT/;
const GUARD_NAME = /_(H|HH|HPP|HXX|INCLUDED)_*$/i;
const ARDUINO_STAND_IN = `${BUILT_IN}/Arduino.h`;
const PACK = /[ \t]+pack[ \t]*\([ \t]*(pop|\))?/y;
const NO_NAMES: readonly number[] = [];
const QUOTED_NAME = /[ \t]*"([^"\r\n]*)"/y;
const NEGATED_DEFINED = /^! defined (?:\w+|\( \w+ \))$/;

export const opensGroup = (name: string): boolean => name === 'if' || name === 'ifdef' || name === 'ifndef';
export const continuesGroup = (name: string): boolean =>
  name === 'else' || name === 'elif' || name === 'elifdef' || name === 'elifndef';

/** The outcomes, by the start of their directive, that make the branch round an offset the one that is taken. */
export function outcomesReaching(lexer: Lexer, offset: number): Map<number, boolean> {
  const groups: number[][] = [];
  for (
    let isDirective = lexer.opensDirective(lexer.next()) || lexer.skipToDirective();
    isDirective;
    isDirective = lexer.skipToDirective()
  ) {
    const { start } = lexer;
    if (start >= offset) break;
    const name = spell(lexer.nextOnLine());
    if (opensGroup(name)) groups.push([start]);
    else if (continuesGroup(name)) groups.at(-1)?.push(start);
    else if (name === 'endif') groups.pop();
  }
  return new Map(groups.flatMap((starts) => starts.map((start) => [start, start === starts.at(-1)])));
}

/** Runs `#if`, `#else`, `#endif` or one of their kin, and skips the branches that are not taken. */
export function runConditional(preprocessor: Preprocessor, firstName: string): void {
  const { frame, lexer } = preprocessor;
  for (let name: string | undefined = firstName; name !== undefined;) {
    if (opensGroup(name)) openGroup(preprocessor);
    const { group } = frame;
    if (!group || name === 'endif') {
      preprocessor.skipOperands();
      return closeGroup(preprocessor);
    }
    if (group.depth === 1 && !opensGroup(name)) frame.guard = undefined;
    if (group.isTaken) preprocessor.skipOperands();
    else if (takesBranch(preprocessor, group, name)) return;
    const { directiveStart } = preprocessor;
    const start = lexer.position;
    name = skipBranch(preprocessor);
    if (!frame.isMain) continue;
    const directive = onOneLine(frame.file.text.slice(directiveStart, start));
    preprocessor.records.inactiveRegions.push({
      start,
      end: name === undefined ? lexer.position : preprocessor.directiveStart,
      directive,
    });
  }
}

/** Without comments and splices. */
function onOneLine(directive: string): string {
  return directive
    .replace(/\/\*[^]*?\*\/|\/\/.*|\\(?=\s)/g, ' ')
    .trim()
    .split(/\s+/)
    .join(' ');
}

function openGroup({ frame, output, anchor }: Preprocessor): void {
  const outer = frame.group;
  const anyGuess = outer?.anyGuess ?? frame.guess;
  frame.group = {
    token: output.count,
    anchor,
    isTaken: false,
    guess: undefined,
    anyGuess,
    undefinedNames: NO_NAMES,
    depth: (outer?.depth ?? 0) + 1,
    outer,
  };
}

export function closeGroup({ frame, records, output, anchor }: Preprocessor): void {
  const { group } = frame;
  if (group?.guess) {
    records.doubts.push({
      start: group.token,
      end: output.count,
      kind: 'guess',
      reason: group.guess,
      startAnchor: group.anchor,
      anchor,
    });
  }
  frame.group = group?.outer;
}

function takesBranch(preprocessor: Preprocessor, group: Group, name: string): boolean {
  const { frame } = preprocessor;
  const tokens = preprocessor.readOperands();
  if (frame.directiveCount === 1) frame.guard = guardName(name, tokens);
  const undefinedNames = [...group.undefinedNames];
  const outcome = test(preprocessor, name, tokens, undefinedNames);
  const forced = frame.isMain ? preprocessor.forcedOutcomes?.get(preprocessor.directiveStart) : undefined;
  const isTaken = forced ?? outcome.holds;
  const guess = group.guess ?? (forced === undefined ? outcome.guess : undefined);
  const { token, anchor, depth, outer } = group;
  frame.group = { token, anchor, isTaken, guess, anyGuess: group.anyGuess ?? guess, undefinedNames, depth, outer };
  return isTaken;
}

function guardName(directive: string, tokens: Tokens): number | undefined {
  if (directive === 'ifndef' && tokens.length > 0) return idOf(tokens[0]);
  return directive === 'if' && NEGATED_DEFINED.test(tokens.map(textOf).join(' '))
    ? idOf(tokens[tokens.length === 3 ? 2 : 3])
    : undefined;
}

/** An `#ifndef` is no guess once its `#define` shows it to be a guard, rather than a default like `SLOTS 4`. */
export function confirmGuard({ frame }: Preprocessor, name: number, hasBody: boolean): void {
  const { group } = frame;
  if (!group?.guess || group.undefinedNames.length !== 1 || group.undefinedNames[0] !== name) return;
  const isFirst = frame.directiveCount === 2 && frame.guard === name;
  if (!GUARD_NAME.test(spell(name)) && (hasBody || !isFirst)) return;
  frame.group = { ...group, guess: undefined, anyGuess: group.outer?.anyGuess ?? frame.guess };
}

function test(preprocessor: Preprocessor, directive: string, tokens: Tokens, undefinedNames: number[]): Outcome {
  if (directive === 'else') return { holds: true, guess: undefined };
  const { isSystem } = preprocessor.frame.file;
  const guessOf = (name: number): string | undefined => {
    if (!isSystem && !preprocessor.macros.lastChange(name).macro) undefinedNames.push(name);
    return guessAbout(preprocessor, name);
  };
  if (directive.endsWith('def')) {
    const name = tokens.length > 0 ? idOf(tokens[0]) : 0;
    const isDefined = preprocessor.macros.lastChange(name).macro !== undefined;
    return { holds: isDefined !== directive.endsWith('ndef'), guess: guessOf(name) };
  }
  const expanded = preprocessor.expandOperands(tokens, true);
  const findings = preprocessor.reader.expander.findings;
  const { value, guess } = evaluateCondition(expanded, preprocessor, guessOf);
  if (value === undefined) {
    return { holds: false, guess: findings?.gap ?? `An \`#${directive}\` is malformed, and was taken as false.` };
  }
  return { holds: value !== 0n, guess: findings?.gap ?? (isSystem ? undefined : findings?.guess) ?? guess };
}

function guessAbout({ macros, state, frame, configuration, recorder }: Preprocessor, name: number): string | undefined {
  const { guess } = macros.lastChange(name);
  if (frame.file.isSystem) return guess !== undefined && CHIP_NAME.test(spell(name)) ? guess : undefined;
  if (macros.isMentioned(name) || name === 0) return guess;
  const text = spell(name);
  const context = { isCompilersOwn: COMPILER_NAME.test(text), lacksSdk: state.files.has(ARDUINO_STAND_IN) };
  const unread = context.isCompilersOwn ? undefined : state.unreadHeader;
  const why = unread ?? configuration.mayDefine?.(text, context);
  recorder?.noteFile(ARDUINO_STAND_IN);
  if (!unread) recorder?.assume(({ mayDefine }) => mayDefine?.(text, context) === why);
  return why && `\`${text}\` is taken as not defined, but ${why}`;
}

/** No real build reaches an `#error`, so it defines one of the names that led there. */
export function runError(preprocessor: Preprocessor): void {
  preprocessor.skipOperands();
  for (const name of preprocessor.frame.group?.undefinedNames ?? NO_NAMES) {
    if (preprocessor.macros.lastChange(name).macro || COMPILER_NAME.test(spell(name))) continue;
    const reason = `\`${spell(name)}\` is taken as not defined, but that leads to an \`#error\`. Define it in \`arraysmith.flags\`.`;
    preprocessor.setMacro(name, undefined, reason);
  }
}

/** The name of the directive that ends the branch; undefined at the end of the file. */
function skipBranch(preprocessor: Preprocessor): string | undefined {
  const { frame, lexer } = preprocessor;
  for (let depth = 0; lexer.skipToDirective();) {
    const name = preprocessor.beginDirective();
    if (depth === 0 && (name === 'endif' || continuesGroup(name))) return name;
    if (opensGroup(name)) depth++;
    else if (name === 'endif') depth--;
    if (frame.group?.guess) doubtSkipped(preprocessor, name, frame.group.guess);
    else preprocessor.skipOperands();
  }
  return undefined;
}

/** A real build may run this directive, so what it would change is now in doubt. */
function doubtSkipped(preprocessor: Preprocessor, directive: string, guess: string): void {
  const { frame, lexer, macros, state, records, output, anchor } = preprocessor;
  QUOTED_NAME.lastIndex = PACK.lastIndex = lexer.position;
  const header = directive === 'include' ? QUOTED_NAME.exec(frame.file.text)?.[1] : undefined;
  if (header) {
    state.unreadHeader ??= `\`${header}\` may define it, and an \`#if\` skips that header on a guess. If the build defines it, add it to \`arraysmith.flags\`.`;
  }
  const pack = directive === 'pragma' && PACK.exec(frame.file.text);
  if (pack) records.packs.push({ token: output.count, anchor, pack: state.pack, guess: pack[1] ? undefined : guess });
  const changed = directive === 'define' || directive === 'undef' ? lexer.nextOnLine() : 0;
  preprocessor.skipOperands();
  if (changed !== 0) preprocessor.setMacro(changed, macros.lastChange(changed).macro);
}
