// The record that `show --json` prints.
import { onlyInstanceOf } from '../arrays/instances';
import type { ArrayKind, ArrayModel, Storage } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { LIMITS } from '../base/limits';
import { spellType } from '../types/typeNames';
import { namePlace } from './places';

export interface ArrayReport {
  readonly name: string;
  readonly qualifiedName: string;
  /** For a template's array that the file uses with one set of arguments: that instance, which the other fields describe. */
  readonly instance?: string;
  readonly line: number;
  readonly column: number;
  readonly kind: ArrayKind;
  readonly type: string;
  readonly dimensions: readonly (number | null)[];
  /** Null when unknown, and where elements are single bits. */
  readonly elementSize: number | null;
  readonly size: number | null;
  readonly align: number | null;
  readonly storage: Storage;
  readonly computedAtRunTime: boolean;
  readonly bytes?: string;
  readonly unknown: readonly string[];
  readonly assumes: readonly string[];
}

export interface FileReport {
  readonly schema: 1;
  readonly file: string;
  readonly target: string;
  readonly arrays: readonly ArrayReport[];
}

export function reportOf(
  unit: Unit,
  arrays: readonly ArrayModel[],
  { file, withBytes }: { file: string; withBytes: boolean },
): FileReport {
  const { lines } = unit.stream.main;
  const reportOne = (declared: ArrayModel): ArrayReport => {
    const instance = declared.isInTemplate && declared.unknown.length > 0 ? onlyInstanceOf(unit, declared) : undefined;
    const array = instance ?? declared;
    const { name, qualifiedName } = declared;
    const { kind, storage, contents, elementBits, size } = array;
    const { line, character } = lines.positionAt(namePlace(unit, array).start);
    const isTooLong = withBytes && contents !== undefined && contents.memory.size > LIMITS.printedBytes;
    return {
      name,
      qualifiedName,
      instance: instance?.qualifiedName,
      line: line + 1,
      column: character + 1,
      kind,
      type: spellType(array.type),
      dimensions: array.dimensions.map(({ length }) => length ?? null),
      elementSize: elementBits === undefined || elementBits === 1 ? null : elementBits / 8,
      size: size ?? null,
      align: array.align ?? null,
      storage,
      computedAtRunTime: array.isComputedAtRunTime,
      bytes: withBytes && !isTooLong ? contents?.hex() : undefined,
      unknown: [
        ...array.unknown,
        ...(isTooLong ? [`Its bytes are past the limit of ${LIMITS.printedBytes >> 20} MiB that is printed.`] : []),
      ],
      assumes: array.assumes,
    };
  };
  return { schema: 1, file, target: unit.configuration.target.name, arrays: arrays.map(reportOne) };
}
