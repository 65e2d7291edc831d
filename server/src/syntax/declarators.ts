import { LIMITS } from '../base/limits';
import { TokenKind } from '../preprocess/spellings';
import { parseAttributes } from './attributes';
import { SyntaxFault, TOO_DEEP, type Cursor } from './cursor';
import { deferExpression } from './expressions';
import { namesType } from './nameRoles';
import { NONE, parseName, splitAtCommas, startsName, trimmed } from './names';
import { parseSpecifiers } from './specifiers';
import type {
  Attribute,
  Code,
  Declarator,
  Derivation,
  Name,
  Parameter,
  ParameterList,
  SimpleDeclaration,
  Specifiers,
  TypeId,
} from './tree';
import { isStrayCall, looksLikeMacro, parseStrayMacro, parseVariableSuffix, skipFunctionMacros } from './unreadMacros';

/** `variable` is where `T x(1)` may stand, so that parentheses after the name need a closer look. */
export type DeclaratorKind = 'abstract' | 'parameter' | 'member' | 'variable';

const FUNCTION_WORDS = new Set([
  'const',
  'volatile',
  '&',
  '&&',
  'override',
  'final',
  'mutable',
  'constexpr',
  'consteval',
  'static',
]);

const AFTER_PARAMETERS = new Set(['{', 'const', 'noexcept', '->', ':', 'override']);

export function plainType(specifiers: Specifiers, derivations: readonly Derivation[] = NONE): TypeId {
  const end = Math.max(specifiers.end, ...derivations.map((each) => each.end));
  return {
    start: specifiers.start,
    end,
    specifiers,
    declarator: { start: specifiers.end, end, derivations, attributes: NONE, isPack: false },
  };
}

/** For a parameter, or a function that no source declares. */
export function declarationOf({ start, end, specifiers, declarator }: TypeId): SimpleDeclaration {
  return { kind: 'simple', start, end, heads: NONE, constraints: NONE, specifiers, declarators: [declarator] };
}

export function parseTypeId(cursor: Cursor, kind: 'abstract' | 'parameter' = 'abstract'): TypeId {
  const specifiers = parseSpecifiers(cursor);
  if (!specifiers.type && (cursor.tokens.isCpp || specifiers.words.length === 0)) throw new SyntaxFault();
  const declarator = parseDeclarator(cursor, kind);
  return { start: specifiers.start, end: cursor.at, specifiers, declarator };
}

/** The type after `operator` or `new`, where parentheses are never part of it. */
export function parseConversionType(cursor: Cursor): TypeId {
  return plainType(parseSpecifiers(cursor), parsePointers(cursor, []));
}

function parsePointers(cursor: Cursor, attributes: Attribute[]): Derivation[] {
  const pointers: Derivation[] = [];
  for (;;) {
    parseAttributes(cursor, attributes);
    while (cursor.keyword?.word.endsWith('call') || cursor.text === '__cdecl') cursor.at++;
    const start = cursor.at;
    const memberOf = acceptMemberPointerClass(cursor);
    if (cursor.accept('*')) {
      const words: string[] = [];
      for (parseAttributes(cursor, attributes); cursor.keyword?.class === 'modifier'; parseAttributes(cursor, attributes)) {
        words.push(cursor.keyword.word);
        cursor.at++;
      }
      pointers.push({ kind: 'pointer', start, end: cursor.at, words: trimmed(words), memberOf });
    } else if (cursor.tokens.isCpp && (cursor.text === '&' || cursor.text === '&&')) {
      pointers.push({ kind: 'reference', start, end: start + 1, isRvalue: cursor.tokens.text(cursor.at++) === '&&' });
      cursor.acceptKeyword('restrict');
    } else return pointers;
  }
}

function acceptMemberPointerClass(cursor: Cursor): Name | undefined {
  if (!cursor.tokens.isCpp || !cursor.isIdentifier || (cursor.peek() !== '::' && cursor.peek() !== '<')) return undefined;
  return cursor.attempt(() => {
    const name = parseName(cursor);
    return cursor.accept('::') && cursor.text === '*' ? name : undefined;
  });
}

