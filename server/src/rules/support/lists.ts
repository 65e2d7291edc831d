import type { ArrayModel } from '../../arrays/model';
import type { Visit } from '../../arrays/outline';
import type { Unit } from '../../arrays/unit';
import { arrayAt } from '../../arrays/uses';
import { ListScanner, type Designator } from '../../syntax/listScanner';
import { contains } from '../../syntax/walk';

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
