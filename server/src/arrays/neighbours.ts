import type { NameIndex } from '../project/nameIndex';
import type { Unit } from './unit';

/** A unit's way to the other files of its workspace. */
export interface Neighbours {
  /** Changes whenever a file or a setting does. */
  readonly version: number;
  indexFor(path: string): NameIndex;
  /** With its own flags and its unsaved text. Refuses a file that cannot be read. */
  open(path: string): Unit;
}