// declarator: pointers (name | `(` declarator `)`)? (`[` length `]` | `(` parameters `)`)*
export function parseDeclarator(cursor: Cursor, kind: DeclaratorKind): Declarator {
  const { tokens } = cursor;
  const start = cursor.at;
  const attributes: Attribute[] = [];
  const pointers = parsePointers(cursor, attributes);
  const isNamed = kind === 'member' || kind === 'variable';
  let isPack = kind !== 'abstract' && cursor.accept('...');
  let name: Name | undefined;
  let inner: readonly Derivation[] = NONE;
  let bindings: string[] | undefined;

  while (isNamed && pointers.length > 0 && isBeforeName(cursor)) attributes.push(parseStrayMacro(cursor));
  // The name is inside a macro's call: `__not_in_flash_func(f)(int a)`.
  if (isNamed && cursor.peek() === '(' && cursor.peek(3) === ')' && cursor.peek(4) === '(' && looksLikeMacro(cursor, cursor.at)) {
    cursor.at++;
  }
  if (cursor.text === '(' && opensDeclarator(cursor, kind)) {
    const nested = cursor.over(cursor.group('('));
    const declarator = parseDeclarator(nested, kind === 'variable' ? 'member' : kind);
    if (!nested.isDone) throw new SyntaxFault();
    ({ name, isPack, derivations: inner } = declarator);
    attributes.push(...declarator.attributes);
  } else if (kind !== 'abstract' && (startsName(cursor) || (tokens.isCpp && cursor.text === '~'))) {
    name = parseName(cursor);
  } else if (kind === 'variable' && tokens.isCpp && cursor.text === '[') {
    bindings = splitAtCommas(cursor.over(cursor.group('['))).map((span) => tokens.text(span.start));
  }

  const suffixes: Derivation[] = [];
  for (parseAttributes(cursor, attributes); !bindings; parseAttributes(cursor, attributes)) {
    const mayBeInitializer = kind === 'variable' && tokens.isCpp && (inner.length === 0 || suffixes.length > 0);
    if (suffixes.length > LIMITS.nesting) break;
    if (cursor.text === '[') suffixes.unshift(parseArraySuffix(cursor));
    else if (cursor.text === '(' && (!mayBeInitializer || opensParameters(cursor))) {
      suffixes.unshift(parseFunctionSuffix(cursor, attributes));
    } else {
      const stray = isNamed && suffixes[0]?.kind !== 'function' && parseVariableSuffix(cursor, suffixes.length > 0);
      if (!stray) break;
      attributes.push(stray);
    }
  }
  if (pointers.length + suffixes.length + inner.length > LIMITS.nesting) throw new SyntaxFault(TOO_DEEP);
  return {
    start,
    end: cursor.at,
    name,
    derivations: trimmed(pointers.concat(suffixes, inner)),
    attributes: trimmed(attributes),
    isPack,
    bindings,
  };
}

/** The first word of `*PROGMEM table[]`. */
function isBeforeName(cursor: Cursor): boolean {
  const { tokens, at } = cursor;
  const isBeforeWord = cursor.isIdentifier && tokens.isIdentifier(at + 1) && !tokens.stream.startsLine(at + 1);
  return isBeforeWord ? cursor.peek() !== '_at_' : isStrayCall(cursor, true);
}

function opensDeclarator(cursor: Cursor, kind: DeclaratorKind): boolean {
  if (kind === 'member' || kind === 'variable') return true;
  const inside = cursor.over(cursor.tokens.inside(cursor.at));
  if (parsePointers(inside, []).length > 0) return true;
  return kind === 'parameter' && inside.isIdentifier && !namesType(cursor.names, parseName(inside));
}

