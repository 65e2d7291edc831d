import { TokenKind } from '../preprocess/spellings';
import { parseAttributes } from './attributes';
import { columnOf } from './brackets';
import { parseConstraint } from './constraints';
import { SyntaxFault, type Cursor } from './cursor';
import { parseDeclarator, parseTypeId, signatureOf } from './declarators';
import { deferArguments, deferExpression } from './expressions';
import { newNameScope, noteMember, noteName, Role } from './nameRoles';
import { NONE, parseName, skipBalanced, splitAtCommas, trimmed } from './names';
import { skimFunction } from './plainFunctions';
import { parseSpecifiers } from './specifiers';
import { parseFunctionBody } from './statements';
import { parseTemplateHead } from './templateHeads';
import type {
  Code,
  Declaration,
  Declarator,
  InitDeclarator,
  Initializer,
  NameScope,
  SimpleDeclaration,
  Specifiers,
  TemplateHead,
} from './tree';
import { looksLikeMacro, parseStrayMacro } from './unreadMacros';

export interface DeclarationContext {
  readonly place: 'namespace' | 'class' | 'block';
  readonly className?: string;
  /** Already known to declare a function, whatever names were declared since. */
  readonly isFunction?: boolean;
  /** Takes the place of `parseSimpleDeclaration`. */
  readonly parseSimple?: (cursor: Cursor) => SimpleDeclaration;
}

const SKIMMED: DeclarationContext = { place: 'namespace', isFunction: true };

export function parseDeclarations(cursor: Cursor, context: DeclarationContext): Declaration[] {
  const declarations: Declaration[] = [];
  while (!cursor.isDone) declarations.push(withRecovery(cursor, () => parseDeclaration(cursor, context)));
  return declarations;
}

/** A fault spoils one declaration or statement: parsing resumes after its `;`, or where the indentation says the next begins. */
export function withRecovery<T>(cursor: Cursor, rule: () => T): T | Declaration {
  const { at: start, names } = cursor;
  let result: T | undefined;
  try {
    result = cursor.attempt(rule);
  } catch (error) {
    // `else if` does not count as nesting, since generated code chains thousands, so only the stack bounds it.
    if (!(error instanceof RangeError)) throw error;
    cursor.at = cursor.end;
    return { kind: 'invalid', start, end: cursor.end };
  }
  cursor.names = names;
  if (result) return result;
  cursor.at = cursor.tokens.after(start);
  if (cursor.tokens.text(start) !== ';') skipBrokenText(cursor, start);
  return { kind: 'invalid', start, end: cursor.at };
}

function skipBrokenText(cursor: Cursor, start: number): void {
  const { tokens } = cursor;
  const column = columnOf(tokens.stream, start);
  for (; !cursor.isDone && !cursor.accept(';'); cursor.at = tokens.after(cursor.at)) {
    const startsAnew = tokens.kind(cursor.at) === TokenKind.Identifier && tokens.stream.startsLine(cursor.at);
    if (startsAnew && columnOf(tokens.stream, cursor.at) <= column) return;
  }
}

export function parseDeclaration(cursor: Cursor, context: DeclarationContext): Declaration {
  const { tokens } = cursor;
  const start = cursor.at;
  while (cursor.accept('__extension__'));
  if (cursor.accept(';')) return { kind: 'empty', start, end: cursor.at };
  const mayHoldFunctions = context.place === 'namespace' || (context.place === 'class' && tokens.isCpp);
  const skimmed = mayHoldFunctions && skimFunction(cursor, context.place === 'class');
  if (skimmed) return skimmed;

  const word = cursor.keyword?.word;
  if (word === 'namespace' || (word === 'inline' && cursor.peek() === 'namespace')) return parseNamespace(cursor, context);
  if (word === 'static_assert' || word === 'asm') {
    cursor.at++;
    const [condition] = splitAtCommas(cursor.over(cursor.group('(')));
    cursor.accept(';');
    const span = { start, end: cursor.at };
    return word === 'asm' || !condition
      ? { kind: 'empty', ...span }
      : { kind: 'assertion', ...span, condition: deferExpression(cursor, condition) };
  }
  if (word === 'public' || word === 'private' || word === 'protected') {
    cursor.at++;
    cursor.expect(':');
    return { kind: 'access', start, end: cursor.at, level: word };
  }
  if (word === 'extern' && tokens.kind(cursor.at + 1) === TokenKind.String && cursor.peek(2) === '{') {
    cursor.at += 2;
    const members = parseDeclarations(namespaceBody(cursor), context);
    return { kind: 'linkage', start, end: cursor.at, members };
  }
  if (
    word === 'using' &&
    cursor.peek(2) !== '=' &&
    tokens.keyword(cursor.at + 2)?.class !== 'attribute' &&
    cursor.peek(2) !== '['
  ) {
    return parseUsing(cursor);
  }
  if (cursor.peek(word === 'extern' ? 1 : 0) === 'template' && tokens.isCpp && cursor.peek(word === 'extern' ? 2 : 1) !== '<') {
    // An explicit instantiation declares nothing new.
    while (!cursor.isDone && !cursor.accept(';')) cursor.at = tokens.after(cursor.at);
    return { kind: 'empty', start, end: cursor.at };
  }
  return context.parseSimple?.(cursor) ?? parseSimpleDeclaration(cursor, context);
}

