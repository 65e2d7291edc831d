// Adding and moving the rows of a list, in the layout that it has.
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import type { TextEdit, TextRange } from '../../base/text';
import type { Item } from '../../usage/rows';
import type { Fix } from '../rule';
import { editable } from './fixes';

/** A row's text, and the comments that belong to it. */
interface Slot {
  readonly lead: TextRange;
  readonly body: TextRange;
  readonly trail: TextRange;
}

/** Undefined where a macro gives several rows, or an `#if` stands among them. */
function rangesOf(unit: Unit, rows: readonly Item[]): TextRange[] | undefined {
  const ranges = rows.flatMap((row) => (row.designators.length === 0 && editable(unit, row)) || []);
  if (ranges.length < rows.length || rows.length === 0) return undefined;
  const isCut = unit.stream.directives.some(({ start }) => start > ranges[0].start && start < ranges[ranges.length - 1].end);
  return isCut ? undefined : ranges;
}

function lineStart(text: string, offset: number): number {
  return text.lastIndexOf('\n', offset - 1) + 1;
}

function hasOwnLine(text: string, { start }: TextRange): boolean {
  return /^\s*(\/\*.*\*\/\s*)?$/.test(text.slice(lineStart(text, start), start));
}

function slotsOf({ text }: Unit, ranges: readonly TextRange[]): Slot[] {
  const areOnOwnLines = ranges.every((range) => hasOwnLine(text, range));
  return ranges.map((body, at) => {
    const before = text.slice(at > 0 ? ranges[at - 1].end : lineStart(text, body.start), body.start);
    // What stands above the first row is a heading of them all.
    const above =
      areOnOwnLines && at > 0
        ? /\n[ \t]*((?:\/\/.*\r?\n[ \t]*|\/\*(?:(?!\*\/)[^])*\*\/\s*)*)$/
        : /(?:^|[,{])\s*((?:\/\*(?:(?!\*\/).)*\*\/[ \t]*)?)$/;
    const lead = above.exec(before)?.[1] ?? '';
    const after = areOnOwnLines
      ? /^([ \t]*,)?([ \t]*(?:\/\/[^\r\n]*|\/\*[^\r\n]*\*\/)?)(?=\r?\n)/
      : /^()([ \t]*\/\*(?:(?!\*\/).)*\*\/)/;
    const [, comma = '', trail = ''] = after.exec(text.slice(body.end, body.end + 500)) ?? [];
    const trailStart = body.end + comma.length;
    return {
      lead: { start: body.start - lead.length, end: body.start },
      body,
      trail: { start: trailStart, end: trailStart + trail.length },
    };
  });
}

/** @param order For each place, the row that goes there. */
export function reorderingFix(
  unit: Unit,
  title: string,
  rows: readonly Item[],
  order: readonly number[],
  withComments = true,
): Fix | undefined {
  const ranges = rangesOf(unit, rows);
  if (!ranges) return undefined;
  const slots = slotsOf(unit, ranges);
  const textOf = ({ start, end }: TextRange): string => unit.text.slice(start, end);
  const editsAt = (place: number): TextEdit[] => {
    const [to, from] = [slots[place], slots[order[place]]];
    if (!withComments) return [{ ...to.body, text: textOf(from.body) }];
    const head = { start: to.lead.start, end: to.body.end, text: textOf(from.lead) + textOf(from.body) };
    return textOf(to.trail) === textOf(from.trail) ? [head] : [head, { ...to.trail, text: textOf(from.trail) }];
  };
  // Only a row that ends its line can take a comment that runs to the end of the line.
  const endsLine = ({ trail }: Slot): boolean => /^\r?\n/.test(unit.text.slice(trail.end, trail.end + 2));
  if (withComments && order.some((from, place) => /^\s*\/\//.test(textOf(slots[from].trail)) && !endsLine(slots[place]))) {
    return undefined;
  }
  return { title, isSafe: false, edits: () => order.flatMap((from, place) => (from === place ? [] : editsAt(place))) };
}

/** Puts rows before the one at a position, and raises a bound that is a plain number and leaves no room. */
export function insertionFix(
  unit: Unit,
  title: string,
  array: ArrayModel,
  rows: readonly Item[],
  position: number,
  added: readonly string[],
): Fix | undefined {
  const neighbour = rows[Math.min(position, rows.length - 1)] as Item | undefined;
  const range = neighbour && rangesOf(unit, [neighbour])?.[0];
  const [{ length = 0, bound, text: written }] = array.dimensions;
  const needed = rows.length + added.length;
  const boundRange =
    bound && needed > length && /^\d+$/.test(written) && array.sites.length === 1 ? editable(unit, bound) : undefined;
  const isOpen = !bound && array.kind !== 'std-array';
  if (!range || (!isOpen && needed > length && !boundRange) || unit.tokens.text(neighbour.end) === '...') return undefined;
  const { text } = unit;
  const [slot] = slotsOf(unit, [range]);
  const isAlone = hasOwnLine(text, range) && /^[ \t]*,?[ \t]*(\/[/*]|\r?\n)/.test(text.slice(range.end, range.end + 200));
  const gap = isAlone
    ? `${text.includes('\r\n') ? '\r\n' : '\n'}${/^[ \t]*/.exec(text.slice(lineStart(text, range.start), range.start))![0]}`
    : ' ';
  const at = (offset: number, inserted: string): TextEdit => ({ start: offset, end: offset, text: inserted });
  const hasComma = unit.tokens.text(neighbour.end) === ',';
  const list = added.join(`,${gap}`);
  const edits =
    position < rows.length
      ? [at(slot.lead.start, `${list},${gap}`)]
      : isAlone
        ? [...(hasComma ? [] : [at(range.end, ',')]), at(slot.trail.end, `${gap}${list}${hasComma ? ',' : ''}`)]
        : [at(range.end, `, ${list}`)];
  return { title, isSafe: false, edits: () => [...(boundRange ? [{ ...boundRange, text: String(needed) }] : []), ...edits] };
}
