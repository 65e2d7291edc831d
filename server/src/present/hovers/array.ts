// The hover on an array's name.
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { arrayAt } from '../../arrays/uses';
import { spellType } from '../../types/typeNames';
import { known, quoted } from '../../types/unknown';
import { layoutBlocks } from '../blocks/structLayout';
import { tableContent } from '../blocks/tableBlocks';
import { factsOf, headOf } from '../facts';
import type { Block, HoverContent } from '../hoverRecord';
import { hasFields } from '../values/fields';
import { subjectAt, type Subject } from './subject';
import { subscriptLine } from './subscript';

export function hoverOnName(unit: Unit, token: number): HoverContent | undefined {
  const array = unit.tokens.isIdentifier(token) ? arrayAt(unit, token) : undefined;
  if (!array) return undefined;
  const subject = subjectAt(unit, array, token);
  return { ...arrayContent(unit, subject), element: subscriptLine(unit, subject, token) };
}

export function arrayContent(unit: Unit, { array, name, table, warnings, remarks }: Subject): HoverContent {
  const shown = table ? tableContent(table) : { warnings: [], remarks: [], blocks: layoutOf(unit, array) };
  return {
    head: headOf(array, name),
    facts: factsOf(unit, array),
    warnings: [...warnings, ...shown.warnings],
    remarks: [...pointerRemarks(unit, array), ...remarks, ...shown.remarks],
    blocks: shown.blocks,
    isInspectable: table !== undefined && array.contents !== undefined,
  };
}

function layoutOf(unit: Unit, { element }: ArrayModel): Block[] {
  return (hasFields(element) && known(() => layoutBlocks(element, unit.configuration.target))) || [];
}

function pointerRemarks({ machine, configuration }: Unit, { kind, type, name }: ArrayModel): string[] {
  if (kind !== 'parameter' || type.kind !== 'array') return [];
  const pointer = quoted(spellType(machine.types.pointerTo(type.element), name));
  const size = `${quoted(`sizeof ${name}`)} is ${configuration.target.pointer.size}`;
  return [`This parameter is really the pointer ${pointer}, so ${size}. The caller decides its length and values.`];
}
