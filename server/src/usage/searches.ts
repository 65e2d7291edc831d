// Tables that are searched: by halving, which needs them sorted, or from the start, which stops at the first match.
import { accessesTo, bodyAround, handoversOf } from './uses';
import { withoutCasts } from '../arrays/flow/expressions';
import type { Visit } from '../arrays/outline';
import type { Unit } from '../arrays/unit';
import { fixed } from '../preprocess/spellings';
import type { Span } from '../preprocess/tokenStream';
import type { Located } from '../program/tables';
import type { Expression, Statement } from '../syntax/tree';
import { contains, expressionPath } from '../syntax/walk';
import { sizeOf, VOID, type Type } from '../types/type';
import { known } from '../types/unknown';
import type { Comparison, FunctionUses, Handover, Table } from './facts';
import { isNumber, isPoint, isSameTable, overlap, type Value } from './flow/value';
import { isWritten, usagesOf } from './mentions';
import { columnAt, type Column } from './rows';

/** `unit` and `array` are those with the rows, which may be in another file. */
interface Search extends Located {
  /** The call or the comparison. */
  readonly at: Span;
}

/** How the texts or numbers of one column are compared. */
export interface ByColumn {
  readonly column: Column;
  readonly ignoresCase: boolean;
}

export interface BinarySearch extends Search {
  /** The library's function; undefined for a loop. */
  readonly name?: string;
  /** The rows that are searched. */
  readonly from: number;
  readonly to?: number;
  readonly order: (ByColumn & { readonly direction?: 1 | -1 }) | Comparator;
}

/** The program's own function or `operator<`, which is run. */
export interface Comparator {
  readonly callee?: Expression;
  /** The type of a row, as the searching file has it. */
  readonly element: Type;
  readonly key: Value;
  readonly keyNode: Expression;
  readonly visit: Visit;
}

export interface LookUp extends Search {
  /** One, or those that make the key together. */
  readonly columns: readonly ByColumn[];
  /** Whether the position of the match is used, and not only that there is one. */
  readonly usesPosition: boolean;
  /** The row before which it gives up. */
  readonly end?: number;
}

const HALVES = /^(lower_bound|upper_bound|binary_search|equal_range)$/;
/** Projects put a prefix before their own copies, as in `q_strcasecmp`. */
const COMPARES_TEXT = /^(([a-zA-Z]{1,3}_|_|x)?(str|wcs|mem)n?(case|i)?cmp(_P)?|compare|equals(IgnoreCase)?)$/;
const IGNORES_CASE = /case|icmp/i;
const REORDERS = /sort|swap|reverse/i;
const CONTINUE = new Set([fixed('continue')]);

function rowsBehind(unit: Unit, table: Table | undefined): Located | undefined {
  return table?.definition ?? (table?.array && { unit, array: table.array });
}

export function binarySearchesIn(unit: Unit, { handovers, comparisons }: FunctionUses): BinarySearch[] {
  const byCalls = handovers.flatMap((handover) => searchByCall(unit, handover) ?? []);
  const byLoops = comparisons.flatMap((comparison): BinarySearch[] => {
    const { cell, operator, node } = comparison;
    const order = cell.index.isMidpoint && /^[<>]/.test(operator) ? byColumn(comparison) : undefined;
    // A function that is given its rows may be written for another order, such as a rotated one.
    const { array } = cell.table;
    const isOwnTable =
      array &&
      (array.variable.role !== 'local' || array.isConst || contains(bodyAround(comparison.visit)!.statement, array.token));
    return order && isOwnTable ? [{ ...rowsBehind(unit, cell.table)!, at: node, from: 0, order }] : [];
  });
  return [...byCalls, ...byLoops].filter((search) => keepsItsOrder(search) && (search.unit === unit || search.array.isConst));
}

function byColumn({ cell: { table, offset, via, type }, other }: Comparison): ByColumn | undefined {
  const comparesValues =
    via === undefined ? (type.kind !== 'pointer' || other.type?.kind === 'record') && !other.cell : COMPARES_TEXT.test(via);
  const isRowOfText = table.element.kind === 'array' && via !== undefined && offset === 0;
  const column = isRowOfText ? { position: 0 } : columnAt(table.element, offset);
  return comparesValues && column ? { column, ignoresCase: IGNORES_CASE.test(via ?? '') } : undefined;
}

