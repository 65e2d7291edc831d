// The variables whose initial contents hold for the whole run.
import { restsOnGuess } from '../../arrays/certainty';
import { bracedListOf } from '../../arrays/declarations';
import type { Unit } from '../../arrays/unit';
import type { Memory } from '../../evaluate/memory/memory';
import type { AddressValue, Scalar } from '../../evaluate/value';
import { initializerOf, initialStateOf, typeOfVariable } from '../../evaluate/variables';
import type { Expression } from '../../syntax/tree';
import { hasWord, type Variable } from '../../types/entities';
import { definitionOf } from '../../types/outOfLine';
import { innermost, isConstType, isScalar, sizeOf, type Type } from '../../types/type';
import { known, lazy, Unknown } from '../../types/unknown';
import type { Data, Table } from '../facts';
import { isWritten, usagesOf } from '../mentions';
import { changesInFile } from './changes';
import { amended, constant, nonNull, type Value } from './value';

const allData = new WeakMap<Variable, Data | undefined>();

export function dataOf(unit: Unit, variable: Variable): Data | undefined {
  if (variable.role === 'parameter' || variable.role === 'field') return undefined;
  if (!allData.has(variable)) {
    const type = typeOfVariable(unit.machine, variable);
    const isPlainLocal = variable.role === 'local' && (isScalar(type) || type.kind === 'unknown') && !isConstType(type);
    const mayBeKnown = !isPlainLocal && !innermost(type).isVolatile && initializerOf(definitionOf(variable)) !== undefined;
    const memory = lazy(() => lastingContents(unit, variable, type));
    allData.set(variable, mayBeKnown ? { memory: () => known(memory), offset: 0 } : undefined);
  }
  return allData.get(variable);
}

function lastingContents(unit: Unit, variable: Variable, type: Type): Memory | undefined {
  const array = type.kind === 'pointer' ? undefined : unit.arrayOf(variable);
  if (array) {
    if (!array.isConst && !isLeftAlone(unit, variable)) return undefined;
    return restsOnGuess(unit, array) ? undefined : array.contents?.memory;
  }
  const { start, end } = definitionOf(variable).declaration;
  if (!isConstType(type) && !(isScalar(type) && isNeverAssigned(unit, variable))) return undefined;
  if (unit.stream.doubts.some((doubt) => doubt.start < end && doubt.end > start)) return undefined;
  const { object } = initialStateOf(unit.machine, variable);
  return object instanceof Unknown ? undefined : object.store.memory;
}

/** Many tables lack a `const` that they could have. A buffer of numbers that is handed on may be filled there. */
function isLeftAlone(unit: Unit, variable: Variable): boolean {
  const array = unit.arrayOf(variable)!;
  const isBuffer = array.element.kind === 'integer' && array.dimensions[0].bound !== undefined;
  return (
    bracedListOf(array) !== undefined &&
    usagesOf(unit, array).every(
      (usage) =>
        !isWritten(usage) &&
        !(
          usage.access === 'escape' &&
          (isBuffer || (usage.index && isScalar(array.element) && array.element.kind !== 'pointer'))
        ),
    )
  );
}

/** Such as `int pinCount = 6;` in a sketch. */
function isNeverAssigned(unit: Unit, variable: Variable): boolean {
  const site = definitionOf(variable);
  const token = site.declarator.name?.last.token ?? -1;
  const isWholeProgram = unit.path.endsWith('.ino') || ['main', 'setup'].some((name) => unit.machine.global.own(name).length > 0);
  const isPrivate =
    variable.role !== 'static-member' && (hasWord(site, 'static') || (isWholeProgram && variable.sites.length === 1));
  if (!isPrivate || !unit.isInMain(token)) return false;
  const changes = changesInFile(unit).get(unit.stream.ids[token]) ?? [];
  return changes.every((change) => change.token === token);
}

/** A scalar that the evaluator has worked out. */
export function knownValue(unit: Unit, scalar: Scalar, node: Expression): Value | undefined {
  if (scalar.kind === 'integer') return constant(Number(scalar.value), scalar.type, node);
  return scalar.kind === 'address' ? pointerTo(unit, scalar, node) : undefined;
}

function pointerTo(unit: Unit, { store, offset, type }: AddressValue, node: Expression): Value {
  const element = type.kind === 'pointer' ? type.target : undefined;
  const stride = element && known(() => sizeOf(element));
  const array = store.variable?.scope.context === unit.machine ? unit.arrayOf(store.variable) : undefined;
  const isItsElement = array?.dimensions.length === 1 && known(() => sizeOf(array.element)) === stride;
  if (store.isString) store.pending?.();
  const size = store.isString ? store.memory?.size : isItsElement ? array.size : undefined;
  if (!element || !stride || !size) return nonNull(type);
  const table: Table = {
    named: array ? { start: array.token, end: array.token + 1 } : node,
    variable: store.variable,
    array,
    element,
    length: constant(size / stride),
    data: array ? dataOf(unit, array.variable) : { memory: () => store.memory, offset: 0 },
  };
  return amended(constant(offset / stride, type, node), { table });
}
