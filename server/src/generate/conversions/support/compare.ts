// The check of a conversion: the edited file is evaluated, and its table is compared with the one before.
import type { Contents } from '../../../arrays/contents';
import type { ArrayModel } from '../../../arrays/model';
import type { Unit } from '../../../arrays/unit';
import { refuse } from '../../style';
import type { Table } from './table';

export function counterpartIn(edited: Unit, { name, id }: ArrayModel): ArrayModel {
  const array = edited.arrays().find((each) => each.name === name && each.id === id);
  return array ?? refuse(`After the edit, \`${name}\` could not be read again, so nothing was changed.`);
}

export function contentsIn(edited: Unit, array: ArrayModel): Contents {
  return counterpartIn(edited, array).contents ?? refuseChange(array);
}

/** For an array whose values depend on a template parameter. */
export function requireSameShape(array: ArrayModel, edited: Unit): void {
  const shapeOf = ({ dimensions }: ArrayModel): string => dimensions.map(({ length, text }) => length ?? text).join();
  if (shapeOf(counterpartIn(edited, array)) !== shapeOf(array)) refuseChange(array);
}

export function refuseChange({ name }: ArrayModel): never {
  return refuse(`The edit would change the values of \`${name}\`, so nothing was changed.`);
}

/** `count` is the length afterwards, where elements are added at the end. */
export function requireSameValues(
  { array, contents }: Pick<Table, 'array' | 'contents'>,
  edited: Unit,
  count = contents.count,
): void {
  const after = contentsIn(edited, array);
  if (after.count !== count || after.elementBits !== contents.elementBits || !haveSameElements(contents, after)) {
    refuseChange(array);
  }
}

/** Of the elements that both have. */
export function haveSameElements(a: Contents, b: Contents): boolean {
  return agreeAtEveryRun(a, b, (index) => isSameElement(a, b, index));
}

/** Two tables that agree wherever either begins a run agree everywhere, so a long fill costs one comparison. */
export function agreeAtEveryRun(a: Contents, b: Contents, agree: (index: number) => boolean): boolean {
  const count = Math.min(a.count, b.count);
  for (const contents of [a, b]) for (const { start } of contents.runs()) if (start < count && !agree(start)) return false;
  return true;
}

export function isSameElement(a: Contents, b: Contents, index: number, indexInB = index): boolean {
  const [ours, theirs, size] = [a.offsetOf(index), b.offsetOf(indexInB), a.elementBits / 8];
  const bytes = a.hex(ours, size);
  if (bytes !== b.hex(theirs, size)) return false;
  return [...bytes.matchAll(/&&/g)].every(({ index: at }) => addressAt(a, ours + at / 2) === addressAt(b, theirs + at / 2));
}

function addressAt({ memory }: Contents, offset: number): string | undefined {
  const note = memory.noteAt(offset);
  return note && 'store' in note ? `${note.store.label}+${note.offset}` : undefined;
}
