import { variableNamed } from '../../arrays/flow/expressions';
import type { ArrayModel } from '../../arrays/model';
import type { Visit } from '../../arrays/outline';
import type { Unit } from '../../arrays/unit';
import { arrayAt } from '../../arrays/uses';
import { fixed } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import { ListScanner, type Designator } from '../../syntax/listScanner';
import type { Code, Expression } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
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

/** The outermost braced lists of a statement: those that initialize its variables, are assigned, or are returned. */
export function* writtenListsOf(unit: Unit, visit: Visit): Generator<WrittenList> {
  const { statement } = visit;
  const { tokens } = unit;
  if (statement.kind === 'simple') {
    for (const declarator of statement.declarators) {
      for (const { name, value } of declarator.body?.memberInitializers ?? []) {
        const field = visit.scope.find(name.last.text, Infinity).find((each) => each.kind === 'variable')?.sites[0];
        const specifiers = field?.declarator.derivations.length === 0 ? field.declaration.specifiers : undefined;
        const found = listOf(unit, value);
        if (found) yield { list: found.list, specifiers, visit, name: name.last.text };
      }
      const value = declarator.initializer?.value;
      const found = value && /^[})]$/.test(tokens.text(value.end - 1)) ? listOf(unit, value) : undefined;
      const specifiers = found?.specifiers ?? (declarator.derivations.length === 0 ? statement.specifiers : undefined);
      if (found) yield { list: found.list, specifiers, visit, declarator, name: declarator.name?.last.text };
    }
  } else if (
    (statement.kind === 'return' || statement.kind === 'expression') &&
    statement.code &&
    tokens.text(statement.code.end - 1) === '}'
  ) {
    const code = statement.code.parsed;
    const found = listOf(unit, code.kind === 'assignment' ? code.right : statement.code);
    const returned = statement.kind === 'return' ? visit.function?.declaration.specifiers : undefined;
    const target = code.kind === 'assignment' ? variableNamed(code.left, visit.scope) : undefined;
    if (found) {
      yield {
        list: found.list,
        specifiers: found.specifiers ?? returned ?? target?.sites[0].declaration.specifiers,
        visit,
        name: target?.name,
      };
    }
  }
}

function listOf(unit: Unit, value: Code | Expression): Pick<WrittenList, 'list' | 'specifiers'> | undefined {
  if (isList(unit, value)) return { list: value };
  if (unit.tokens.find(value, BRACE) < 0) return undefined;
  const expression = 'parsed' in value ? value.parsed : value;
  const inner =
    expression.kind === 'construct' || expression.kind === 'new'
      ? expression.initializer
      : expression.kind === 'arguments'
        ? expression.items[0]
        : undefined;
  return inner?.kind === 'list'
    ? { list: inner, specifiers: expression.kind === 'construct' ? expression.type.specifiers : undefined }
    : undefined;
}
