// The hover on an array's name.
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { arrayAt } from '../../arrays/uses';
import { isBool } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { known, quoted } from '../../types/unknown';
import { layoutBody } from '../blocks/structLayout';
import { tableContent } from '../blocks/tableContent';
import { factsOf, headOf } from '../facts';
import type { Body, HoverContent } from '../hoverRecord';
import { sizeText } from '../layoutText';
import { repeatedBody } from '../repeated';
import { hasFields } from '../values/fields';
import { subjectAt, type Subject } from './subject';
import { subscriptLine } from './subscript';

const FEWEST_WORTH_PACKING = 32;

export function hoverOnName(unit: Unit, token: number): HoverContent | undefined {
  const array = unit.tokens.isIdentifier(token) ? arrayAt(unit, token) : undefined;
  if (!array) return undefined;
  const subject = subjectAt(unit, array, token);
  return { ...arrayContent(unit, subject), element: subscriptLine(unit, subject, token) };
}

export function arrayContent(
  asking: Unit,
  { home: unit = asking, array, name, table, repeated, links, warnings, remarks }: Subject,
): HoverContent {
  const shown = table ? tableContent(table) : { warnings: [], remarks: [], body: layoutOf(unit, array) };
  return {
    head: headOf(array, name),
    facts: factsOf(unit, array),
    links,
    warnings: [...warnings, ...shown.warnings],
    remarks: [...pointerRemarks(unit, array), ...remarks, ...shown.remarks, ...packingRemarks(unit, array)],
    body: repeated ? { ...shown.body, ...repeatedBody(repeated) } : shown.body,
    isInspectable: table !== undefined && array.contents !== undefined,
  };
}

export function layoutOf(unit: Unit, { element }: ArrayModel): Body | undefined {
  return hasFields(element) ? known(() => layoutBody(element, unit.configuration.target)) : undefined;
}

function pointerRemarks({ machine, configuration }: Unit, { kind, type, name }: ArrayModel): string[] {
  if (kind !== 'parameter' || type.kind !== 'array') return [];
  const pointer = quoted(spellType(machine.types.pointerTo(type.element), name));
  const size = `${quoted(`sizeof ${name}`)} is ${configuration.target.pointer.size}`;
  return [`This parameter is really the pointer ${pointer}, so ${size}. The caller decides its length and values.`];
}

function packingRemarks(
  { tokens, configuration: { target } }: Unit,
  { element, elementBits, count = 0, storage }: ArrayModel,
): string[] {
  const couldBeBitset =
    tokens.isCpp && target.hasCppLibrary && isBool(element) && elementBits !== 1 && storage !== 'parameter' && storage !== 'heap';
  if (!couldBeBitset || count < FEWEST_WORTH_PACKING) return [];
  const word = target.abi === 'microsoft' && count > 32 ? 8 : target.long.size;
  return [`As a \`std::bitset<${count}>\` it would take ${sizeText(Math.ceil(count / 8 / word) * word)}.`];
}
