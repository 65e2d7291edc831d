import { LIMITS } from '../base/limits';
import { TokenKind } from '../preprocess/spellings';
import type { Span } from '../preprocess/tokenStream';
import { parseAttributes } from './attributes';
import { SyntaxFault, type Cursor } from './cursor';
import { parseDeclaration, parseSimpleDeclaration, skipExpression, withRecovery } from './declarations';
import { signatureOf } from './declarators';
import { deferArguments, deferExpression } from './expressions';
import { namesType, newNameScope, noteName, Role } from './nameRoles';
import { NONE, parseName, startsName } from './names';
import type { Block, Declarator, FunctionBody, Statement } from './tree';
import { isStrayCall } from './unreadMacros';

const DECLARATION_WORDS = new Set(['using', 'namespace', 'static_assert', 'typename', 'alignas', '__attribute__', '__declspec']);
const IN_BLOCK = { place: 'block' } as const;

// function body: old-style parameter declarations, or `try`? (`:` member initializers)?; then a block
export function parseFunctionBody(cursor: Cursor, declarator: Declarator): FunctionBody | undefined {
  const { tokens } = cursor;
  if (!tokens.isCpp) skipOldStyleParameters(cursor);
  const isTryBlock = cursor.acceptKeyword('try');
  const owner = cursor.names;
  cursor.names = newNameScope(owner);
  const memberInitializers: FunctionBody['memberInitializers'][number][] = [];
  if (cursor.accept(':')) {
    do {
      const name = parseName(cursor);
      const start = cursor.at;
      const value =
        cursor.text === '(' ? deferArguments(cursor) : deferExpression(cursor, { start, end: cursor.group('{').end + 1 });
      memberInitializers.push({ name, value });
      cursor.accept('...');
    } while (cursor.accept(','));
  }
  const block = cursor.text === '{' ? parseBlock(cursor, declarator) : undefined;
  cursor.names = owner;
  if (isTryBlock) parseHandlers(cursor);
  return block && { block, memberInitializers };
}

function skipOldStyleParameters(cursor: Cursor): void {
  const { tokens } = cursor;
  let at = cursor.at;
  while (at < cursor.end && tokens.text(at) !== '{' && tokens.text(at) !== '=') at = tokens.after(at);
  if (tokens.text(at) === '{' && tokens.text(at - 1) === ';') cursor.at = at;
}

export function parseBlock(cursor: Cursor, ownerFunction?: Declarator): Block {
  const { at: start, tokens } = cursor;
  const runsToEnd = tokens.after(start) === start + 1;
  const inside = runsToEnd ? { start: start + 1, end: cursor.end } : tokens.inside(start);
  cursor.at = runsToEnd ? cursor.end : tokens.after(start);
  const statements = cursor.defer(inside, (body): Statement[] => {
    if (body.depth > LIMITS.nesting) return [{ kind: 'invalid', ...inside }];
    body.names = newNameScope(body.names);
    for (const { declarator } of (ownerFunction && signatureOf(ownerFunction)?.list.parsed.parameters) ?? NONE) {
      if (declarator.name) noteName(body.names, declarator.name.last.text, Role.Value);
    }
    const parsed: Statement[] = [];
    while (!body.isDone) parsed.push(withRecovery(body, () => parseStatement(body)));
    return parsed;
  });
  return { kind: 'block', start, end: cursor.at, statements };
}

function parseHandlers(cursor: Cursor): Block[] {
  const handlers: Block[] = [];
  while (cursor.acceptKeyword('catch')) {
    cursor.group('(');
    handlers.push(parseBlock(cursor));
  }
  return handlers;
}

function parseBody(cursor: Cursor): Statement {
  return cursor.isDone ? { kind: 'empty', start: cursor.at, end: cursor.at } : cursor.nested(() => parseStatement(cursor));
}

