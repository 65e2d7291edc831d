// Counted loops that fill: `for (i = 0; i < n; i++) a[i] = …;`, nested for each dimension, and `for (auto &x : a) x = …;`.
import type { Expression, Statement, StatementOf } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import { sizeOf } from '../../types/type';
import { known } from '../../types/unknown';
import type { Visit } from '../outline';
import type { Unit } from '../unit';
import type { Fill } from './fill';
import { firstOf, itemOf, Places, type Place } from './places';

interface Counter {
  readonly name: string;
  readonly first?: number;
  readonly count?: number;
}

type Stretch = Pick<Fill, 'target' | 'length'> & { readonly value: Expression };

export function fillOfLoop(unit: Unit, visit: Visit): Fill | undefined {
  const { statement, scope } = visit;
  const stretch =
    statement.kind === 'for'
      ? countedStretch(unit, statement)
      : statement.kind === 'for-range'
        ? rangeStretch(new Places(unit, scope), statement)
        : undefined;
  if (!stretch) return undefined;
  const isUniform = unit.valueOf(stretch.value, unit.outline.at(stretch.value.start)?.scope ?? scope).kind !== 'unknown';
  return {
    ...stretch,
    kind: 'loop',
    name: 'for',
    token: statement.start,
    visit,
    isUniform,
    start: statement.start,
    end: statement.end,
  };
}

function soleStatement(statement: Statement): Statement {
  return statement.kind === 'block' && statement.statements.parsed.length === 1
    ? soleStatement(statement.statements.parsed[0])
    : statement;
}

function expressionOf(statement: Statement | undefined): Expression | undefined {
  return statement?.kind === 'expression' ? withoutParentheses(statement.code.parsed) : undefined;
}

function assignmentIn(statement: Statement | undefined): { left: Expression; right: Expression } | undefined {
  const expression = expressionOf(statement);
  return expression?.kind === 'assignment' && expression.operator === '=' ? expression : undefined;
}

function nameOf(written: Expression): string | undefined {
  const expression = withoutParentheses(written);
  return expression.kind === 'name' ? expression.name.last.text : undefined;
}

function countedStretch(unit: Unit, outermost: StatementOf<'for'>): Stretch | undefined {
  const loops: StatementOf<'for'>[] = [];
  let body: Statement = outermost;
  for (; body.kind === 'for'; body = soleStatement(body.body)) loops.push(body);
  const assignment = assignmentIn(body);
  const scope = assignment && unit.outline.at(assignment.left.start)?.scope;
  if (!assignment || !scope) return undefined;
  const places = new Places(unit, scope);
  const counters = loops.map((loop) => counterOf(places, loop));
  let object = withoutParentheses(assignment.left);
  for (const counter of counters.toReversed()) {
    if (!counter || object.kind !== 'index' || nameOf(object.index) !== counter.name) return undefined;
    object = withoutParentheses(object.object);
  }
  const row = places.pointer(object);
  return (
    row && {
      ...coverage(
        row,
        counters.filter((each) => each !== undefined),
      ),
      value: assignment.right,
    }
  );
}

/** The length is known only where the inner loops cover whole rows. */
function coverage(row: Place, [outer, ...inner]: Counter[]): Pick<Fill, 'target' | 'length'> {
  const stride = known(() => sizeOf(row.type));
  let { type } = row;
  let covered = 1;
  for (const { first, count } of inner) {
    type = itemOf(type) ?? type;
    covered *= first === 0 && count !== undefined ? count : NaN;
  }
  const isContiguous = stride !== undefined && known(() => covered * sizeOf(type)) === stride;
  const offset =
    row.offset !== undefined && outer.first !== undefined && stride !== undefined ? row.offset + outer.first * stride : undefined;
  return {
    target: { ...row, type, offset },
    length: isContiguous && outer.count !== undefined ? outer.count * stride : undefined,
  };
}

export function counterOf(places: Places, { init, condition, step }: StatementOf<'for'>): Counter | undefined {
  const declarator = init?.kind === 'simple' && init.declarators.length === 1 ? init.declarators[0] : undefined;
  const assignment = assignmentIn(init);
  const name = assignment ? nameOf(assignment.left) : declarator?.name?.last.text;
  const [start, test, increment] = [
    assignment?.right ?? declarator?.initializer?.value.parsed,
    expressionOf(condition),
    step?.parsed,
  ];
  if (!name || !start || test?.kind !== 'binary' || !['<', '<=', '!='].includes(test.operator) || nameOf(test.left) !== name) {
    return undefined;
  }
  const countsUp =
    increment?.kind === 'unary' || increment?.kind === 'postfix'
      ? increment.operator === '++' && nameOf(increment.operand) === name
      : increment?.kind === 'assignment' &&
        increment.operator === '+=' &&
        nameOf(increment.left) === name &&
        places.count(increment.right) === 1;
  if (!countsUp) return undefined;
  const [first, limit] = [places.count(start), places.count(test.right)];
  const isCounted = first !== undefined && limit !== undefined && limit >= first;
  return { name, first, count: isCounted ? limit - first + Number(test.operator === '<=') : undefined };
}

function rangeStretch(places: Places, outermost: StatementOf<'for-range'>): Stretch | undefined {
  const whole = places.object(outermost.range.parsed);
  let [target, item]: [Place | undefined, string | undefined] = [whole, undefined];
  let body: Statement = outermost;
  for (; body.kind === 'for-range'; body = soleStatement(body.body)) {
    const [declarator] = body.variable.declarators;
    if (declarator?.derivations.at(-1)?.kind !== 'reference' || (item && nameOf(body.range.parsed) !== item)) return undefined;
    [target, item] = [target && firstOf(target), declarator.name?.last.text];
  }
  const assignment = assignmentIn(body);
  return whole && target && assignment && nameOf(assignment.left) === item
    ? { target, length: places.extentOf(whole), value: assignment.right }
    : undefined;
}
