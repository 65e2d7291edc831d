// Finds what the pointer is on. Hovers stack with those of other servers, so anything but an array gets none.
import type { ArrayModel } from '../arrays/model';
import { Unit } from '../arrays/unit';
import { arrayAt } from '../arrays/uses';
import type { TextRange } from '../base/text';
import { Paused } from '../evaluate/run/longWork';
import type { InactiveRegion } from '../preprocess/tokenStream';
import { known, quoted } from '../types/unknown';
import { factsOf, headOf } from './facts';
import type { HoverContent, HoverRecord } from './hoverRecord';
import { arrayContent, hoverOnName, layoutOf } from './hovers/array';
import { hoverOnFill } from './hovers/fill';
import { subjectAt, warningsOf } from './hovers/subject';
import { hoverOnSubscript } from './hovers/subscript';
import { hoverOnValue } from './hovers/value';
import { namePlace, placeOf } from './places';
import { tableOf } from './values/table';

const HOVERS = [hoverOnName, hoverOnFill, hoverOnSubscript, hoverOnValue];
/** Tokens of one macro call that are searched for the argument under the pointer. */
const SEARCHED_TOKENS = 100_000;

const lastActivated = new WeakMap<Unit, { region: InactiveRegion; unit: Unit }>();

export function hoverAt(unit: Unit, offset: number): HoverRecord | undefined {
  const region = unit.stream.inactiveRegions.find((each) => covers(each, offset));
  return region ? inactiveHover(unit, region, offset) : activeHover(unit, offset);
}

/** What is known of the name at an offset while its values are being worked out. */
export function hoverWhileWorking(unit: Unit, offset: number): HoverRecord | undefined {
  const token = [offset, offset - 1].flatMap((each) => tokensUnder(unit, each)).find((each) => unit.tokens.isIdentifier(each));
  if (token === undefined) return undefined;
  const { start, end } = placeOf(unit, token);
  const remarks = ['The values take long to compute, and Arraysmith is still working. Hover again in a moment.'];
  const unknown = { head: unit.tokens.text(token), facts: [], warnings: [], remarks, range: { start, end } };
  const described = (): HoverRecord | null => {
    const array = arrayAt(unit, token);
    if (!array) return null;
    const layout = (): HoverContent => ({
      ...unknown,
      head: headOf(array),
      facts: factsOf(unit, array),
      body: layoutOf(unit, array),
    });
    return { ...(unlessPaused(() => initialContent(unit, array)) ?? layout()), range: unknown.range };
  };
  // Even its length may be what takes long.
  const record = unlessPaused(described);
  return record === null ? undefined : (record ?? unknown);
}

/** Where only the rest of the program is still to be looked at. */
function initialContent(unit: Unit, array: ArrayModel): HoverContent | undefined {
  const table = array.storage === 'extern' || array.storage === 'member' ? undefined : tableOf(unit, array);
  const remarks = [
    'These are its initial values. Arraysmith is still working on what the program puts in it; hover again in a moment.',
  ];
  return table && arrayContent(unit, { array, name: array.qualifiedName, table, warnings: warningsOf(array), remarks });
}

function unlessPaused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Paused) return undefined;
    throw thrown;
  }
}

export function hoverOfArray(unit: Unit, array: ArrayModel): HoverRecord {
  const { start, end } = namePlace(unit, array);
  return { ...arrayContent(unit, subjectAt(unit, array, array.token)), range: { start, end } };
}

function activeHover(unit: Unit, offset: number): HoverRecord | undefined {
  // A cursor just after a word is still on it.
  const offsets = /^\w\W?$/.test(unit.text.slice(Math.max(0, offset - 1), offset + 1)) ? [offset, offset - 1] : [offset];
  for (const token of offsets.flatMap((each) => tokensUnder(unit, each))) {
    for (const hover of HOVERS) {
      const content = known(() => hover(unit, token));
      const { start, end } = placeOf(unit, token);
      if (content) return { ...content, range: { start, end }, inspectAt: content.isInspectable ? start : undefined };
    }
  }
  return undefined;
}

function inactiveHover(unit: Unit, region: InactiveRegion, offset: number): HoverRecord | undefined {
  if (!/\w/.test(unit.text.charAt(offset))) return undefined;
  let activated = lastActivated.get(unit);
  if (activated?.region !== region) {
    const opened = Unit.open(unit.path, unit.configuration, unit.host, {
      activate: offset,
      longWork: unit.longWork,
      neighbours: unit.neighbours,
    });
    lastActivated.set(unit, (activated = { region, unit: opened.text === unit.text ? opened : opened.withText(unit.text) }));
  }
  const hover = activeHover(activated.unit, offset);
  const warning = `This code is inactive: ${quoted(region.directive)} leaves it out. It is shown as if that branch were taken.`;
  return hover && { ...hover, warnings: [warning, ...hover.warnings], inspectAt: undefined };
}

/** The token written at an offset. On the name of a macro that gives a single value, what it expands to. */
function tokensUnder(unit: Unit, at: number): number[] {
  const { stream, tokens, text } = unit;
  const { start, end } = stream.tokensIn({ start: at, end: at + 1 });
  const written: number[] = [];
  for (let token = start; token < Math.min(end, start + SEARCHED_TOKENS) && written.length < 4; token++) {
    const place = stream.writtenAt(token);
    if (place && covers(place, at)) written.push(token);
  }
  if (written.length > 0 || end <= start) return written;
  const isOnMacroName = /^\w+$/.test(text.slice(stream.siteOf(start).start, at + 1));
  const isOneValue = end - start <= 64 && !/[,;]/.test(tokens.spelled({ start, end }));
  return isOnMacroName && isOneValue ? [start] : [];
}

function covers({ start, end }: TextRange, offset: number): boolean {
  return start <= offset && offset < end;
}
