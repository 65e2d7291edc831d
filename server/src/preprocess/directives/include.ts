import type { Host } from '../../base/host';
import { LIMITS } from '../../base/limits';
import { isStandardHeader } from '../../project/fileKinds';
import { joinTokens, textOf, type Tokens } from '../macros/tokens';
import type { Preprocessor } from '../preprocessor';
import { Source } from '../source';
import type { FoundHeader, HeaderName } from './headerSearch';

/** A header's name is not made of tokens: it may hold `//` or an apostrophe. */
const WRITTEN_NAME = /[ \t]*(?:<([^>\r\n]*)>|"([^"\r\n]*)")/y;
/** What entering a file costs beyond its characters, so that the limit also stops a tiny file. */
const ENTRY_COST = 256;

export interface NamedOperand extends HeaderName {
  /** What follows the name. */
  readonly rest: Tokens;
}

function parseName(tokens: Tokens): NamedOperand | undefined {
  const first = tokens.length > 0 ? textOf(tokens[0]) : '';
  if (/^".*"$/.test(first)) return { name: first.slice(1, -1), angled: false, rest: tokens.slice(1) };
  const close = first === '<' ? tokens.findIndex((token) => textOf(token) === '>') : -1;
  return close < 0 ? undefined : { name: joinTokens(tokens.slice(1, close)), angled: true, rest: tokens.slice(close + 1) };
}

/** The operand of `__has_include` or `__has_embed`. */
export function parseNamedOperand({ reader }: Preprocessor, tokens: Tokens): NamedOperand | undefined {
  return parseName(tokens) ?? parseName(reader.expander.expandArgument(tokens));
}

/** Reads the rest of an `#include` or `#embed` line. If it names no file, records a gap. */
export function readNamedOperand(preprocessor: Preprocessor, directive: string): NamedOperand | undefined {
  const { lexer } = preprocessor;
  WRITTEN_NAME.lastIndex = lexer.position;
  const written = WRITTEN_NAME.exec(preprocessor.frame.file.text);
  if (written) lexer.position = WRITTEN_NAME.lastIndex;
  const tokens = preprocessor.readOperands();
  const rest = preprocessor.expandOperands(tokens);
  const operand = written
    ? { name: written[1] ?? written[2], angled: written[1] !== undefined, rest }
    : (parseName(tokens) ?? parseName(rest));
  if (!operand) reportUnread(preprocessor, `\`#${directive} ${joinTokens(tokens)}\` names no file.`);
  else if (!preprocessor.isInCall) return operand;
  else preprocessor.addGap(`\`#${directive}\` stands among a macro's arguments.`);
  return undefined;
}

export function whyUnreadable(host: Host, path: string, name: string): string {
  const kind = host.kindOf(path);
  if (kind === 'oversized') return `\`${name}\` is larger than the limit of ${LIMITS.fileBytes >> 20} MiB.`;
  return kind === 'other' ? `\`${name}\` is a device or pipe, not a regular file.` : `\`${name}\` could not be read.`;
}

function reportUnread(preprocessor: Preprocessor, reason: string): void {
  preprocessor.addGap(reason);
  if (!preprocessor.state.frames.at(-1)?.file.isSystem) preprocessor.state.unreadHeader ??= reason;
}

/** `#include`, `#include_next` or `#import`. */
export function runInclude(preprocessor: Preprocessor, directive: string): void {
  const operand = readNamedOperand(preprocessor, directive);
  if (!operand) return;
  const { frame, records, output, lexer, directiveStart: start } = preprocessor;
  const { name, angled } = operand;
  if (frame.isMain) {
    records.includes.push({ start, end: lexer.position, name, angled, token: output.count, depth: frame.group?.depth ?? 0 });
  }
  if (angled && !frame.file.isSystem) records.standardIncludes.push(preprocessor.mark(name));
  include(preprocessor, operand, directive);
}