function searchByCall(unit: Unit, { call, name, items, visit }: Handover): BinarySearch | undefined {
  if (name === 'bsearch' && items.length === 5) {
    const [key, first, count, size] = items;
    const callee = withoutCasts(call.items[4]);
    const direct = unit.tokens.spelled(callee);
    const order =
      /^_?(str|wcs)/.test(direct) && COMPARES_TEXT.test(direct)
        ? firstColumn(IGNORES_CASE.test(direct))
        : { callee, key, keyNode: call.items[0], visit, element: first.table?.element ?? VOID };
    const isByElement = !isNumber(size) || size.low === known(() => first.table && sizeOf(first.table.element));
    const rows = isPoint(first) && isByElement ? rowsBehind(unit, first.table) : undefined;
    return (
      rows && { ...rows, at: call.callee, name, from: first.low, to: isNumber(count) ? first.low + count.low : undefined, order }
    );
  }
  const rows = HALVES.test(name) && isPoint(items[0]) ? rowsBehind(unit, items[0].table) : undefined;
  if (!rows) return undefined;
  const hasTwoEnds = isSameTable(items[0].table, items[1]?.table) || !unit.tokens.spelled(call.callee).includes('ranges');
  const position = hasTwoEnds ? 2 : 1;
  const [keyNode, callee, projection] = call.items.slice(position) as (Expression | undefined)[];
  if (!keyNode || (hasTwoEnds && !items[1].table)) return undefined;
  const to = !hasTwoEnds ? items[0].table!.length.high : isPoint(items[1]) ? items[1].low : undefined;
  const order = orderOf(
    unit,
    items[0].table!,
    { callee, key: items[position], keyNode, visit, element: items[0].table!.element },
    projection,
  );
  return order && { ...rows, at: call.callee, name, from: items[0].low, to, order };
}

function firstColumn(ignoresCase = false, direction: 1 | -1 = 1): BinarySearch['order'] {
  return { column: { position: 0 }, ignoresCase, direction };
}

function orderOf(
  { tokens }: Unit,
  { element }: Table,
  comparator: Comparator,
  projection?: Expression,
): BinarySearch['order'] | undefined {
  const written = comparator.callee ? tokens.spelled(comparator.callee) : '{ }';
  const direction = /^(\{ ?\}|std::(ranges::)?less\b)/.test(written)
    ? 1
    : /^std::(ranges::)?greater\b/.test(written)
      ? -1
      : undefined;
  if (projection) {
    const fields = element.kind === 'record' ? (known(element.definition.fields) ?? []) : [];
    const position =
      tokens.text(projection.start) === '&' ? fields.findIndex(({ name }) => name === tokens.text(projection.end - 1)) : -1;
    const isValue = position >= 0 && fields[position].type.kind !== 'pointer';
    return direction && isValue
      ? { column: { position, field: fields[position].name }, ignoresCase: false, direction }
      : undefined;
  }
  const isText = element.kind === 'record' && /^basic_string/.test(element.definition.standardName ?? '');
  if (!direction || (element.kind === 'record' && !isText)) return comparator;
  // Two plain pointers are compared as addresses.
  return element.kind === 'pointer' && comparator.key.type?.kind !== 'record' ? undefined : firstColumn(false, direction);
}

function keepsItsOrder({ unit, array }: Located): boolean {
  if (array.isConst) return true;
  const isSorting = (node: Expression): boolean => node.kind === 'call' && REORDERS.test(unit.tokens.spelled(node.callee));
  const isChanged = usagesOf(unit, array).some((usage) => isWritten(usage) || usage.path.some(isSorting));
  if (isChanged) return false;
  const isWrittenByHelper = accessesTo(unit, array).some(({ mode }) => mode === 'write');
  return !isWrittenByHelper && !handoversOf(unit, array).some(({ call }) => isSorting(call));
}

export function lookUpsIn(unit: Unit, { comparisons, handovers }: FunctionUses): LookUp[] {
  const byLoops = comparisons.flatMap((comparison): LookUp[] => {
    const { cell, node, visit } = comparison;
    const seeksValue = (each: Comparison): boolean =>
      each.visit === visit &&
      /^[=!]=$/.test(each.operator) &&
      each.cell.table.array === cell.table.array &&
      (each.cell.via !== undefined || (!isNumber(each.other) && !dependsOnRow(each)));
    const parts = cell.table.array && triesEveryRow(cell.index) && seeksValue(comparison) ? comparisons.filter(seeksValue) : [];
    const columns =
      parts[0] === comparison && parts.every((part) => stopsAtMatch(unit, part, parts.length))
        ? parts.flatMap((part) => byColumn(part) ?? [])
        : [];
    if (columns.length === 0 || columns.length < parts.length) return [];
    return [
      {
        ...rowsBehind(unit, cell.table)!,
        at: node,
        columns,
        usesPosition: usesPosition(unit, comparison),
        end: cell.index.high + 1,
      },
    ];
  });
  return [...byLoops, ...handovers.flatMap((handover) => lookUpByCall(unit, handover) ?? [])];
}

