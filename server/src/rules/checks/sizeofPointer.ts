// A parameter that is declared as an array is a pointer, and `sizeof` of a pointer is not the size of what it points to.
// This reports `sizeof` of such a parameter, and of a pointer where it stands for an array's size or length.
// Arrays of pointers are left alone.
//
// ```c
// #include <string.h>
// void clear(int cells[16]) { memset(cells, 0, sizeof cells); }
// ```
//
// ```c
// #include <string.h>
// void clear(int cells[16]) { memset(cells, 0, 16 * sizeof *cells); }
// ```
import { isGuessed } from '../../arrays/certainty';
import { isOnHeap } from '../../arrays/fills/places';
import { parentOf } from '../../arrays/flow/access';
import { asSizeof, calleeOf, factorsOf, integerValueOf, withoutCasts } from '../../arrays/flow/expressions';
import { keepsItsBlock } from '../../arrays/flow/stability';
import type { ArrayModel } from '../../arrays/model';
import type { Visit } from '../../arrays/outline';
import type { Unit } from '../../arrays/unit';
import { arrayAt } from '../../arrays/uses';
import { asOperand } from '../../generate/text/layout';
import { fixed } from '../../preprocess/spellings';
import type { Expression, ExpressionOf } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import { typeOfOperand } from '../../types/resolve';
import { isSameType, sizeOf, withoutReference, type PointerType } from '../../types/type';
import { isSameCode, loopLimitOf, subscriptsOf } from '../../usage/mentions';
import type { Check, Fix } from '../rule';
import { editable, replacement } from '../support/fixes';
import { code } from '../support/words';

const TAKES_BUFFER =
  /^(w?mem(set|cpy|move|cmp|chr)|bzero|explicit_bzero|f?(read|write)|recv(from)?|send(to)?|qsort|fill_n|ZeroMemory)$/;

interface Measure {
  readonly query: ExpressionOf<'query'>;
  readonly operand: Expression;
  readonly type: PointerType;
  readonly path: readonly Expression[];
  readonly visit: Visit;
}

export const sizeofPointer: Check = {
  token: {
    ids: [fixed('sizeof')],
    check(unit, token) {
      const measure = measureAt(unit, token);
      if (!measure) return undefined;
      const { query, operand, type } = measure;
      const array = arrayAt(unit, operand.end - 1);
      const isParameter = array?.kind === 'parameter';
      if (!isParameter && standsForElement(unit, measure)) {
        const text = `sizeof *${unit.tokens.source(operand)}`;
        return {
          at: query,
          message: `${code(unit, operand)} is a pointer: this is ${type.size}, not the ${sizeOf(type.target)} bytes of an element.`,
          fixes: () => [editable(unit, operand) && replacement(unit, `Change it to ${text}`, [[query, text]])],
        };
      }
      if (
        !isParameter &&
        !isDividedByElement(unit, measure) &&
        !isPassedWithPointer(unit, measure) &&
        !limitsSubscript(unit, measure)
      ) {
        return undefined;
      }
      const what = isParameter ? 'is a parameter, and so a pointer' : 'is a pointer';
      const declared =
        array?.count === undefined ? "the array's size" : `the array's ${array.count * sizeOf(array.element)} bytes`;
      return {
        at: query,
        message: `${code(unit, operand)} ${what}: this is ${type.size}, not ${declared}.`,
        fixes: () => [array && sizeFix(unit, measure, array)],
      };
    },
  },
  fill(unit, { size, target: { named }, visit }) {
    const operand = size && asSizeof(size)?.operands[0]?.asExpression;
    if (
      !size ||
      !operand ||
      !isSameCode(unit, operand, named) ||
      !isOnHeap(withoutReference(unit.evaluate(named, visit.scope).type))
    ) {
      return undefined;
    }
    const name = unit.tokens.source(named);
    const text = `${name}.size() * sizeof ${name}[0]`;
    return {
      at: size,
      message: `${code(unit, named)} only points to its elements: this is the size of the object itself, whatever its length.`,
      fixes: () => [editable(unit, named) && replacement(unit, `Change the size to ${text}`, [[size, text]])],
    };
  },
};