export function include(preprocessor: Preprocessor, header: HeaderName, directive = 'include'): void {
  const { search, state, records } = preprocessor;
  const includer = state.frames.at(-1)?.file;
  const found =
    search.find(header, state.frames, directive === 'include_next') ??
    (includer?.isSystem ? undefined : findInWorkspace(preprocessor, header.name, (includer ?? preprocessor.main).path));
  if (found) return enterHeader(preprocessor, found, header.name, directive === 'import');
  records.missingHeaders.push(preprocessor.mark(header.name));
  reportUnread(preprocessor, `\`${header.name}\` was not found. Add its folder to \`arraysmith.flags\`.`);
}

function findInWorkspace({ search, recorder }: Preprocessor, name: string, includer: string): FoundHeader | undefined {
  const found = search.findInWorkspace(name, includer);
  recorder?.assume(({ findHeader }) => findHeader?.(name, includer) === found?.path);
  return found;
}

export function enterHeader(preprocessor: Preprocessor, found: FoundHeader, name: string, isOnce = false): void {
  const { state, host, macros, recorder } = preprocessor;
  const key = found.text === undefined ? host.realPath(found.path) : found.path;
  const facts = state.files.get(key);
  recorder?.noteFile(key);
  if (!facts && key === preprocessor.mainKey) return preprocessor.enter(preprocessor.main, key, found.searchIndex);
  if (facts && (isOnce || facts.isOnce)) return;
  if (facts?.guard !== undefined && macros.lastChange(facts.guard).macro) {
    state.entanglements.reliesOnGuard ||= key === preprocessor.mainKey;
    return;
  }
  const limit = limitReached(preprocessor, key, facts !== undefined);
  if (limit) recorder?.giveUp();
  if (limit) return preprocessor.addGap(`\`${name}\` ${limit}.`);
  const text = found.text === undefined ? host.readText(found.path) : { text: found.text };
  if (!facts && found.text === undefined) preprocessor.records.dependencies.push(preprocessor.mark(found.path));
  if (!text) return reportUnread(preprocessor, whyUnreadable(host, found.path, name));
  if (facts) state.reincludedCharacters += text.text.length + ENTRY_COST;
  state.entanglements.readsAhead ||= key === preprocessor.mainKey;
  if (!isOnce && key !== preprocessor.mainKey && recorder?.replayOrBegin(found, key)) return;
  preprocessor.enter(new Source(found.path, text, found.isSystem, preprocessor.rules), key, found.searchIndex);
  if (isOnce) state.files.set(key, { isOnce });
}

/** Once a cycle has reached the limit, no file may include itself: one that did so twice would take for ever. */
function limitReached({ state }: Preprocessor, key: string, isRepeat: boolean): string | undefined {
  const isTooDeep = state.frames.length >= LIMITS.includeDepth;
  state.hasIncludeCycle ||= isTooDeep;
  if (isTooDeep || (state.hasIncludeCycle && state.frames.some((frame) => frame.key === key))) {
    return `is included past the limit of ${LIMITS.includeDepth} nested files`;
  }
  if (!isRepeat || state.reincludedCharacters <= LIMITS.reincludedCharacters) return undefined;
  return `is included again past the limit of ${LIMITS.reincludedCharacters >> 20} MiB of repeated text`;
}

/** Where the build's folders are not all known, it may well have a header of the project or of an SDK that none of them has. */
export function hasInclude(preprocessor: Preprocessor, operand: Tokens, isNext: boolean): boolean {
  const { search, state, frame, configuration, reader } = preprocessor;
  const header = parseNamedOperand(preprocessor, operand);
  if (!header) return false;
  if (search.find(header, state.frames, isNext)) return true;
  const { name, angled } = header;
  const mayBeOwn = !angled || (configuration.target.platform.system === 'none' && !isStandardHeader(name));
  if (!configuration.findHeader || frame.file.isSystem || isNext || !mayBeOwn) return false;
  const isInWorkspace = !angled && findInWorkspace(preprocessor, name, frame.file.path) !== undefined;
  const verdict = isInWorkspace ? 'within reach of the build' : 'missing';
  reader.expander.note().guess ??= `\`${name}\` is assumed to be ${verdict}. If the build has it, add its folder to \`arraysmith.flags\`.`;
  return isInWorkspace;
}