function parseStatement(cursor: Cursor): Statement {
  const start = cursor.at;
  parseAttributes(cursor);
  const word = cursor.keyword?.word;
  switch (cursor.text === '{' ? '{' : word) {
    case '{':
      return parseBlock(cursor);
    case 'if':
      return parseIf(cursor);
    case 'for':
      return parseFor(cursor);
    case 'switch':
    case 'while': {
      cursor.at++;
      const head = parseCondition(cursor);
      const body = parseBody(cursor);
      return { kind: word as 'switch' | 'while', start, end: cursor.at, ...head, body };
    }
    case 'do': {
      cursor.at++;
      const body = parseBody(cursor);
      cursor.expect('while');
      const head = parseCondition(cursor);
      cursor.accept(';');
      return { kind: 'do', start, end: cursor.at, ...head, body };
    }
    case 'case':
    case 'default':
      return parseCase(cursor);
    case 'try': {
      cursor.at++;
      const body = parseBody(cursor);
      const handlers = parseHandlers(cursor);
      return { kind: 'try', start, end: cursor.at, body, handlers };
    }
    case 'return':
    case 'co_return': {
      cursor.at++;
      const span = skipToEnd(cursor);
      return { kind: 'return', start, end: cursor.at, code: span.end > span.start ? deferExpression(cursor, span) : undefined };
    }
    case 'break':
    case 'continue':
    case 'goto':
    case 'asm':
      skipToEnd(cursor);
      return { kind: word as 'break' | 'continue' | 'goto' | 'asm', start, end: cursor.at };
  }
  if (cursor.isIdentifier && cursor.peek() === ':') {
    cursor.at += 2;
    const body = parseBody(cursor);
    return { kind: 'label', start, end: cursor.at, body };
  }
  if (cursor.accept(';')) return { kind: cursor.tokens.keyword(start)?.word === 'asm' ? 'asm' : 'empty', start, end: cursor.at };
  return parseSimpleStatement(cursor, start);
}

function skipToEnd(cursor: Cursor): Span {
  const start = cursor.at;
  skipExpression(cursor, false);
  const end = cursor.at;
  cursor.accept(';');
  return { start, end };
}

/** `start` is before any attributes, which belong to a declaration. */
function parseSimpleStatement(cursor: Cursor, start = cursor.at): Statement {
  if (startsDeclaration(cursor)) {
    cursor.at = start;
    return parseDeclaration(cursor, IN_BLOCK);
  }
  const span = skipToEnd(cursor);
  if (span.end === span.start) throw new SyntaxFault();
  return { kind: 'expression', start, end: cursor.at, code: deferExpression(cursor, span) };
}