/** As in `(input & row.mask) == row.value`, or where the loop changes what it seeks. */
function dependsOnRow({ cell, other }: Comparison): boolean {
  return overlap(other.keys, cell.index.sources) || overlap(other.sources, cell.index.sources);
}

/** Keys may alternate with values in one flat list. */
function triesEveryRow(index: Value): boolean {
  return !isPoint(index) && index.step <= 1;
}

/** Whether a condition of so many equalities, and nothing else, ends the loop around it. */
function stopsAtMatch({ tokens }: Unit, { node, visit, operator, cell }: Comparison, parts: number): boolean {
  const { statement, parent } = visit;
  if (statement.kind !== 'expression' || !parent) return false;
  const around = expressionPath(tokens, statement.code.parsed, node.start).filter(
    (each) => each.start < node.start || each.end > node.end,
  );
  const negations = around.filter((each) => each.kind === 'unary' && each.operator === '!').length;
  const saysEqual = cell.via?.startsWith('equals') ? operator === '!=' : operator === '==';
  const holdsOnMatch = saysEqual === (negations % 2 === 0);
  const joins = (word: string): boolean => tokens.spelled(statement).split(word).length !== parts;
  const owner = parent.statement;
  if (owner.kind === 'while' || owner.kind === 'for') return owner.condition === statement && !holdsOnMatch && !joins('||');
  const loop = parent.parent?.statement.kind === 'block' ? parent.parent.parent?.statement : parent.parent?.statement;
  if (owner.kind !== 'if' || owner.condition !== statement || !loop || !('body' in loop) || !/^(for|while|do)/.test(loop.kind)) {
    return false;
  }
  const skipsOthers = (from: Span): boolean =>
    tokens.find({ start: from.end, end: loop.end }, CONTINUE) >= 0 ||
    tokens.find({ start: loop.start, end: from.start }, CONTINUE) >= 0;
  if (skipsOthers(owner) || followsOtherWork(loop.body, owner)) return false;
  if (holdsOnMatch) return !joins('&&') && endsInJump(owner.body);
  return !joins('||') && tokens.find(owner.body, CONTINUE) >= 0 && endsInJump(loop.body);
}

/** A loop that first reads what it compares, at a place that the row gives, has more to its key. */
function followsOtherWork(body: Statement | undefined, test: Statement): boolean {
  const isCall = (each: Statement): boolean => each.kind === 'expression' && each.code.parsed.kind === 'call';
  return body?.kind === 'block' && body.statements.parsed.some((each) => each.start < test.start && isCall(each));
}

function endsInJump(statement: Statement | undefined): boolean {
  if (statement?.kind === 'block') return endsInJump(statement.statements.parsed.at(-1));
  return statement?.kind === 'return' || statement?.kind === 'break' || statement?.kind === 'goto';
}

function usesPosition({ tokens }: Unit, { node, visit }: Comparison): boolean {
  const owner = visit.parent!.statement;
  const subscript = tokens.spelled(node).match(/\[(\w+)\]/)?.[1];
  return (
    subscript !== undefined &&
    (owner.kind !== 'if' || (!contains(owner.body, node.start) && tokens.spelled(owner.body).split(/\W+/).includes(subscript)))
  );
}

/** `std::find_if` with a lambda that compares one field. */
function lookUpByCall(unit: Unit, { call, name, items: [{ table }] }: Handover): LookUp | undefined {
  const { tokens } = unit;
  const lambda = call.items.at(-1);
  const body = name === 'find_if' && lambda?.kind === 'lambda' ? lambda.declaration.declarators[0].body?.block : undefined;
  if (!body || !table?.array || table.element.kind !== 'record') return undefined;
  const text = tokens.spelled(body);
  const parameter = /(\w+)\)[^)]*$/.exec(tokens.spelled({ start: lambda!.start, end: body.start }))?.[1];
  const fields = [...text.matchAll(new RegExp(`\\b${parameter}\\.(\\w+)`, 'g'))].map(([, field]) => field);
  const isEquality = /^\{ return [^;&|<>]*(==|! ?(std::)?str\w*cmp)[^;&|<>]*; \}$/.test(text);
  const position = (known(table.element.definition.fields) ?? []).findIndex((field) => field.name === fields[0]);
  if (!isEquality || fields.length !== 1 || position < 0) return undefined;
  return {
    ...rowsBehind(unit, table)!,
    at: call.callee,
    columns: [{ column: { position, field: fields[0] }, ignoresCase: IGNORES_CASE.test(text) }],
    usesPosition: true,
  };
}