/** A namespace that is still open at the end of the file keeps its members. */
function namespaceBody(cursor: Cursor): Cursor {
  if (cursor.text !== '{' || cursor.tokens.isClosed(cursor.at)) return cursor.over(cursor.group('{'));
  const body = cursor.over({ start: cursor.at + 1, end: cursor.end });
  cursor.at = cursor.end;
  return body;
}

function parseNamespace(cursor: Cursor, { parseSimple }: DeclarationContext): Declaration {
  const start = cursor.at;
  const path: { name?: string; isInline: boolean }[] = [];
  let isInline = cursor.accept('inline');
  cursor.expect('namespace');
  do {
    isInline = cursor.accept('inline') || (isInline && path.length === 0);
    parseAttributes(cursor);
    path.push({ name: cursor.isIdentifier ? cursor.identifier() : undefined, isInline });
  } while (cursor.accept('::'));
  parseAttributes(cursor);
  while (looksLikeMacro(cursor, cursor.at)) parseStrayMacro(cursor);
  if (cursor.accept('=')) {
    const name = parseName(cursor);
    cursor.expect(';');
    return { kind: 'namespace-alias', start, end: cursor.at, alias: path[0].name ?? '', name };
  }
  const members = parseDeclarations(namespaceBody(cursor), { place: 'namespace', parseSimple });
  return path.reduceRight(
    (inner, part): Declaration[] => [{ kind: 'namespace', start, end: cursor.at, ...part, members: inner }],
    members,
  )[0];
}

function parseUsing(cursor: Cursor): Declaration {
  const start = cursor.at++;
  const kind = cursor.accept('namespace') || cursor.accept('enum') ? 'using-all' : 'using';
  cursor.accept('typename');
  const name = parseName(cursor);
  const isExpansion = cursor.accept('...');
  cursor.expect(';');
  return { kind, start, end: cursor.at, name, isExpansion };
}

// simple declaration: (`template` head requires?)* (specifiers init-declarator (`,` init-declarator)* `;` | function definition | alias)
export function parseSimpleDeclaration(cursor: Cursor, context: DeclarationContext): SimpleDeclaration {
  const { at: start, names: owner, tokens } = cursor;
  const heads: TemplateHead[] = [];
  const constraints: Code[] = [];
  while (cursor.acceptKeyword('template')) {
    cursor.names = newNameScope(cursor.names);
    heads.push(parseTemplateHead(cursor, constraints));
    parseConstraint(cursor, constraints);
  }
  const hasLinkage = cursor.text === 'extern' && tokens.kind(cursor.at + 1) === TokenKind.String;
  if (hasLinkage) cursor.at += 2;

  const isTemplate = heads.length > 0;
  let specifiers: Specifiers;
  const declarators: InitDeclarator[] = [];
  if (cursor.keyword?.word === 'using' || cursor.keyword?.word === 'concept') {
    [specifiers, declarators[0]] = parseAlias(cursor);
    noteDeclarator(owner, specifiers, declarators[0], context, isTemplate, tokens.isCpp);
  } else {
    specifiers = parseSpecifiers(cursor, { isDeclaration: true, isTemplate, constructorOf: context.className });
    // `extern "C"` before one declaration also makes that an `extern` one.
    if (hasLinkage) specifiers = { ...specifiers, words: [...specifiers.words, 'extern'] };
    while (!cursor.isDone && cursor.text !== ';' && (declarators.length === 0 || cursor.accept(','))) {
      const declarator = parseDeclarator(cursor, context.place === 'class' || context.isFunction ? 'member' : 'variable');
      if (!declarator.name && !declarator.bindings && cursor.text !== ':') throw new SyntaxFault();
      noteDeclarator(owner, specifiers, declarator, context, isTemplate, tokens.isCpp);
      parseConstraint(cursor, constraints);
      declarators.push(parseDeclaratorTail(cursor, declarator, context));
      if (declarators[0].body) break;
    }
  }
  cursor.names = owner;
  const hasEnded = declarators[0]?.body || cursor.accept(';') || cursor.isDone;
  const onlyLacksSemicolon = specifiers.type && declarators.length > 0 && tokens.stream.startsLine(cursor.at);
  if (!hasEnded && !onlyLacksSemicolon) throw new SyntaxFault();
  if (!specifiers.type && declarators.some((each) => !signatureOf(each)) && (tokens.isCpp || specifiers.words.length === 0)) {
    throw new SyntaxFault();
  }
  return {
    kind: 'simple',
    start,
    end: cursor.at,
    heads: trimmed(heads),
    constraints: trimmed(constraints),
    specifiers,
    declarators: trimmed(declarators),
  };
}

/** What `skimFunction` passed over. */
export function parseFunctionDeclaration(cursor: Cursor): SimpleDeclaration {
  return parseSimpleDeclaration(cursor, SKIMMED);
}

