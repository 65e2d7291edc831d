import { calleeOf, variableNamed } from '../../arrays/flow/expressions';
import type { ArrayModel } from '../../arrays/model';
import type { Visit } from '../../arrays/outline';
import type { Unit } from '../../arrays/unit';
import { arrayAt } from '../../arrays/uses';
import { fixed } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import { ListScanner, type Designator } from '../../syntax/listScanner';
import type { Code, Expression } from '../../syntax/tree';
import { childExpressions, contains } from '../../syntax/walk';
import type { Variable } from '../../types/entities';
import { isList, itemsOf } from '../../usage/rows';
import type { WrittenList } from '../rule';

const BRACE = new Set([fixed('{')]);

export interface ListPlace {
  readonly visit: Visit;
  /** At the element that holds the token. */
  readonly scanner: ListScanner;
  /** The one that holds the token. */
  readonly designator?: Designator;
  /** The array that the statement's declarator declares. */
  readonly array?: ArrayModel;
}

/** For a token that stands directly in a braced list, or in one of its designators. */
export function listAround(unit: Unit, token: number): ListPlace | undefined {
  const found = unit.outline.expressionsAt(token);
  const list = found?.path.findLast((each) => each.kind === 'list');
  if (!found || list?.kind !== 'list') return undefined;
  const scanner = new ListScanner(unit.tokens, list);
  while (scanner.hasElement && scanner.end <= token) scanner.next();
  const designator = scanner.designators.find((each) => contains(each, token));
  let top = scanner.start;
  while (top < token) top = unit.tokens.after(top);
  if (!designator && top !== token) return undefined;
  const { visit } = found;
  const declarators = visit.statement.kind === 'simple' ? visit.statement.declarators : [];
  const name = declarators.find(({ initializer }) => initializer && contains(initializer, token))?.name;
  return { visit, scanner, designator, array: name && arrayAt(unit, name.last.token) };
}

/** A list and all the lists inside it. */
export function listsIn(unit: Unit, list: Span): Span[] {
  return [list, ...itemsOf(unit, list).flatMap((item) => (isList(unit, item) ? listsIn(unit, item) : []))];
}

export function arrayGivenBy(unit: Unit, { visit, declarator }: WrittenList): ArrayModel | undefined {
  const variable = declarator && unit.outline.variableOf(visit, declarator);
  return variable && unit.arrayOf(variable);
}

/** The outermost braced lists of a statement. */
export function* writtenListsOf(unit: Unit, visit: Visit): Generator<WrittenList> {
  const { statement, scope } = visit;
  if (statement.kind === 'simple') {
    for (const declarator of statement.declarators) {
      for (const { name, value } of declarator.body?.memberInitializers ?? []) {
        const field = scope.find(name.last.text, Infinity).find((each) => each.kind === 'variable');
        yield* listsOfCode(unit, value, { visit, ...givenTo(field) });
      }
      const specifiers = declarator.derivations.length === 0 ? statement.specifiers : undefined;
      const value = declarator.initializer?.value;
      if (value) yield* listsOfCode(unit, value, { visit, specifiers, declarator, name: declarator.name?.last.text });
    }
  } else if ((statement.kind === 'return' || statement.kind === 'expression') && statement.code) {
    const specifiers = statement.kind === 'return' ? visit.function?.declaration.specifiers : undefined;
    yield* listsOfCode(unit, statement.code, { visit, specifiers });
  }
}

/** What a list in some place would be the value of. */
type Receiver = Omit<WrittenList, 'list'>;

function givenTo(variable: Variable | undefined): Partial<Receiver> {
  const site = variable?.sites[0];
  return {
    name: variable?.name,
    specifiers: site?.declarator.derivations.every(({ kind }) => kind === 'reference') ? site.declaration.specifiers : undefined,
  };
}

function listsOfCode(unit: Unit, code: Code, receiver: Receiver): WrittenList[] {
  if (isList(unit, code)) return [{ ...receiver, list: code }];
  return unit.tokens.find(code, BRACE) < 0 ? [] : listsOfExpression(unit, code.parsed, receiver);
}

function listsOfExpression(unit: Unit, node: Expression, receiver: Receiver): WrittenList[] {
  const { visit } = receiver;
  if (node.kind === 'list') return [{ ...receiver, list: node }];
  if (node.kind === 'lambda' || unit.tokens.find(node, BRACE) < 0) return [];
  if (node.kind === 'construct') {
    return listsOfExpression(unit, node.initializer, { ...receiver, specifiers: node.type.specifiers });
  }
  const callee = node.kind === 'call' ? calleeOf(node) : undefined;
  // `insert` also takes one pair, whose two parts may be lists.
  const insertsRows =
    node.kind === 'call' &&
    callee?.name === 'insert' &&
    node.items.length === 1 &&
    isList(unit, node.items[0]) &&
    itemsOf(unit, node.items[0]).length > 2;
  const target = node.kind === 'assignment' ? node.left : insertsRows ? callee.object : undefined;
  const passesItOn = node.kind === 'new' || (node.kind === 'arguments' && node.items.length === 1);
  const inner = passesItOn ? receiver : { visit, ...(target && givenTo(variableNamed(target, visit.scope))) };
  return childExpressions(unit.tokens, node, () => true).flatMap((child) => listsOfExpression(unit, child, inner));
}
