import { TokenKind } from '../preprocess/spellings';
import { parseConstraint, parseRequires } from './constraints';
import { SyntaxFault, type Cursor } from './cursor';
import { parseArraySuffix, parseConversionType, parseFunctionSuffix, parseTypeId, plainType } from './declarators';
import { deferArguments, deferExpression, parseExpression } from './expressions';
import { namesType, newNameScope } from './nameRoles';
import { angleItems, NONE, operandOf, parseName, parseOperands, splitAtCommas, startsName, templateArgumentsEnd } from './names';
import { parseSpecifiers } from './specifiers';
import { parseBlock } from './statements';
import { parseTemplateHead } from './templateHeads';
import type {
  Attribute,
  Capture,
  CastStyle,
  Code,
  Derivation,
  Expression,
  Name,
  SimpleDeclaration,
  Specifiers,
  TypeId,
} from './tree';

/** Strings whose text only the compiler knows. */
const SET_BY_THE_BUILD = /^__(FILE__|BASE_FILE__|FILE_NAME__|DATE__|TIME__|TIMESTAMP__|func__|FUNCTION__|PRETTY_FUNCTION__)$/;
const FOLD_OPERATOR = /^[-+*/%^&|<>=!,]+$/;

/** Reads an operand that no operator splits. Undefined at a prefix operator, a cast or plain parentheses. */
export function parsePrimary(cursor: Cursor): Expression | undefined {
  const { at: start, tokens } = cursor;
  switch (tokens.kind(start)) {
    case TokenKind.Number:
      return { kind: 'number', start, end: ++cursor.at };
    case TokenKind.Character:
      return { kind: 'character', start, end: ++cursor.at };
  }
  while (
    !cursor.isDone &&
    (tokens.kind(cursor.at) === TokenKind.String || (cursor.text[0] === '_' && SET_BY_THE_BUILD.test(cursor.text)))
  ) {
    cursor.at++;
  }
  if (cursor.at > start) return { kind: 'string', start, end: cursor.at };
  if (cursor.text === '&&' && tokens.isIdentifier(start + 1) && tokens.text(start - 1) !== '...') {
    return { kind: 'label-address', start, end: (cursor.at += 2) };
  }
  if (cursor.text === '::' && /^(new|delete)$/.test(cursor.peek())) cursor.at++;
  if (startsName(cursor)) {
    const name = parseName(cursor);
    return tokens.isCpp && cursor.text === '{'
      ? parseConstruction(cursor, namedType(name))
      : { kind: 'name', start, end: cursor.at, name };
  }
  if (cursor.keyword) return parseKeywordPrimary(cursor);
  if (cursor.text === '{') return parseList(cursor);
  if (cursor.text === '[' && tokens.isCpp) return parseLambda(cursor);
  if (cursor.text !== '(') return undefined;
  if (cursor.peek() === '{') {
    const body = parseBlock(cursor.over(cursor.group('(')));
    return { kind: 'statements', start, end: cursor.at, body };
  }
  const fold = tokens.isCpp ? parseFold(cursor) : undefined;
  if (fold) return fold;
  const type = tokens.text(tokens.after(start)) === '{' ? parseCastType(cursor) : undefined;
  return type && { ...parseConstruction(cursor, type), start };
}

// fold: `(` (operand operator)? `...` (operator operand)? `)`
function parseFold(cursor: Cursor): Expression | undefined {
  const { at: start, tokens } = cursor;
  const inside = tokens.inside(start);
  for (let dots = inside.start; dots < inside.end; dots = tokens.after(dots)) {
    if (tokens.text(dots) !== '...') continue;
    const [hasLeft, hasRight] = [dots > inside.start, dots + 1 < inside.end];
    const operator = tokens.text(hasLeft ? dots - 1 : dots + 1);
    if (!FOLD_OPERATOR.test(operator) || (hasRight && tokens.text(dots + 1) !== operator)) continue;
    const left = hasLeft ? parseExpression(cursor.over({ start: inside.start, end: dots - 1 })) : undefined;
    const right = hasRight ? parseExpression(cursor.over({ start: dots + 2, end: inside.end })) : undefined;
    return { kind: 'fold', start, end: cursor.group('(').end + 1, operator, left, right };
  }
  return undefined;
}

