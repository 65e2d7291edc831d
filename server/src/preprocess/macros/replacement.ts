import { AFTER_SPACE, type Lexer } from '../lex/lexer';
import { C_ALTERNATIVES, CLOSE_PAREN, COMMA, ELLIPSIS, HASH, OPEN_PAREN, PASTE, usualSpelling } from '../lex/punctuators';
import { fixed } from '../spellings';
import { closingParen, idOf, remainingTokens, type Token, type Tokens } from './tokens';

/** A stretch of a macro's body: plain tokens, a parameter or a `__VA_OPT__`. */
export interface Part {
  readonly tokens: Token[];
  /** -1 if the part is not one. */
  readonly parameter: number;
  /** What `__VA_OPT__` holds. */
  readonly optional: readonly Part[] | undefined;
  readonly space: number;
  readonly isStringized: boolean;
  /** `##` stands before it. */
  readonly isPasted: boolean;
}

export interface Replacement {
  readonly parameterCount: number;
  readonly isVariadic: boolean;
  readonly parts: readonly Part[];
  /** The whole body, when there is nothing in it to substitute or paste. */
  readonly constant: Tokens | undefined;
}

interface Parameters {
  readonly names: Map<number, number>;
  isVariadic: boolean;
}

const VA_ARGS = fixed('__VA_ARGS__');
const VA_OPT = fixed('__VA_OPT__');

/** Reads the rest of a `#define` line, from the end of the macro's name. */
export function parseReplacement(lexer: Lexer, isFunctionLike: boolean): Replacement {
  lexer.staysOnLine = true;
  const parameters: Parameters = { names: new Map(), isVariadic: false };
  if (isFunctionLike) readParameters(lexer, parameters);
  const body = remainingTokens(lexer);
  if (body.length > 0) body[0] &= ~AFTER_SPACE;
  const parts = partsOf(body, parameters, parameters.isVariadic);
  const isConstant = parts.every((part) => part.tokens.length > 0 && !part.isPasted);
  return {
    parameterCount: parameters.names.size,
    isVariadic: parameters.isVariadic,
    parts,
    constant: isConstant ? body : undefined,
  };
}

/** `(a, b)`, `(a, ...)`, or GNU's `(a, rest...)`. */
function readParameters(lexer: Lexer, parameters: Parameters): void {
  const { names } = parameters;
  for (let previous = lexer.next(), id = lexer.next(); id !== 0 && id !== CLOSE_PAREN; previous = id, id = lexer.next()) {
    if (id === ELLIPSIS) parameters.isVariadic = true;
    const name = id === ELLIPSIS ? VA_ARGS : id;
    if ((previous === OPEN_PAREN || previous === COMMA) && !names.has(name)) names.set(name, names.size);
  }
}

function partsOf(body: Tokens, parameters: Parameters, allowsOptional: boolean): Part[] {
  const idAt = (at: number): number => (at < body.length ? usualSpelling(idOf(body[at]), C_ALTERNATIVES) : 0);
  const opensOptional = (at: number): boolean => allowsOptional && idAt(at) === VA_OPT && idAt(at + 1) === OPEN_PAREN;
  const parts: Part[] = [];
  let run: Token[] | undefined;
  for (let at = 0; at < body.length; at++) {
    const isPasted = idAt(at) === PASTE && at > 0 && at + 1 < body.length;
    if (isPasted) at++;
    const space = body[at] & AFTER_SPACE;
    const isStringized = idAt(at) === HASH && (parameters.names.has(idAt(at + 1)) || opensOptional(at + 1));
    if (isStringized) at++;
    const parameter = parameters.names.get(idAt(at)) ?? -1;
    let optional: Part[] | undefined;
    if (opensOptional(at)) {
      const close = closingParen(body, at + 1);
      optional = partsOf(body.slice(at + 2, close), parameters, false);
      at = close;
    }
    const isPlain = parameter < 0 && !optional;
    if (isPlain && run && !isPasted) {
      run.push(body[at]);
      continue;
    }
    run = isPlain ? [body[at]] : undefined;
    parts.push({ tokens: run ?? [], parameter, optional, space, isStringized, isPasted });
  }
  return parts;
}
