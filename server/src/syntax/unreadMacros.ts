// Names in a declaration that can only be macros from an unread header, or a vendor's keywords. None of them may hide an array.
import { TokenKind } from '../preprocess/spellings';
import type { Cursor } from './cursor';
import { rolesOf } from './nameRoles';
import { NONE, parseOperands } from './names';
import type { Attribute } from './tree';

const MACRO_LIKE = /^(_[_A-Za-z]\w*|[A-Z][A-Z\d_]+)$/;
const PACKED = /^(_+packed_*|__attribute_packed__|_*([A-Z\d]+_+)*PACKED_*|PACK_STRUCT_STRUCT)$/;
const ALIGNED = /^(_+align(ed)?_*|_*([A-Z\d]+_+)*ALIGN(ED)?_*)$/;
const SOME_ATTRIBUTE = /^[A-Z\d_]*(?<![A-Z])(ATTR|ATTRIBUTE|PACK|ALIGN)(?![A-Z])[A-Z\d_]*$/;

/** The attribute that a macro of this name stands for wherever it is defined. */
export function usualMeaning(name: string): 'packed' | 'aligned' | undefined {
  return PACKED.test(name) ? 'packed' : ALIGNED.test(name) ? 'aligned' : undefined;
}

export function looksLikeMacro({ tokens, end }: Cursor, token: number): boolean {
  return token < end && tokens.isIdentifier(token) && MACRO_LIKE.test(tokens.text(token)) && !tokens.text(token).endsWith('_t');
}

/** Takes one, such as `PROGMEM` or `ALIGNED(4)`. */
export function parseStrayMacro(cursor: Cursor): Attribute {
  const meaning = usualMeaning(cursor.text);
  const start = cursor.at++;
  const inside = cursor.text === '(' ? cursor.group('(') : undefined;
  const operands = inside && meaning === 'aligned' ? parseOperands(cursor, inside) : NONE;
  const isUnderstood = meaning === 'packed' ? !inside : operands.length === 1;
  return { start, end: cursor.at, name: isUnderstood ? meaning! : 'unknown', operands, isUnread: true };
}

function afterMacro({ tokens }: Cursor, token: number): number {
  return tokens.text(token + 1) === '(' ? tokens.after(token + 1) : token + 1;
}

/** `ALIGNED(4)` with more of the declaration after it. */
export function isStrayCall(cursor: Cursor, hasType: boolean): boolean {
  const { tokens, at, names } = cursor;
  if (cursor.peek() !== '(' || !looksLikeMacro(cursor, at) || rolesOf(names, cursor.text, false) > 1) return false;
  let next = afterMacro(cursor, at);
  if (!hasType && tokens.stream.startsLine(next)) return false;
  while (tokens.keyword(next)?.class === 'modifier') next++;
  if (next >= cursor.end) return false;
  if (!tokens.isIdentifier(next)) {
    return hasType ? tokens.text(next) === '*' : /^(type|tag|computed)$/.test(tokens.keyword(next)?.class ?? '');
  }
  const after = looksLikeMacro(cursor, next) ? afterMacro(cursor, next) : next + 1;
  if (tokens.kind(after) === TokenKind.Identifier || /^(\*|::|<)$/.test(tokens.text(after))) {
    return !hasType || !tokens.stream.startsLine(next);
  }
  return hasType && (tokens.text(next + 1) === '[' || (!looksLikeMacro(cursor, next) && tokens.text(next + 1) === '('));
}

/** Adds those after `struct`, or after its closing brace. Any of them may change the layout. */
export function parseRecordMacros(cursor: Cursor, place: 'head' | 'tail', into: Attribute[]): void {
  const { tokens } = cursor;
  while (looksLikeMacro(cursor, cursor.at)) {
    const next = afterMacro(cursor, cursor.at);
    const isBeforeName = tokens.isIdentifier(next) && !tokens.stream.startsLine(next);
    const isTelling = usualMeaning(cursor.text) !== undefined || (place === 'tail' && SOME_ATTRIBUTE.test(cursor.text));
    const isStray =
      place === 'head'
        ? (isTelling && tokens.text(next) === '{') ||
          ((isTelling || !tokens.isCpp) && isBeforeName && tokens.text(next + 1) === '{')
        : (isTelling && !/^[[=]$/.test(tokens.text(next))) ||
          (isBeforeName && (!looksLikeMacro(cursor, next) || tokens.text(next + 1) === '['));
    if (!isStray) return;
    into.push(parseStrayMacro(cursor));
  }
}

/** After a variable's name or length: a macro, or the `@ address` and `_at_ address` of IAR and Keil. */
export function parseVariableSuffix(cursor: Cursor, isArray: boolean): Attribute | undefined {
  const { tokens, at: start } = cursor;
  if (cursor.text === '@' || cursor.text === '_at_') {
    while (!cursor.isDone && !/^[=;,]$/.test(cursor.text)) cursor.at = tokens.after(cursor.at);
    return { start, end: cursor.at, name: 'location', operands: NONE };
  }
  if (!cursor.isIdentifier) return undefined;
  const ending = tokens.text(afterMacro(cursor, start));
  const isStray = tokens.stream.startsLine(start)
    ? isArray && looksLikeMacro(cursor, start) && ending === '='
    : isArray || (looksLikeMacro(cursor, start) && /^[=;,]$/.test(ending));
  return isStray ? parseStrayMacro(cursor) : undefined;
}

/** Steps over those between a function's parameters and its body, such as `NOEXCEPT` or Keil's `interrupt 1`. */
export function skipFunctionMacros(cursor: Cursor): boolean {
  const { tokens, at: start } = cursor;
  if (!cursor.isIdentifier || cursor.text === 'override' || cursor.text === 'final') return false;
  const isMacro = looksLikeMacro(cursor, start);
  const isOnOwnLine = tokens.stream.startsLine(start);
  let end = start;
  while (end < cursor.end && (tokens.isIdentifier(end) || tokens.kind(end) === TokenKind.Number)) end = afterMacro(cursor, end);
  const ending = tokens.text(end);
  const isStray =
    ending === '{' ? isMacro || !isOnOwnLine : isMacro && !isOnOwnLine && /^(;|:|=|->|const|noexcept)$/.test(ending);
  // In C, `f(a) T a;` declares a parameter.
  if (!isStray || (!tokens.isCpp && ending === ';' && !looksLikeMacro(cursor, end - 1) && tokens.text(end - 1) !== ')')) {
    return false;
  }
  cursor.at = end;
  return true;
}
