import type { Unit } from '../../arrays/unit';
import type { TextEdit } from '../../base/text';

export interface Offer {
  readonly title: string;
  edits(): TextEdit[];
}

const CONVERSIONS: readonly ((unit: Unit, offset: number) => Offer[])[] = [];

export function conversionsAt(unit: Unit, offset: number): Offer[] {
  return CONVERSIONS.flatMap((conversion) => conversion(unit, offset));
}
