// Lists of strings that fill something other than an array: a set, a list, a returned vector.
import type { Unit } from '../../arrays/unit';
import { TokenKind } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import type { Expression, ExpressionOf, Specifiers } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import { resolveSpecifiers } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { isAggregate } from '../../types/traits';
import { withoutReference, type Type } from '../../types/type';
import { known } from '../../types/unknown';

const CONTAINER = /(list|set|vector|deque|span)$/i;

/** The list that a `{` opens, if two string literals meet in it and it gives the items of a container. */
export function containerListAt(unit: Unit, brace: number): ExpressionOf<'list'> | undefined {
  const { tokens } = unit;
  if (
    !tokens.isCpp ||
    tokens.kind(brace + 1) !== TokenKind.String ||
    !hasJoint(unit, { start: brace, end: tokens.after(brace) })
  ) {
    return undefined;
  }
  const { visit, path = [] } = unit.outline.expressionsAt(brace) ?? {};
  const [list, parent] = [path.at(-1), path.at(-2)];
  if (!visit || list?.kind !== 'list') return undefined;
  const { statement, scope } = visit;
  if (parent) return isItemsOf(unit, parent, scope) ? list : undefined;
  if (statement.kind === 'for-range') return list;
  const declarator =
    statement.kind === 'simple'
      ? statement.declarators.find(({ initializer }) => initializer && contains(initializer, brace))
      : undefined;
  const declaration =
    statement.kind === 'return' ? visit.function?.declaration : declarator?.derivations.length === 0 && statement;
  return declaration && declaration.kind === 'simple' && namesContainer(declaration.specifiers, scope) ? list : undefined;
}

function hasJoint({ tokens }: Unit, { start, end }: Span): boolean {
  for (let token = start; token < end - 1; token++) {
    if (tokens.kind(token) === TokenKind.String && tokens.kind(token + 1) === TokenKind.String) return true;
  }
  return false;
}

function isItemsOf(unit: Unit, parent: Expression, scope: Scope): boolean {
  if (parent.kind === 'construct') return namesContainer(parent.type.specifiers, scope);
  return parent.kind === 'assignment' && isContainer(withoutReference(unit.evaluate(parent.left, scope).type));
}

/** A class from a header that was not read, such as `QStringList`, is judged by its name. */
function namesContainer(specifiers: Specifiers, scope: Scope): boolean {
  const type = known(() => resolveSpecifiers(specifiers, scope));
  if (type && type.kind !== 'unknown') return isContainer(type);
  return specifiers.type?.kind === 'named' && CONTAINER.test(specifiers.type.name.last.text);
}

function isContainer(type: Type): boolean {
  if (type.kind !== 'record') return false;
  const { standardName, name } = type.definition;
  return CONTAINER.test(standardName ?? name) && (standardName !== undefined || !isAggregate(type));
}

/** The runs of string literals that begin in a span. */
export function textsIn({ tokens }: Unit, span: Span): Span[] {
  const runs: Span[] = [];
  for (let start = span.start; start < span.end; start++) {
    if (tokens.kind(start) !== TokenKind.String || tokens.kind(start - 1) === TokenKind.String) continue;
    let end = start + 1;
    while (tokens.kind(end) === TokenKind.String) end++;
    runs.push({ start, end });
  }
  return runs;
}