export function namedType(name: Name): TypeId {
  const { start, end } = name;
  return plainType({ start, end, words: NONE, attributes: NONE, type: { kind: 'named', start, end, name } });
}

function parseList(cursor: Cursor): Expression {
  const start = cursor.at;
  return { kind: 'list', start, end: cursor.group('{').end + 1, names: cursor.names };
}

function parseDirectInitializer(cursor: Cursor): Expression {
  return cursor.text === '(' ? deferArguments(cursor).parsed : parseList(cursor);
}

function parseConstruction(cursor: Cursor, type: TypeId): Expression {
  const initializer = parseDirectInitializer(cursor);
  return { kind: 'construct', start: type.start, end: cursor.at, type, initializer };
}

/** Takes `(type)` where it starts a cast or a compound literal. */
export function parseCastType(cursor: Cursor): TypeId | undefined {
  const { tokens, at } = cursor;
  if (cursor.text !== '(' || !tokens.isClosed(at) || (tokens.kind(at + 1) !== TokenKind.Identifier && cursor.peek() !== '::')) {
    return undefined;
  }
  const next = tokens.after(at);
  const follower = next < cursor.end ? tokens.text(next) : '';
  const onlyFollowsCast = /^[\w'"{~!]|^\.\d|^::/.test(follower) && follower !== '!=';
  if (!onlyFollowsCast && !/^([-+*&(]|\+\+|--|&&)$/.test(follower)) return undefined;

  const type = operandOf(cursor, tokens.inside(at)).asType;
  if (!type) return undefined;
  const { specifiers, declarator } = type;
  if (declarator.derivations.at(-1)?.kind === 'function') return undefined;
  if (specifiers.type?.kind === 'named' && specifiers.words.length === 0 && !onlyFollowsCast) {
    const endsInPointer = /^[*&]$/.test(tokens.text(next - 2));
    if (!endsInPointer && !namesType(cursor.names, specifiers.type.name) && tokens.text(at + 1) !== 'typename') return undefined;
  }
  cursor.at = next;
  return type;
}

function parseKeywordPrimary(cursor: Cursor): Expression | undefined {
  const start = cursor.at;
  const { word, class: keywordClass } = cursor.keyword!;
  switch (word) {
    case 'true':
    case 'false':
    case 'consteval':
      return { kind: 'boolean', start, end: ++cursor.at, value: word !== 'false' };
    case 'this':
    case 'nullptr':
      return { kind: word, start, end: ++cursor.at };
    case '_Generic':
      return parseGeneric(cursor);
    case 'new':
      return parseNew(cursor);
    case 'requires':
      return parseRequires(cursor);
  }
  if (word.endsWith('_cast') && keywordClass === 'other') return parseNamedCast(cursor, word as CastStyle);
  if (keywordClass === 'query') return parseQuery(cursor, word);
  if (keywordClass !== 'type' && keywordClass !== 'computed' && word !== 'typename') return undefined;
  const specifiers = parseSpecifiers(cursor);
  const isMemberOfDecltype = keywordClass === 'computed' && specifiers.type?.kind === 'named' && cursor.text !== '{';
  if (isMemberOfDecltype && specifiers.type?.kind === 'named') {
    return { kind: 'name', start, end: cursor.at, name: specifiers.type.name };
  }
  return parseConstruction(cursor, plainType(specifiers));
}

function parseQuery(cursor: Cursor, word: string): Expression | undefined {
  const { at: start, tokens } = cursor;
  const isPackSize = cursor.peek() === '...';
  const opener = start + (isPackSize ? 2 : 1);
  // In `sizeof (a)[0]` the operand goes on after the parentheses.
  if (
    tokens.text(opener) !== '(' ||
    (tokens.after(opener) < cursor.end && /^([[{.]|->)$/.test(tokens.text(tokens.after(opener))) && word === 'sizeof')
  ) {
    return undefined;
  }
  cursor.at = opener;
  const inside = cursor.group('(');
  const operands = word === 'sizeof' ? [operandOf(cursor, inside)] : parseOperands(cursor, inside);
  return { kind: 'query', start, end: cursor.at, keyword: isPackSize ? 'sizeof...' : word, operands };
}

function parseNamedCast(cursor: Cursor, style: CastStyle): Expression {
  const start = cursor.at;
  const closer = templateArgumentsEnd(cursor, start);
  const [span] = closer < 0 ? [] : angleItems(cursor, start + 1, closer);
  const type = span && operandOf(cursor, span).asType;
  if (!type) throw new SyntaxFault();
  cursor.at = closer + 1;
  const operand = parseExpression(cursor.over(cursor.group('(')));
  return { kind: 'cast', start, end: cursor.at, style, type, operand };
}

// `_Generic` `(` expression (`,` (type | `default`) `:` expression)+ `)`
function parseGeneric(cursor: Cursor): Expression {
  const start = cursor.at++;
  const [subject, ...rest] = splitAtCommas(cursor.over(cursor.group('(')));
  if (!subject) throw new SyntaxFault();
  const choices = rest.map((span) => {
    const item = cursor.over(span);
    const type = item.accept('default') ? undefined : parseTypeId(item);
    item.expect(':');
    return { type, value: deferExpression(item, { start: item.at, end: span.end }) };
  });
  return { kind: 'generic', start, end: cursor.at, subject: deferExpression(cursor, subject), choices };
}

// `new` (`(` placement `)`)? type (`[` length `]`)* initializer?
function parseNew(cursor: Cursor): Expression {
  const start = cursor.at++;
  const placement = cursor.text === '(' ? cursor.group('(') : undefined;
  const element = parseConversionType(cursor);
  if (!element.specifiers.type) throw new SyntaxFault();
  const bounds: Derivation[] = [];
  while (cursor.text === '[') bounds.unshift(parseArraySuffix(cursor));
  const type = plainType(element.specifiers, [...element.declarator.derivations, ...bounds]);
  const initializer = cursor.text === '(' || cursor.text === '{' ? parseDirectInitializer(cursor) : undefined;
  const isPlacement = placement !== undefined && cursor.tokens.text(placement.end - 1) !== 'nothrow';
  return {
    kind: 'new',
    start,
    end: cursor.at,
    type,
    initializer,
    placement: isPlacement ? deferExpression(cursor, placement) : undefined,
  };
}

// `[` captures `]` (`<` template parameters `>`)? (`(` parameters `)`)? specifiers (`->` type)? block
function parseLambda(owner: Cursor): Expression {
  const start = owner.at;
  const cursor = owner.over({ start, end: owner.end }, newNameScope(owner.names));
  const captures = splitAtCommas(cursor.over(cursor.group('['))).map((span) => parseCapture(cursor.over(span)));
  const constraints: Code[] = [];
  const heads = cursor.text === '<' ? [parseTemplateHead(cursor, constraints)] : NONE;
  parseConstraint(cursor, constraints);
  const attributes: Attribute[] = [];
  const signature = parseFunctionSuffix(cursor, attributes);
  parseConstraint(cursor, constraints);
  if (cursor.text !== '{') throw new SyntaxFault();

  const declarator = { start, end: cursor.at, derivations: [signature], attributes, isPack: false };
  const body = { block: parseBlock(cursor, declarator), memberInitializers: NONE };
  const type = { kind: 'auto', start, end: start, isDecltype: false } as const;
  const specifiers: Specifiers = { start, end: start, words: ['constexpr'], attributes: NONE, type };
  const end = (owner.at = cursor.at);
  const declaration: SimpleDeclaration = {
    kind: 'simple',
    start,
    end,
    heads,
    constraints,
    specifiers,
    declarators: [{ ...declarator, body }],
  };
  return { kind: 'lambda', start, end, captures, declaration };
}

function parseCapture(cursor: Cursor): Capture {
  const byReference = cursor.accept('&');
  if (!cursor.isIdentifier) {
    return { name: cursor.text === '*' ? '*this' : cursor.text === 'this' ? 'this' : undefined, byReference };
  }
  const name = cursor.identifier();
  const hasValue = cursor.accept('=') || cursor.text === '(';
  return { name, byReference, value: hasValue ? deferExpression(cursor, { start: cursor.at, end: cursor.end }) : undefined };
}
