// The value of an expression, with its effects on the state.
import { isGuessed } from '../../arrays/certainty';
import { NONE } from '../../syntax/names';
import type { Expression, ExpressionOf } from '../../syntax/tree';
import { childExpressions } from '../../syntax/walk';
import type { Entity } from '../../types/entities';
import { enumOf } from '../../types/enums';
import { lookUp } from '../../types/lookup';
import { resolveType } from '../../types/resolve';
import { known } from '../../types/unknown';
import { allocated, evaluateCall, locateCall } from './calls';
import { changesIn } from './changes';
import { knownValue } from './knownData';
import { load, locateElement, locateMember, locateVariable, nowhere, type Location } from './locations';
import { assignment, binary, cast, conditional, unary } from './operators';
import { execute } from './statements';
import { amended, anyOf, ANYTHING, constant, doubted, nonNull, type Value } from './value';
import type { Walk } from './walk';

const ZERO = constant(0);
/** No test of such a name can be followed, so any of them may hold it back. */
export const UNDECLARED = doubted(ANYTHING);
/** In tokens. A longer list is data, with no subscript in it. */
const LONGEST_LIST = 200;

export function entitiesNamed(walk: Walk, { name }: ExpressionOf<'name'>): readonly Entity[] {
  return known(() => lookUp(name, walk.visit.scope)) ?? NONE;
}

/** Undefined, with nothing done, for an expression that designates no object. */
export function locate(walk: Walk, node: Expression): Location | undefined {
  switch (node.kind) {
    case 'parentheses':
      return locate(walk, node.operand);
    case 'name': {
      const variable = entitiesNamed(walk, node).findLast((each) => each.kind === 'variable');
      return variable && locateVariable(walk, variable, node);
    }
    case 'member':
      return locateMember(walk, objectOf(walk, node), node);
    case 'index':
      return subscripted(walk, node.object, node.index, node);
    case 'unary':
      return node.operator === '*' ? locateElement(walk, evaluate(walk, node.operand), ZERO, node) : undefined;
    case 'call':
      return locateCall(walk, node);
    default:
      return undefined;
  }
}

export function subscripted(walk: Walk, object: Expression, index: Expression, node: Expression): Location {
  const holder = locate(walk, object);
  const pointer = holder ? load(walk, holder) : evaluate(walk, object);
  const outer = holder?.type?.kind === 'pointer' ? NONE : holder?.accesses;
  return locateElement(walk, pointer, evaluate(walk, index), node, outer);
}

export function objectOf(walk: Walk, { object, isArrow }: ExpressionOf<'member'>): Location {
  if (isArrow) return locateElement(walk, evaluate(walk, object), ZERO, object);
  return locate(walk, object) ?? nowhere(object, evaluate(walk, object).type);
}

export function evaluate(walk: Walk, node: Expression): Value {
  walk.spend();
  const { unit, visit } = walk;
  switch (node.kind) {
    case 'number':
    case 'character': {
      const literal = known(() => unit.machine.literals.valueAt(node.start));
      return literal?.kind === 'integer' ? constant(Number(literal.value), literal.type, node) : anyOf(literal?.type);
    }
    case 'boolean':
      return constant(Number(node.value), unit.machine.types.bool, node);
    case 'nullptr':
      return constant(0, unit.machine.types.nullptr, node);
    case 'string':
      // Its bytes are the program's own, and not input.
      walk.examined.add(-unit.stream.ids[node.start]);
      return amended(nonNull(unit.machine.types.pointerTo(unit.machine.types.char)), { text: -unit.stream.ids[node.start] });
    case 'query':
      return asConstant(walk, node);
    case 'this': {
      const record = visit.scope.enclosing((each) => each.record !== undefined)?.record;
      return anyOf(record && unit.machine.types.pointerTo(record.type));
    }
    case 'parentheses':
      return evaluate(walk, node.operand);
    case 'name':
      return named(walk, node);
    case 'member':
    case 'index':
      return load(walk, locate(walk, node)!);
    case 'unary':
    case 'postfix':
      return unary(walk, node);
    case 'binary':
      return binary(walk, node);
    case 'assignment':
      return assignment(walk, node);
    case 'conditional':
      return conditional(walk, node);
    case 'call':
      return evaluateCall(walk, node);
    case 'cast':
    case 'construct': {
      const items = node.kind === 'cast' ? [evaluate(walk, node.operand)] : childrenOf(walk, node.initializer);
      const type = known(() => resolveType(node.type, visit.scope));
      return items.length === 1 ? cast(walk, items[0], type, node) : anyOf(type);
    }
    case 'new':
      return allocated(walk, node);
    case 'lambda':
      shareChangedIn(walk, node);
      return ANYTHING;
    case 'statements':
      execute(walk, unit.outline.inside(visit, node.body));
      walk.visit = visit;
      return ANYTHING;
    default:
      childrenOf(walk, node);
      return ANYTHING;
  }
}

export function childrenOf(walk: Walk, node: Expression): Value[] {
  const isPassedOver = node.kind === 'list' && node.end - node.start > LONGEST_LIST;
  if (isPassedOver) shareChangedIn(walk, node);
  return isPassedOver ? [] : childExpressions(walk.unit.tokens, node, () => true).map((item) => evaluate(walk, item));
}

/** Asks the evaluator, for code that is likely to be a constant. */
export function asConstant({ unit, visit }: Walk, node: Expression): Value {
  const answer = unit.valueOf(node, visit.scope);
  return ((answer.kind === 'integer' || answer.kind === 'address') && knownValue(unit, answer, node)) || anyOf(answer.type);
}

function named(walk: Walk, node: ExpressionOf<'name'>): Value {
  const entity = entitiesNamed(walk, node).findLast((each) => each.kind !== 'type');
  if (entity?.kind === 'variable') return load(walk, locateVariable(walk, entity, node));
  if (!entity) return node.name.last.text === 'NULL' ? constant(0, undefined, node) : UNDECLARED;
  if (entity.kind !== 'constant') return ANYTHING;
  const value = entity.value(node.start);
  // A template's parameter has only the values that its users give it.
  if (value.kind !== 'integer') return doubted(ANYTHING);
  const definition = enumOf(entity);
  const number = constant(Number(value.value), value.type, node);
  return definition && isGuessed(walk.unit, definition.syntax) ? doubted(number) : number;
}

/** A lambda may run at any later time, and a list may keep a variable's address. */
function shareChangedIn(walk: Walk, code: Expression): void {
  const changes = changesIn(walk.unit.tokens, [code]);
  for (const place of walk.state.values.keys()) {
    if (place.reach === 'local' && changes.has(place.name)) walk.forget(Object.assign(place, { reach: 'shared' as const }));
  }
}