/** Whether the `(` at the cursor, after a name, opens parameters rather than an initializer. */
export function opensParameters(cursor: Cursor): boolean {
  const { tokens } = cursor;
  if (AFTER_PARAMETERS.has(tokens.text(tokens.after(cursor.at)))) return true;
  return splitAtCommas(cursor.over(tokens.inside(cursor.at))).every((span) => {
    const item = cursor.over(span);
    if (item.text === '...' || item.text === '[') return item.text === '...' || item.peek() === '[';
    if (!startsName(item)) {
      const isFunctionalCast =
        item.peek() === '{' || (item.peek() === '(' && item.keyword?.class === 'type' && !/^[*&]/.test(item.peek(2)));
      return (
        !isFunctionalCast &&
        (item.text === 'typename' || /^(type|modifier|tag|computed|attribute)$/.test(item.keyword?.class ?? ''))
      );
    }
    const isType = namesType(cursor.names, parseName(item));
    if (tokens.kind(item.at) === TokenKind.Identifier && !item.isDone) return true;
    if (isType === undefined) return /^[*&]+$/.test(item.text) && (item.at + 1 === item.end || cursor.names.parent === undefined);
    return isType && item.text !== '{' && (item.text !== '(' || /^[*&]/.test(item.peek()));
  });
}

export function parseArraySuffix(cursor: Cursor): Derivation {
  const start = cursor.at;
  const inside = cursor.over(cursor.group('['));
  while (inside.keyword?.class === 'modifier' && inside.keyword.word !== '__extension__') inside.at++;
  const length = inside.isDone ? undefined : deferExpression(cursor, { start: inside.at, end: inside.end });
  return { kind: 'array', start, end: cursor.at, length };
}

/** The parameter list may be absent, as a lambda's may. */
export function parseFunctionSuffix(cursor: Cursor, attributes: Attribute[]): Derivation {
  const start = cursor.at;
  const list = cursor.defer(cursor.text === '(' ? cursor.group('(') : { start, end: start }, parseParameters);
  const words: string[] = [];
  let returns: TypeId | undefined;
  let noexcept: Code | boolean | undefined;
  if (!cursor.tokens.isCpp) skipFunctionMacros(cursor);
  while (cursor.tokens.isCpp) {
    parseAttributes(cursor, attributes);
    if (FUNCTION_WORDS.has(cursor.text)) words.push(cursor.tokens.text(cursor.at++));
    else if (cursor.accept('->')) returns = cursor.nested(() => parseTypeId(cursor));
    else if (skipFunctionMacros(cursor)) continue;
    else if (cursor.accept('noexcept')) noexcept = cursor.text === '(' ? deferExpression(cursor, cursor.group('(')) : true;
    else if (cursor.accept('throw')) noexcept = cursor.group('(').start === cursor.at - 1;
    else break;
  }
  return { kind: 'function', start, end: cursor.at, list, words: trimmed(words), returns, noexcept };
}

function parseParameters(cursor: Cursor): ParameterList {
  if (cursor.text === 'void' && cursor.at + 1 === cursor.end) return { parameters: NONE, isVariadic: false };
  const spans = splitAtCommas(cursor);
  const isVariadic = spans.length > 0 && cursor.tokens.text(spans[spans.length - 1].start) === '...';
  const parameters = spans.slice(0, isVariadic ? -1 : undefined).map((span): Parameter => {
    const parameter = cursor.attempt(() => {
      const item = cursor.over(span);
      const type = parseTypeId(item, 'parameter');
      return item.accept('=') ? { ...type, defaultValue: deferExpression(item, { start: item.at, end: span.end }) } : type;
    });
    return parameter ?? plainType({ ...span, words: NONE, attributes: NONE });
  });
  return { parameters, isVariadic };
}

/** The parameter list of a declarator that declares a function. */
export function signatureOf(declarator: Declarator): Extract<Derivation, { kind: 'function' }> | undefined {
  const outermost = declarator.derivations[declarator.derivations.length - 1];
  return outermost?.kind === 'function' ? outermost : undefined;
}