function measureAt(unit: Unit, token: number): Measure | undefined {
  const found = unit.outline.expressionsAt(token);
  const query = found?.path.at(-1);
  if (!found || query?.kind !== 'query' || found.visit.statement.kind === 'assertion' || isGuessed(unit, query)) return undefined;
  const operand = query.operands[0] && withoutParentheses(query.operands[0].asExpression);
  if ((operand?.kind !== 'name' && operand?.kind !== 'member') || typeOfOperand(query.operands[0], found.visit.scope)) {
    return undefined;
  }
  const type = withoutReference(unit.evaluate(operand, found.visit.scope).type);
  return type.kind === 'pointer' && type.target.kind !== 'function' ? { query, operand, type, ...found } : undefined;
}

/** `sizeof p / sizeof p[0]`, or by the size of the type that it points to. */
function isDividedByElement(unit: Unit, measure: Measure): boolean {
  const parent = parentOf(measure);
  const divisor =
    parent?.kind === 'binary' && parent.operator === '/' && parent.right.start > measure.query.start
      ? asSizeof(parent.right)
      : undefined;
  if (!divisor?.operands[0]) return false;
  const { scope } = measure.visit;
  const type = typeOfOperand(divisor.operands[0], scope) ?? unit.evaluate(divisor.operands[0].asExpression, scope).type;
  return isSameType(withoutReference(type), measure.type.target, true);
}

/** `memset(p, 0, n * sizeof p)`, where an element is not as large as a pointer. */
function standsForElement(unit: Unit, { query, operand, type, path }: Measure): boolean {
  const call = path.findLast((each) => each.kind === 'call');
  if (call?.kind !== 'call' || !TAKES_BUFFER.test(calleeOf(call)?.name ?? '') || type.target.kind === 'void') return false;
  const isScaled = call.items
    .map(factorsOf)
    .some((factors) => factors.length > 1 && factors.some((factor) => withoutCasts(factor) === query));
  return isScaled && call.items.some((item) => isSameCode(unit, item, operand)) && ![1, type.size].includes(sizeOf(type.target));
}

/** `f(p, sizeof p)` or `f(p, sizeof p - 1)`. */
function isPassedWithPointer(unit: Unit, { query, operand, type, path, visit }: Measure): boolean {
  const call = path.findLast((each) => each.kind === 'call');
  if (call?.kind !== 'call') return false;
  const isSize = (item: Expression): boolean =>
    item === query ||
    (item.kind === 'binary' &&
      item.operator === '-' &&
      withoutCasts(item.left) === query &&
      integerValueOf(unit, item.right, visit.scope) === 1n);
  const isAddressOf = (item: Expression): boolean =>
    item.kind === 'unary' && item.operator === '&' && isSameCode(unit, item.operand, operand);
  const items = call.items.map(withoutCasts);
  if (!items.some(isSize) || !items.some((item) => isSameCode(unit, item, operand)) || items.some(isAddressOf)) return false;
  const name = calleeOf(call)?.name ?? '';
  // One pointer is as large as another, so copying a single one is right by luck.
  if (type.target.kind === 'pointer') return name === 'memset' && arrayAt(unit, operand.end - 1) !== undefined;
  return TAKES_BUFFER.test(name) || type.target.kind === 'integer' || type.target.kind === 'float';
}

/** `for (i = 0; i < sizeof p; i++) … p[i] …`. */
function limitsSubscript(unit: Unit, { query, operand, visit }: Measure): boolean {
  if (visit.parent?.statement.kind !== 'for') return false;
  return [...subscriptsOf(unit, operand, visit)]
    .map((subscript) => loopLimitOf(unit, subscript))
    .some((limit) => limit && withoutCasts(limit) === query);
}

function sizeFix(unit: Unit, measure: Measure, array: ArrayModel): Fix | undefined {
  const [{ text, length }] = array.dimensions;
  if (!text || length === undefined || !editable(unit, measure.operand) || !keepsItsBlock(unit, array)) return undefined;
  const value = unit.valueOfText(text, unit.stream.siteOf(measure.query.start).start, measure.visit.scope);
  const count = value.kind === 'integer' && value.value === BigInt(length) ? asOperand(text) : String(length);
  const parent = parentOf(measure);
  const size = `${count} * sizeof *${unit.tokens.source(measure.operand)}`;
  return replacement(unit, `Change the size to ${size}`, [
    [measure.query, parent?.kind === 'binary' && parent.operator !== '-' ? `(${size})` : size],
  ]);
}