function noteDeclarator(
  scope: NameScope,
  specifiers: Specifiers,
  declarator: Declarator,
  context: DeclarationContext,
  isTemplate: boolean,
  isCpp: boolean,
): void {
  for (const binding of declarator.bindings ?? NONE) noteName(scope, binding, Role.Value);
  const { name } = declarator;
  if (!name || name.qualifiers.length > 0 || !specifiers.type || (context.place === 'class' && !isCpp)) return;
  const isType = specifiers.words.includes('typedef');
  const role = isTemplate ? (isType ? Role.TypeTemplate : Role.ValueTemplate) : isType ? Role.Type : Role.Value;
  (context.place === 'block' ? noteName : noteMember)(scope, name.last.text, role);
}

/** `using X = T` as the typedef it means, and `concept C = e` as a constant `bool`. */
function parseAlias(cursor: Cursor): [Specifiers, InitDeclarator] {
  const isConcept = cursor.text === 'concept';
  const start = cursor.at++;
  const name = parseName(cursor);
  const attributes = parseAttributes(cursor);
  if (isConcept) {
    const span = { start, end: start + 1 };
    const specifiers: Specifiers = {
      ...span,
      words: ['constexpr'],
      attributes,
      type: { kind: 'builtin', ...span, words: ['bool'] },
    };
    const written = parseInitializer(cursor);
    if (!written) throw new SyntaxFault();
    const value: Code = { ...span, parsed: { kind: 'requires', ...span, requirements: [{ constraint: written.value }] } };
    return [specifiers, { ...name, name, derivations: NONE, attributes, isPack: false, initializer: { ...written, value } }];
  }
  cursor.expect('=');
  const { specifiers, declarator } = parseTypeId(cursor);
  return [
    { ...specifiers, words: [...specifiers.words, 'typedef'] },
    { ...declarator, name, attributes: [...attributes, ...declarator.attributes] },
  ];
}

function parseDeclaratorTail(cursor: Cursor, declarator: Declarator, context: DeclarationContext): InitDeclarator {
  if (signatureOf(declarator)) {
    if (cursor.accept('=')) {
      const word = cursor.tokens.text(cursor.at++);
      return Object.assign(declarator, { definedAs: word === 'default' || word === 'delete' ? word : 'pure' } as const);
    }
    if (cursor.text === ';' || cursor.text === ',') return declarator;
    return Object.assign(declarator, { body: parseFunctionBody(cursor, declarator) });
  }
  if (context.place === 'class' && cursor.accept(':')) {
    const start = cursor.at;
    while (!cursor.isDone && !/^[,;={]$/.test(cursor.text) && cursor.keyword?.class !== 'attribute') skipBalanced(cursor);
    const bitWidth = deferExpression(cursor, { start, end: cursor.at });
    return {
      ...declarator,
      bitWidth,
      attributes: parseAttributes(cursor, [...declarator.attributes]),
      initializer: parseInitializer(cursor),
    };
  }
  const initializer = parseInitializer(cursor);
  return initializer ? Object.assign(declarator, { initializer }) : declarator;
}

function parseInitializer(cursor: Cursor): Initializer | undefined {
  const { at: start, tokens } = cursor;
  if (tokens.isCpp && cursor.text === '(') {
    const value = deferArguments(cursor);
    return { form: 'parentheses', start, end: cursor.at, value };
  }
  const form = cursor.accept('=') ? 'equals' : 'braces';
  if (form === 'braces' && (cursor.text !== '{' || !tokens.isCpp)) return undefined;
  const first = cursor.at;
  if (cursor.text === '{' && tokens.isClosed(first)) cursor.group('{');
  else skipExpression(cursor);
  return { form, start, end: cursor.at, value: deferExpression(cursor, { start: first, end: cursor.at }) };
}

/** Stops at `,` or `;`, and also where a half-typed expression runs into the next declaration. */
export function skipExpression(cursor: Cursor, stopsAtComma = true): void {
  const { at: start, tokens } = cursor;
  let isOpen = false;
  while (!cursor.isDone && cursor.text !== ';' && (cursor.text !== ',' || isOpen || !stopsAtComma)) {
    if (startsDeclarationLine(cursor, cursor.at === start)) return;
    isOpen ||= /^[[({]$/.test(cursor.text) && !tokens.isClosed(cursor.at);
    skipBalanced(cursor);
  }
}

function startsDeclarationLine(cursor: Cursor, isFirst: boolean): boolean {
  const { tokens, at } = cursor;
  if (tokens.kind(at) !== TokenKind.Identifier || !tokens.stream.startsLine(at) || tokens.text(at - 1) === 'new') return false;
  const keywordClass = cursor.keyword?.class;
  if (cursor.text === '__extension__' || (isFirst && !keywordClass)) return false;
  const beginsType = !keywordClass || keywordClass === 'type' || keywordClass === 'modifier' || keywordClass === 'tag';
  return beginsType && (tokens.kind(at + 1) === TokenKind.Identifier || (keywordClass === 'type' && cursor.peek() === '*'));
}