function startsDeclaration(owner: Cursor): boolean {
  const { tokens } = owner;
  const cursor = owner.over({ start: owner.at, end: owner.end });
  while (cursor.accept('__extension__'));
  const { keyword } = cursor;
  const opensPointer = (): boolean =>
    cursor.text === '(' && /^[*&]/.test(cursor.peek()) && /^[[(=;]$/.test(tokens.text(tokens.after(cursor.at)));
  if (keyword?.class === 'type' && tokens.isCpp && /^[({]$/.test(cursor.peek())) return cursor.at++ >= 0 && opensPointer();
  if (keyword) return /^(type|modifier|tag|computed)$/.test(keyword.class) || DECLARATION_WORDS.has(keyword.word);
  if (!startsName(cursor)) return false;
  if (isStrayCall(cursor, false)) return true;

  const name = cursor.attempt(() => parseName(cursor));
  if (!name || cursor.isDone) return false;
  const isType = namesType(cursor.names, name);
  if (tokens.kind(cursor.at) === TokenKind.Identifier) return isType === true || !tokens.stream.startsLine(cursor.at);
  if (isType === false) return false;
  if (cursor.text === '(') return isType === true && (!tokens.isCpp || opensPointer());
  const afterName = cursor.at;
  while (/^(\*|&|&&|const)$/.test(cursor.text)) cursor.at++;
  return cursor.at > afterName && (isType === true || (cursor.isIdentifier && /^[=;,[:]$/.test(cursor.peek())));
}

function findOutsideBrackets(cursor: Cursor, text: string): number {
  let conditionals = 0;
  for (let at = cursor.at; at < cursor.end; at = cursor.tokens.after(at)) {
    const each = cursor.tokens.text(at);
    if (each === text && conditionals === 0) return at;
    if (each === '?') conditionals++;
    else if (each === ':' && conditionals > 0) conditionals--;
  }
  return -1;
}

function parseInit(head: Cursor): Statement | undefined {
  return head.accept(';') ? undefined : parseSimpleStatement(head);
}

/** Only `T x = …` or `T x{…}` declares; `a * b` and `a && b` do not. */
function parseTest(head: Cursor): Statement {
  const span = { start: head.at, end: head.end };
  const declares =
    head.tokens.isCpp &&
    startsDeclaration(head) &&
    (findOutsideBrackets(head, '=') >= 0 || head.tokens.text(head.end - 1) === '}');
  return declares ? parseSimpleDeclaration(head, IN_BLOCK) : { kind: 'expression', ...span, code: deferExpression(head, span) };
}

function parseCondition(cursor: Cursor): { init?: Statement; condition: Statement } {
  const head = cursor.over(cursor.group('('));
  const init = findOutsideBrackets(head, ';') >= 0 ? parseInit(head) : undefined;
  return { init, condition: parseTest(head) };
}

function parseIf(cursor: Cursor): Statement {
  const start = cursor.at++;
  cursor.accept('constexpr');
  // `if consteval` reads as the expression `consteval`, which is true whenever we evaluate.
  const test = { start: cursor.at, end: cursor.at + (cursor.text === '!' ? 2 : 1) };
  const isConsteval = cursor.tokens.text(test.end - 1) === 'consteval';
  if (isConsteval) cursor.at = test.end;
  const head = isConsteval ? { condition: parseTest(cursor.over(test)) } : parseCondition(cursor);
  const body = parseBody(cursor);
  const otherwise = cursor.accept('else') ? parseStatement(cursor) : undefined;
  return { kind: 'if', start, end: cursor.at, ...head, body, otherwise };
}

function parseFor(cursor: Cursor): Statement {
  const start = cursor.at++;
  const head = cursor.over(cursor.group('('));
  const init = findOutsideBrackets(head, ';') >= 0 ? parseInit(head) : undefined;
  const semicolon = findOutsideBrackets(head, ';');
  if (semicolon < 0) {
    const colon = findOutsideBrackets(head, ':');
    if (colon < 0) throw new SyntaxFault();
    const variable = parseSimpleDeclaration(head.over({ start: head.at, end: colon }), IN_BLOCK);
    const body = parseBody(cursor);
    return {
      kind: 'for-range',
      start,
      end: cursor.at,
      init,
      variable,
      range: deferExpression(head, { start: colon + 1, end: head.end }),
      body,
    };
  }
  const condition = semicolon > head.at ? parseTest(head.over({ start: head.at, end: semicolon })) : undefined;
  const step = semicolon + 1 < head.end ? deferExpression(head, { start: semicolon + 1, end: head.end }) : undefined;
  const body = parseBody(cursor);
  return { kind: 'for', start, end: cursor.at, init, condition, step, body };
}

/** Each label is a statement of its own where another follows, so that a thousand in a row do not nest. */
function parseCase(cursor: Cursor): Statement {
  const start = cursor.at++;
  const colon = findOutsideBrackets(cursor, ':');
  if (colon < 0) throw new SyntaxFault();
  const dots = findOutsideBrackets(cursor.over({ start: cursor.at, end: colon }), '...');
  const first = colon > cursor.at ? deferExpression(cursor, { start: cursor.at, end: dots < 0 ? colon : dots }) : undefined;
  const last = dots < 0 ? undefined : deferExpression(cursor, { start: dots + 1, end: colon });
  cursor.at = colon + 1;
  const body: Statement = cursor.text === 'case' ? { kind: 'empty', start: cursor.at, end: cursor.at } : parseBody(cursor);
  return { kind: 'case', start, end: cursor.at, first, last, body };
}
