import { fixed } from '../preprocess/spellings';
import type { Span } from '../preprocess/tokenStream';
import { ListScanner } from './listScanner';
import { NONE } from './names';
import type { Tokens } from './tokens';
import type { Block, Code, Expression, SimpleDeclaration, Statement, TypeId } from './tree';

export function contains(span: Span, token: number): boolean {
  return span.start <= token && token < span.end;
}

function boundsOf({ declarator }: Pick<TypeId, 'declarator'>): Code[] {
  return declarator.derivations.flatMap((each) => (each.kind === 'array' && each.length ? [each.length] : []));
}

/** Statements directly inside a statement, in source order. Function bodies are not entered. */
export function childStatements(statement: Statement): readonly Statement[] {
  switch (statement.kind) {
    case 'block':
      return statement.statements.parsed;
    case 'if':
      return [statement.init, statement.condition, statement.body, statement.otherwise].filter((each) => each !== undefined);
    case 'do':
      return [statement.body, statement.condition];
    case 'switch':
    case 'while':
    case 'for':
      return [statement.init, statement.condition, statement.body].filter((each) => each !== undefined);
    case 'for-range':
      return [statement.init, statement.variable, statement.body].filter((each) => each !== undefined);
    case 'case':
    case 'label':
      return [statement.body];
    case 'try':
      return [statement.body, ...statement.handlers];
    default:
      return [];
  }
}

/** The expressions that a statement holds itself, rather than through a child statement. */
export function ownCode(statement: Statement): Code[] {
  const present = (...codes: (Code | undefined)[]): Code[] => codes.filter((each) => each !== undefined);
  switch (statement.kind) {
    case 'expression':
    case 'return':
      return present(statement.code);
    case 'for':
      return present(statement.step);
    case 'for-range':
      return [statement.range];
    case 'case':
      return present(statement.first, statement.last);
    case 'assertion':
      return [statement.condition];
    case 'simple':
      return statement.declarators.flatMap((declarator) => [
        ...boundsOf({ declarator }),
        ...present(declarator.initializer?.value),
      ]);
    default:
      return [];
  }
}

/**
 * Expressions directly inside an expression. Lambda bodies are not entered, and of a list only the elements that
 * `wanted` picks are parsed.
 */
export function childExpressions(tokens: Tokens, expression: Expression, wanted: (span: Span) => boolean): readonly Expression[] {
  switch (expression.kind) {
    case 'parentheses':
    case 'expansion':
    case 'unary':
    case 'postfix':
    case 'cast':
      return [expression.operand];
    case 'binary':
    case 'assignment':
    case 'fold':
      return [expression.left, expression.right].filter((each) => each !== undefined);
    case 'conditional':
      return [expression.condition, expression.whenTrue, expression.whenFalse].filter((each) => each !== undefined);
    case 'call':
      return [expression.callee, ...expression.items];
    case 'arguments':
      return expression.items;
    case 'index':
      return [expression.object, expression.index];
    case 'member':
      return [expression.object];
    case 'construct':
      return [expression.initializer];
    case 'new':
      return [
        ...boundsOf(expression.type).map((bound) => bound.parsed),
        ...(expression.initializer ? [expression.initializer] : []),
      ];
    case 'query':
      return expression.operands.map((operand) => operand.asExpression);
    case 'generic':
      return [expression.subject.parsed, ...expression.choices.map((choice) => choice.value.parsed)];
    case 'list': {
      const elements: Expression[] = [];
      for (const scanner = new ListScanner(tokens, expression); scanner.hasElement; scanner.next()) {
        if (wanted(scanner)) elements.push(scanner.parse());
      }
      return elements;
    }
    default:
      return [];
  }
}

const [SQUARE, END_SQUARE, PAREN, END_PAREN, BRACE] = [...'[](){'].map(fixed);

function mayHoldBody(tokens: Tokens, { start, end }: Span): boolean {
  const { ids } = tokens.stream;
  for (let at = start; at < end; at++) {
    if (ids[at] === PAREN && ids[at + 1] === BRACE) return true;
    if (
      ids[at] === SQUARE &&
      tokens.isCpp &&
      ids[at - 1] !== END_SQUARE &&
      ids[at - 1] !== END_PAREN &&
      !tokens.isIdentifier(at - 1)
    ) {
      return true;
    }
  }
  return false;
}

const SHORT_CODE = 100;
const bodiesByCode = new WeakMap<Code, readonly (SimpleDeclaration | Block)[]>();

/** The lambdas and GNU statement expressions in some code, without those inside them. Kept, since a list's elements are parsed anew each time. */
export function nestedBodies(tokens: Tokens, code: Code): readonly (SimpleDeclaration | Block)[] {
  const wanted = (span: Span): boolean => mayHoldBody(tokens, span);
  const search = (node: Expression): (SimpleDeclaration | Block)[] =>
    node.kind === 'lambda'
      ? [node.declaration]
      : node.kind === 'statements'
        ? [node.body]
        : childExpressions(tokens, node, wanted).filter(wanted).flatMap(search);
  // Looking through a few tokens again costs less than remembering them.
  if (code.end - code.start < SHORT_CODE && !wanted(code)) return NONE;
  if (!bodiesByCode.has(code)) bodiesByCode.set(code, wanted(code) ? search(code.parsed) : NONE);
  return bodiesByCode.get(code)!;
}

/** The expressions that contain a token, outermost first. */
export function expressionPath(tokens: Tokens, root: Expression, token: number): Expression[] {
  const holdsToken = (span: Span): boolean => contains(span, token);
  const path: Expression[] = [];
  for (let node: Expression | undefined = root; node; node = childExpressions(tokens, node, holdsToken).find(holdsToken)) {
    path.push(node);
  }
  return path;
}

export function withoutParentheses(expression: Expression): Expression {
  return expression.kind === 'parentheses' ? withoutParentheses(expression.operand) : expression;
}
