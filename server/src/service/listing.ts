import { Refusal } from '../base/refusal';
import { hoverAt } from '../present/hover';
import { ALL_SPACE, toPlainText } from '../present/render/plainText';
import type { Position } from './protocol';
import type { Snapshot } from './service';

/** The hover at a position, with every value. */
export function listValues({ unit, document }: Snapshot, position: Position): string {
  const record = hoverAt(unit, document.offsetAt(position));
  if (!record) throw new Refusal('There is no array at that place any more.');
  return toPlainText(record, ALL_SPACE);
}
