// The grammars cannot know which names are types or templates, and so misread `(n) - 1` and `a < b && c > (d)`.
// Each operand is therefore read first and shown to them as `0`; they decide how the operators bind.
import { LIMITS } from '../base/limits';
import { TokenKind } from '../preprocess/spellings';
import type { Span } from '../preprocess/tokenStream';
import { SyntaxFault, TOO_DEEP, type Cursor } from './cursor';
import { shapeOf, type Shape } from './grammar';
import { parseName, splitAtCommas } from './names';
import { parseCastType, parsePrimary } from './primaries';
import type { Code, Expression, Name, TypeId } from './tree';

interface Atom extends Span {
  /** What the grammar sees. */
  shown: string;
  readonly operand?: Expression;
  readonly castTo?: TypeId;
  readonly member?: Name;
  readonly operator?: string;
}

const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;
const PREFIX_WORDS = new Set(['throw', 'delete', 'co_await', 'co_yield', '__real__', '__imag__']);
// Same precedence, and nothing that a grammar could take for a template.
const STAND_INS: Record<string, string> = { '<': '<=', '>': '>=', '.*': '*', '->*': '*' };

export function deferExpression(cursor: Cursor, span: Span): Code {
  return cursor.defer(span, parseExpression);
}

/** Takes `(a, b)` at the cursor. */
export function deferArguments(cursor: Cursor): Code {
  const start = cursor.at;
  const inside = cursor.group('(');
  return cursor.defer({ start, end: cursor.at }, (owner): Expression => ({
    kind: 'arguments',
    start,
    end: inside.end + 1,
    items: splitAtCommas(owner.over(inside)).map((span) => parseExpression(owner.over(span))),
  }));
}

/** Parses all that is left to the cursor. A fault gives an `invalid` node. */
export function parseExpression(cursor: Cursor): Expression {
  const { at: start, end } = cursor;
  try {
    if (cursor.tokens.isCpp && end - start > 1 && cursor.tokens.text(end - 1) === '...') {
      return { kind: 'expansion', start, end, operand: parseExpression(cursor.over({ start, end: end - 1 })) };
    }
    if (end - start === 2 && cursor.text === '-' && cursor.tokens.kind(start + 1) === TokenKind.Number) {
      return { kind: 'unary', start, end, operator: '-', operand: { kind: 'number', start: start + 1, end } };
    }
    const atoms = readAtoms(cursor);
    if (atoms.length === 1 && atoms[0].operand) return atoms[0].operand;
    const shape = atoms.length > 0 ? shapeOf(atoms.map((atom) => atom.shown)) : undefined;
    if (!shape) throw new SyntaxFault();
    return build(shape, atoms, cursor);
  } catch (error) {
    if (error instanceof SyntaxFault) return { kind: 'invalid', start, end, reason: error.reason };
    if (error instanceof RangeError) return { kind: 'invalid', start, end, reason: TOO_DEEP };
    throw error;
  }
}

function readAtoms(cursor: Cursor): Atom[] {
  const atoms: Atom[] = [];
  let wantsOperand = true;
  let depth = 0;
  while (!cursor.isDone) {
    if (cursor.accept('__extension__')) continue;
    const { at: start, text } = cursor;
    const operand: Expression | undefined = wantsOperand ? parsePrimary(cursor) : undefined;
    const castTo = wantsOperand && !operand ? parseCastType(cursor) : undefined;
    if (operand) {
      // The grammars assign only to what looks like a variable.
      atoms.push({ start, end: cursor.at, shown: ASSIGNMENT.test(cursor.text) ? 'x' : '0', operand });
      wantsOperand = false;
    } else if (castTo) {
      atoms.push({ start, end: cursor.at, shown: '(int)', castTo });
    } else if (!wantsOperand && (text === '.' || text === '->')) {
      cursor.at++;
      if (cursor.tokens.isCpp) cursor.accept('template');
      const member = parseName(cursor);
      atoms.push({ start, end: cursor.at, shown: `${text}x`, member });
    } else {
      cursor.at++;
      const word = cursor.tokens.keyword(start)?.word;
      if (word === 'delete' && cursor.text === '[') cursor.group('[');
      const isPrefixWord = word !== undefined && (PREFIX_WORDS.has(word) || cursor.tokens.keyword(start)?.class === 'query');
      if (!isPrefixWord && /^\w/.test(text)) throw new SyntaxFault();
      atoms.push({ start, end: cursor.at, shown: isPrefixWord ? '!' : (STAND_INS[text] ?? text), operator: word ?? text });
      if (text === '(' || text === '[') depth++;
      else if (text === ')' || text === ']') depth--;
      if (depth > LIMITS.nesting) throw new SyntaxFault(TOO_DEEP);
      if (text !== '++' && text !== '--') wantsOperand = text !== ')' && text !== ']' && text !== '...';
    }
  }
  return atoms;
}

function build(shape: Shape, atoms: readonly Atom[], cursor: Cursor): Expression {
  const { first, last, children } = shape;
  const { start, operand, operator = '', castTo } = atoms[first];
  if (first === last && operand) return operand;
  const { end, member } = atoms[last];
  const child = (index: number): Expression => build(children.at(index)!, atoms, cursor);
  const infix = (): string => atoms[children[0].last + 1].operator ?? '';

  switch (shape.type) {
    case 'parenthesized_expression':
      return { kind: 'parentheses', start, end, operand: child(0) };
    case 'parameter_pack_expansion':
      return { kind: 'expansion', start, end, operand: child(0) };
    case 'unary_expression':
    case 'pointer_expression':
      return cursor.tokens.keyword(start)?.class === 'query'
        ? queryOn(operator, start, child(0))
        : { kind: 'unary', start, end, operator, operand: child(0) };
    case 'update_expression':
      return children[0].first > first
        ? { kind: 'unary', start, end, operator, operand: child(0) }
        : { kind: 'postfix', start, end, operator: infix(), operand: child(0) };
    case 'binary_expression':
    case 'comma_expression':
      return { kind: 'binary', start, end, operator: infix(), left: child(0), right: child(1) };
    case 'assignment_expression':
      return { kind: 'assignment', start, end, operator: infix(), left: child(0), right: child(1) };
    case 'conditional_expression':
      return {
        kind: 'conditional',
        start,
        end,
        condition: child(0),
        whenTrue: children.length > 2 ? child(1) : undefined,
        whenFalse: child(-1),
      };
    case 'call_expression':
      return {
        kind: 'call',
        start,
        end,
        callee: child(0),
        items: children[1].children.map((item) => build(item, atoms, cursor)),
      };
    case 'subscript_expression': {
      const indices = children[1].type === 'subscript_argument_list' ? children[1].children : [children[1]];
      if (indices.length !== 1) break;
      return { kind: 'index', start, end, object: child(0), index: build(indices[0], atoms, cursor) };
    }
    case 'field_expression':
      if (member) return { kind: 'member', start, end, object: child(0), name: member, isArrow: atoms[last].shown === '->x' };
      break;
    case 'cast_expression':
      if (castTo) return { kind: 'cast', start, end, style: 'c', type: castTo, operand: child(-1) };
      break;
  }
  throw new SyntaxFault();
}

/** `sizeof a[0]`, without parentheses. */
function queryOn(keyword: string, start: number, subject: Expression): Expression {
  const operand = { start: subject.start, end: subject.end, asType: undefined, asExpression: subject, isExpansion: false };
  return { kind: 'query', start, end: subject.end, keyword, operands: [operand] };
}
