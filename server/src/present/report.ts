// The record that `show --json` prints.
import { onlyInstanceOf } from '../arrays/instances';
import type { ArrayKind, ArrayModel, Storage } from '../arrays/model';
import { repeatedIn } from '../arrays/repeated';
import type { Unit } from '../arrays/unit';
import { LIMITS } from '../base/limits';
import { ownersOf } from '../program/mentions';
import { spellType } from '../types/typeNames';
import type { Link } from './hoverRecord';
import { inProgram } from './inProgram';
import { namePlace } from './places';
import { repeatedFacts, type RepeatedFacts } from './repeated';
import { nameOfOwner, placeOfFilled } from './setUp';

interface FilePlace {
  readonly file: string;
  readonly line: number;
}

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
  /** For a declaration whose definition is in another file, which the other fields but `storage` describe. */
  readonly definedIn?: FilePlace;
  readonly bytes?: string;
  /** For one value throughout, where a length is decided at run time or the rows are vectors. */
  readonly repeated?: RepeatedFacts;
  /** What set-up code leaves in it. */
  readonly filled?: FilePlace & { readonly by: string; readonly after: readonly string[]; readonly bytes?: string };
  /** The functions that may write it, other than to fill it. */
  readonly writtenBy?: readonly string[];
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
  { file, withBytes, nameOf = (path) => path }: { file: string; withBytes: boolean; nameOf?: (path: string) => string },
): FileReport {
  const { lines } = unit.stream.main;
  const placed = ({ path, line }: Link): FilePlace => ({ file: path === unit.path ? file : nameOf(path), line });
  const reportOne = (declared: ArrayModel): ArrayReport => {
    const instance = declared.isInTemplate && declared.unknown.length > 0 ? onlyInstanceOf(unit, declared) : undefined;
    const found = inProgram(unit, instance ?? declared);
    const { array, initial: contents, life } = found;
    const { name, qualifiedName } = declared;
    const { kind, elementBits, size } = array;
    const { line, character } = lines.positionAt(namePlace(unit, instance ?? declared).start);
    const repeated = repeatedIn(found.unit, array);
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
      storage: declared.storage,
      computedAtRunTime: found.isComputedAtRunTime,
      definedIn: found.definedIn && placed(found.definedIn),
      bytes: withBytes && !isTooLong ? contents?.hex() : undefined,
      repeated: repeated && repeatedFacts(found.unit, repeated),
      filled: life.filled && {
        by: nameOfOwner(life.filled.stretch.owner),
        ...placed(placeOfFilled(life.filled)),
        after: life.filled.after.map(({ owner }) => nameOfOwner(owner)),
        bytes: withBytes && !isTooLong ? found.filled?.hex() : undefined,
      },
      writtenBy: life.writers.length > 0 ? ownersOf(life.writers).map(nameOfOwner) : undefined,
      unknown: [
        ...found.unknown,
        ...(isTooLong ? [`Its bytes are past the limit of ${LIMITS.printedBytes >> 20} MiB that is printed.`] : []),
      ],
      assumes: found.assumes,
    };
  };
  return { schema: 1, file, target: unit.configuration.target.name, arrays: arrays.map(reportOne) };
}
