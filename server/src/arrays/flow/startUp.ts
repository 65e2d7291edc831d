// Tables that code fills once, before anything can read them.
import type { Statement } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import type { Contents } from '../contents';
import type { ArrayModel } from '../model';
import type { Unit } from '../unit';

export function contentsAfterStartUp(unit: Unit, array: ArrayModel): Contents | undefined {
  return undefined;
}
