// Most declarations are functions of the form `static int *name(…)`, and few of them are ever asked about. Finding the name
// and the end of one is several times cheaper than parsing it, so the rest waits.
import { LIMITS } from '../base/limits';
import { fixed, TokenKind } from '../preprocess/spellings';
import type { Cursor } from './cursor';
import { parseFunctionDeclaration } from './declarations';
import { opensParameters } from './declarators';
import { DeferredDeclaration } from './deferredDeclaration';
import { noteMember, Role } from './nameRoles';
import type { Tokens } from './tokens';
import type { SimpleDeclaration } from './tree';

const [PAREN, BRACE, SEMICOLON, STAR, AMPERSAND, SCOPE] = ['(', '{', ';', '*', '&', '::'].map(fixed);
const [OPERATOR, TEMPLATE, TYPENAME, CLASS] = ['operator', 'template', 'typename', 'class'].map(fixed);
const [LESS, GREATER, COMMA] = ['<', '>', ','].map(fixed);
const MODIFIERS = new Set(['const', 'volatile', 'restrict', 'static', 'extern', 'inline', 'constexpr', '_Noreturn']);
const MOST_TYPE_WORDS = 4;

export class PlainFunction extends DeferredDeclaration {
  constructor(
    start: number,
    end: number,
    readonly name: string,
    readonly declaratorStart: number,
    cursor: Cursor,
  ) {
    super(start, end, cursor);
  }

  protected parse(cursor: Cursor): SimpleDeclaration {
    return parseFunctionDeclaration(cursor);
  }
}

// plain function: head? modifiers type modifiers (`*` modifiers)* `&`? (name | `operator` sign) `(` … `)`
//   (attribute | qualifier)* (`;` | `{` … `}`)
/** Undefined, with the cursor where it was, for any other declaration. */
export function skimFunction(cursor: Cursor, isMember: boolean): PlainFunction | undefined {
  const { at: start, tokens, names, depth } = cursor;
  const { ids } = tokens.stream;
  const isTemplate = tokens.isCpp && ids[start] === TEMPLATE;
  const declaratorStart = specifiersEnd(tokens, isTemplate ? headEnd(tokens, start) : start);
  if (declaratorStart < 0 || depth > LIMITS.nesting / 2) return undefined;
  let name = declaratorStart;
  while (ids[name] === STAR) name = modifiersEnd(tokens, name + 1);
  if (tokens.isCpp && ids[name] === AMPERSAND) name++;
  const isOperator = tokens.isCpp && ids[name] === OPERATOR && tokens.kind(name + 1) === TokenKind.Punctuator;
  const parameters = name + (isOperator ? 2 : 1);
  if (!opensGroup(tokens, parameters) || !(isOperator ? ids[name + 1] !== PAREN : tokens.isIdentifier(name))) return undefined;
  const last = suffixEnd(tokens, tokens.after(parameters));
  const end = tokens.after(last);
  const hasBody = ids[last] === BRACE && tokens.isClosed(last);
  // Telling a template's prototype from a variable takes the names of its parameters.
  if (end > cursor.end || !(hasBody || (ids[last] === SEMICOLON && (isMember || !isTemplate)))) return undefined;

  cursor.at = parameters;
  const isFunction = !tokens.isCpp || isMember || hasBody || opensParameters(cursor);
  cursor.at = isFunction ? end : start;
  if (!isFunction) return undefined;
  const text = isOperator ? `operator${tokens.text(name + 1)}` : tokens.text(name);
  noteMember(names, text, isTemplate ? Role.ValueTemplate : Role.Value);
  return new PlainFunction(start, end, text, declaratorStart, cursor);
}

// head: `template` `<` (`class` | `typename`) name (`,` (`class` | `typename`) name)* `>`
/** For any other head, its own start, where no type begins. */
function headEnd(tokens: Tokens, start: number): number {
  const { ids } = tokens.stream;
  let at = start + 1;
  while (
    ids[at] === (at === start + 1 ? LESS : COMMA) &&
    (ids[at + 1] === CLASS || ids[at + 1] === TYPENAME) &&
    tokens.isIdentifier(at + 2)
  ) {
    at += 3;
  }
  return at > start + 1 && ids[at] === GREATER ? at + 1 : start;
}

/** -1 unless there is exactly one type, of built-in words or a name without template arguments. */
function specifiersEnd(tokens: Tokens, start: number): number {
  const { ids } = tokens.stream;
  let at = modifiersEnd(tokens, start);
  let words = 0;
  for (; tokens.keyword(at)?.class === 'type'; words++) at = modifiersEnd(tokens, at + 1);
  if (words > 0) return words <= MOST_TYPE_WORDS ? at : -1;
  // In C++ a tag declares its name.
  if (!tokens.isCpp && tokens.keyword(at)?.class === 'tag') at++;
  while (tokens.isCpp && ids[at + 1] === SCOPE && tokens.isIdentifier(at)) at += 2;
  return tokens.isIdentifier(at) ? modifiersEnd(tokens, at + 1) : -1;
}

/** Attributes count as modifiers. */
function modifiersEnd(tokens: Tokens, at: number): number {
  for (let keyword; (keyword = tokens.keyword(at));) {
    if (keyword.class === 'attribute' && opensGroup(tokens, at + 1)) at = tokens.after(at + 1);
    else if (MODIFIERS.has(keyword.word)) at++;
    else break;
  }
  return at;
}

function suffixEnd(tokens: Tokens, at: number): number {
  for (let keyword; (keyword = tokens.keyword(at));) {
    const isExceptionList = tokens.isCpp && (keyword.word === 'noexcept' || keyword.word === 'throw');
    if ((isExceptionList || keyword.class === 'attribute') && opensGroup(tokens, at + 1)) at = tokens.after(at + 1);
    else if (isExceptionList || (tokens.isCpp && tokens.text(at) === 'const')) at++;
    else break;
  }
  return at;
}

function opensGroup(tokens: Tokens, at: number): boolean {
  return tokens.stream.ids[at] === PAREN && tokens.isClosed(at);
}
