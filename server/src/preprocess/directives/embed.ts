import { LIMITS } from '../../base/limits';
import { COMMA, usualSpelling } from '../lex/punctuators';
import { closingParen, idOf, textOf, type Tokens } from '../macros/tokens';
import { siteAt } from '../output';
import type { Preprocessor } from '../preprocessor';
import { intern } from '../spellings';
import { evaluateCondition } from './condition';
import { type NamedOperand, parseNamedOperand, readNamedOperand, whyUnreadable } from './include';

interface Resource {
  readonly bytes: Uint8Array;
  readonly parameters: ReadonlyMap<string, Tokens>;
}

const PARAMETER = /^(?:limit|prefix|suffix|if_empty|(?:clang|gnu)::offset)$/;

/** Undefined if one is malformed or unknown. A vendor's goes by its last name. */
function parseParameters(tokens: Tokens): Map<string, Tokens> | undefined {
  const parameters = new Map<string, Tokens>();
  for (let at = 0; at < tokens.length;) {
    let name = '';
    while (at < tokens.length && textOf(tokens[at]) !== '(') name += textOf(tokens[at++]).replace(/^__(.+)__$/, '$1');
    const close = closingParen(tokens, at);
    if (!PARAMETER.test(name) || close === tokens.length) return undefined;
    parameters.set(name.replace(/^.*::/, ''), tokens.slice(at + 1, close));
    at = close + 1;
  }
  return parameters;
}

/** The bytes to embed, or why there are none. */
function load(preprocessor: Preprocessor, operand: NamedOperand): Resource | string {
  const { search, state, host, frame } = preprocessor;
  const { name } = operand;
  const parameters = parseParameters(operand.rest);
  const countOf = (tokens: Tokens | undefined, absent: number): number =>
    tokens ? Number(evaluateCondition(tokens, preprocessor).value ?? -1) : absent;
  const offset = countOf(parameters?.get('offset'), 0);
  const limit = countOf(parameters?.get('limit'), Infinity);
  if (!parameters || offset < 0 || limit < 0) return `The parameters of \`#embed\` for \`${name}\` are not understood.`;
  const found = search.find(operand, state.frames) ?? search.findInWorkspace(name, frame.file.path);
  if (!found) return `\`${name}\` was not found.`;
  preprocessor.records.dependencies.push(preprocessor.mark(found.path));
  const bytes = host.readBytes(found.path);
  return bytes ? { bytes: bytes.subarray(offset, offset + limit), parameters } : whyUnreadable(host, found.path, name);
}

export function runEmbed(preprocessor: Preprocessor): void {
  const operand = readNamedOperand(preprocessor, 'embed');
  if (!operand) return;
  const resource = load(preprocessor, operand);
  if (typeof resource === 'string') return preprocessor.addGap(resource);
  const { output, lexer, rules } = preprocessor;
  const { bytes, parameters } = resource;
  if (output.count + 2 * bytes.length > LIMITS.unitTokens / 2) {
    return preprocessor.addGap(
      `\`${operand.name}\` is embedded past the limit of ${(LIMITS.unitTokens / 4).toLocaleString('en')} bytes.`,
    );
  }
  const site = output.callSite(siteAt(preprocessor.directiveStart, true), lexer.position, -1);
  const emit = (parameter: string): void =>
    parameters.get(parameter)?.forEach((token) => output.push(usualSpelling(idOf(token), rules.alternatives), site));
  if (bytes.length === 0) return emit('if_empty');
  const numbers = Int32Array.from({ length: 256 }, (_, byte) => intern(String(byte)));
  emit('prefix');
  for (let at = 0; at < bytes.length; at++) {
    if (at > 0) output.push(COMMA, site);
    output.push(numbers[bytes[at]], site);
  }
  emit('suffix');
}

/** 0, 1 or 2: not found, found or empty. */
export function hasEmbed(preprocessor: Preprocessor, tokens: Tokens): number {
  const operand = parseNamedOperand(preprocessor, tokens);
  const resource = operand && load(preprocessor, { ...operand, rest: preprocessor.reader.expander.expandArgument(operand.rest) });
  return typeof resource !== 'object' ? 0 : resource.bytes.length > 0 ? 1 : 2;
}
