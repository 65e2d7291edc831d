// Which array, and where in it, an expression designates or points to.
import type { Expression, ExpressionOf } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import type { Variable } from '../../types/entities';
import type { Scope } from '../../types/scope';
import { integerOf, sizeOf, withoutReference, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import { calleeOf, integerValueOf, variableNamed } from '../flow/expressions';
import { keepsItsBlock, soleValueOf } from '../flow/stability';
import type { ArrayModel } from '../model';
import type { Unit } from '../unit';
import { arrayAt } from '../uses';

export interface Place {
  /** Undefined where only a pointer's type is known. */
  readonly array?: ArrayModel;
  /** What names the array or pointer, such as `table` or `self->table`. */
  readonly named: Expression;
  /** Whether a pointer or reference variable stands between the expression and `named`. */
  readonly isAliased?: boolean;
  /** The array's own innermost element, whatever the pointer was cast to. */
  readonly element: Type;
  /** Of the whole array, in bytes; undefined unless it is certain. */
  readonly size?: number;
  /** In bytes from the start of the array; undefined where it is decided at run time. */
  readonly offset?: number;
  /** Of the object that is designated or pointed to. */
  readonly type: Type;
}

const FIRST = new Set(['begin', 'cbegin', 'data', 'get']);
const PAST_LAST = new Set(['end', 'cend']);
const CONTAINERS = new Set(['array', 'vector', 'valarray']);
const ALIAS_DEPTH = 8;

/** What one subscript gives. */
export function itemOf(type: Type): Type | undefined {
  if (type.kind === 'array') return type.element;
  const isContainer = type.kind === 'record' && CONTAINERS.has(type.definition.standardName ?? '');
  const argument = isContainer ? type.definition.template?.arguments[0] : undefined;
  return argument?.kind === 'type' ? argument.type : undefined;
}

/** The block of a vector is not part of the object. */
export function isOnHeap(type: Type): boolean {
  return type.kind === 'record' && itemOf(type) !== undefined && type.definition.standardName !== 'array';
}

function innermostItem(type: Type): Type {
  const item = isOnHeap(type) ? undefined : itemOf(type);
  return item ? innermostItem(item) : type;
}

export class Places {
  constructor(
    private readonly unit: Unit,
    private readonly scope: Scope,
    private readonly depth = 0,
  ) {}

  /** For an lvalue that is an array, a row or an element. */
  object(written: Expression): Place | undefined {
    const expression = withoutParentheses(written);
    switch (expression.kind) {
      case 'name':
      case 'member':
        return this.named(expression);
      case 'index':
        return this.subscripted(expression);
      case 'unary':
        return expression.operator === '*' ? this.pointer(expression.operand) : undefined;
      default:
        return undefined;
    }
  }

  /** For a pointer, an iterator, or an array that decays. */
  pointer(written: Expression): Place | undefined {
    const expression = withoutParentheses(written);
    if (expression.kind === 'cast') {
      const [place, type] = [this.pointer(expression.operand), this.typeOf(expression)];
      if (!place || type.kind !== 'pointer') return undefined;
      return { ...place, type: type.target, element: place.element.kind === 'void' ? innermostItem(type.target) : place.element };
    }
    if (expression.kind === 'unary' && expression.operator === '&') {
      const place = this.object(expression.operand);
      return place && !isOnHeap(place.type) ? place : this.byType(expression);
    }
    if (expression.kind === 'binary' && (expression.operator === '+' || expression.operator === '-')) {
      const [place, count] = [this.pointer(expression.left), this.count(expression.right)];
      return place && moved(place, count !== undefined && expression.operator === '-' ? -count : count);
    }
    if (expression.kind === 'call') return this.iterator(expression) ?? this.byType(expression);
    const object = this.object(expression);
    return (object && firstOf(object)) ?? this.heldBy(expression) ?? this.byType(expression);
  }

  /** The bytes in what a place designates. */
  extentOf(place: Place): number | undefined {
    return isOnHeap(place.type) ? (place.type === place.element ? undefined : place.size) : known(() => sizeOf(place.type));
  }

  /** An integer constant, which may also rest on `v.size()` or on a local variable that never changes. */
  count(written: Expression): number | undefined {
    const constant = integerValueOf(this.unit, written, this.scope);
    if (constant !== undefined) return Number(constant);
    const expression = withoutParentheses(written);
    if (expression.kind === 'name') {
      const given = this.follow(variableNamed(expression, this.scope), (places, value) => places.count(value));
      const type = given === undefined ? undefined : integerOf(this.typeOf(expression));
      return given !== undefined && type && (given < type.min || given > type.max) ? undefined : given;
    }
    if (expression.kind === 'binary') {
      const [left, right] = [this.count(expression.left), this.count(expression.right)];
      if (left === undefined || right === undefined) return undefined;
      const result = { '+': left + right, '-': left - right, '*': left * right }[expression.operator];
      return result !== undefined && result >= 0 ? result : undefined;
    }
    const container =
      expression.kind === 'call' && calleeOf(expression)?.name === 'size' ? this.containerOf(expression) : undefined;
    const [extent, stride] = [
      container && this.extentOf(container),
      container && known(() => sizeOf(itemOf(container.type) ?? container.type)),
    ];
    return extent !== undefined && stride ? extent / stride : undefined;
  }

  private named(expression: ExpressionOf<'name' | 'member'>): Place | undefined {
    const variable = variableNamed(expression, this.scope);
    if (variable?.sites[0]?.declarator.derivations.at(-1)?.kind === 'reference') {
      const place = this.follow(variable, (places, value) => places.object(value));
      if (place) return { ...place, isAliased: true };
    }
    const type = this.typeOf(expression);
    const item = itemOf(type);
    if (!item) return undefined;
    const array = arrayAt(this.unit, expression.name.last.token);
    const size = isOnHeap(type) ? this.blockSize(array) : known(() => sizeOf(type));
    return { array, named: expression, element: innermostItem(item), size, offset: 0, type };
  }

  private subscripted(expression: ExpressionOf<'index'>): Place | undefined {
    const first = this.pointer(expression.object);
    const place = first && moved(first, this.count(expression.index));
    const item = place && isOnHeap(place.type) ? itemOf(place.type) : undefined;
    return place && item ? { named: expression, element: innermostItem(item), offset: 0, type: place.type } : place;
  }

  /** A pointer variable: what it was allocated as, or set to once and for all. */
  private heldBy(expression: Expression): Place | undefined {
    if (expression.kind !== 'name' && expression.kind !== 'member') return undefined;
    const array = arrayAt(this.unit, expression.name.last.token);
    if (array?.kind === 'new' || array?.kind === 'malloc' || array?.kind === 'parameter') {
      const isStable = keepsItsBlock(this.unit, array);
      const type = this.byType(expression)?.type ?? array.element;
      return {
        array,
        named: expression,
        element: innermostItem(type),
        size: this.blockSize(array),
        offset: isStable ? 0 : undefined,
        type,
      };
    }
    const declared = this.byType(expression);
    const place = declared && this.follow(variableNamed(expression, this.scope), (places, value) => places.pointer(value));
    return place?.array && declared ? { ...place, type: declared.type, isAliased: true } : undefined;
  }

  private iterator(call: ExpressionOf<'call'>): Place | undefined {
    const { name = '', object } = calleeOf(call) ?? {};
    if (name === 'get' && object) return this.heldBy(withoutParentheses(object));
    const container = FIRST.has(name) || PAST_LAST.has(name) ? this.containerOf(call) : undefined;
    const first = container && firstOf(container);
    if (!first || FIRST.has(name)) return first;
    const extent = this.extentOf(container);
    return { ...first, offset: first.offset === undefined || extent === undefined ? undefined : first.offset + extent };
  }

  /** The `v` of `v.begin()` or `std::begin(v)`. */
  private containerOf(call: ExpressionOf<'call'>): Place | undefined {
    const subject = calleeOf(call)?.object ?? (call.items.length === 1 ? call.items[0] : undefined);
    return subject && this.object(subject);
  }

  private byType(expression: Expression): Place | undefined {
    const type = this.typeOf(expression);
    const target = type.kind === 'pointer' ? type.target : type.kind === 'array' ? type.element : undefined;
    return target && { named: expression, element: innermostItem(target), offset: 0, type: target };
  }

  private blockSize(array: ArrayModel | undefined): number | undefined {
    return array && keepsItsBlock(this.unit, array) ? array.size : undefined;
  }

  private follow<T>(variable: Variable | undefined, read: (places: Places, value: Expression) => T | undefined): T | undefined {
    const sole = variable && this.depth < ALIAS_DEPTH ? soleValueOf(this.unit, variable) : undefined;
    return sole && read(new Places(this.unit, sole.scope, this.depth + 1), sole.value);
  }

  private typeOf(expression: Expression): Type {
    return withoutReference(this.unit.evaluate(expression, this.scope).type);
  }
}

/** The first element of an array or row. */
export function firstOf(place: Place): Place | undefined {
  const type = itemOf(place.type);
  return type && { ...place, type };
}

function moved(place: Place, count: number | undefined): Place {
  const stride = known(() => sizeOf(place.type));
  const isKnown = place.offset !== undefined && count !== undefined && stride !== undefined;
  return { ...place, offset: isKnown ? place.offset + count * stride : undefined };
}
