// What the cursor is on, as far as that decides which conversions a person could want.
import type { ArrayModel } from '../../../arrays/model';
import type { Visit } from '../../../arrays/outline';
import type { Unit } from '../../../arrays/unit';
import { unlessRefused } from '../../../base/refusal';
import { fixed } from '../../../preprocess/spellings';
import type { Span } from '../../../preprocess/tokenStream';
import type { ExpressionOf, SimpleDeclaration } from '../../../syntax/tree';
import { contains } from '../../../syntax/walk';
import type { GenerateOptions } from '../../request';
import { Table } from './table';

export interface Cursor {
  readonly unit: Unit;
  readonly options: GenerateOptions;
  /** The table on whose type, name or bounds it stands. */
  readonly head?: Table;
  /** The same, also where it is only declared. */
  readonly declared?: ArrayModel;
  /** The table in whose initializer it stands. */
  readonly values?: Table;
  /** The reference to a table on whose declaration it stands. */
  readonly reference?: Table;
  /** The statement or declaration on which it stands, outside any body. */
  readonly statement?: Visit;
  /** The first `new` of that statement at or after it. */
  readonly allocation?: { readonly expression: ExpressionOf<'new'>; readonly visit: Visit };
}

const NEW = new Set([fixed('new')]);
/** How far around the cursor a `new` is looked for, in tokens. */
const NEARBY = 24;

export function cursorAt(unit: Unit, offset: number, options: GenerateOptions): Cursor | undefined {
  const token = tokenNear(unit, offset);
  const visit = token === undefined ? undefined : unit.outline.at(token);
  if (token === undefined || !visit) return undefined;
  const { statement } = visit;
  const declared = statement.kind === 'simple' ? declaredAt(unit, visit, statement, token, options) : undefined;
  return { unit, options, ...declared, statement: statementAt(visit, token), allocation: allocationNear(unit, statement, token) };
}

/** The next token on the line, or else the last one before the offset. */
function tokenNear({ stream, text }: Unit, offset: number): number | undefined {
  const lineEnd = text.indexOf('\n', offset);
  const after = stream.tokensIn({ start: offset, end: lineEnd < 0 ? text.length : lineEnd });
  if (after.end > after.start) return after.start;
  const before = stream.tokensIn({ start: text.lastIndexOf('\n', offset - 1) + 1, end: offset });
  return before.end > before.start ? before.end - 1 : undefined;
}

function declaredAt(
  unit: Unit,
  visit: Visit,
  { declarators }: SimpleDeclaration,
  token: number,
  options: GenerateOptions,
): Partial<Cursor> {
  const declarator = declarators.findLast(({ start }) => start <= token) ?? declarators.at(0);
  const variable = declarator && !declarator.body ? unit.outline.variableOf(visit, declarator) : undefined;
  const array = variable && unit.arrayOf(variable);
  const isReference = declarator?.derivations.at(-1)?.kind === 'reference';
  const table =
    array && array.site.declarator === declarator
      ? unlessRefused(() => new Table(unit, array, options, { isReference }))
      : undefined;
  if (isReference) return { reference: table };
  return declarator?.initializer && token >= declarator.initializer.start ? { values: table } : { head: table, declared: array };
}

/** The parts of a loop's head count as the loop. */
function statementAt(visit: Visit, token: number): Visit | undefined {
  const { statement, parent } = visit;
  if (parent && 'body' in parent.statement && token < parent.statement.body.start) return parent;
  const type = statement.kind === 'simple' ? statement.specifiers.type : undefined;
  if (statement.kind === 'block') return undefined;
  const inner = type?.kind === 'record' ? type.members?.at(0) : 'body' in statement ? statement.body : undefined;
  return inner && token >= inner.start ? undefined : visit;
}

function allocationNear({ tokens, outline }: Unit, statement: Span, token: number): Cursor['allocation'] {
  const nearby = { start: Math.max(statement.start, token - NEARBY), end: Math.min(statement.end, token + NEARBY) };
  for (let at = tokens.find(nearby, NEW); at >= 0; at = tokens.find({ ...nearby, start: at + 1 }, NEW)) {
    const found = outline.expressionsAt(at);
    const expression = found?.path.findLast((each) => each.kind === 'new');
    if (!found || expression?.kind !== 'new' || found.visit.statement !== statement) continue;
    if (at > token || contains(expression, token) || tokens.text(expression.end) === ';') {
      return { expression, visit: found.visit };
    }
  }
  return undefined;
}
