// Shares out the 250 pixels of VS Code's hover, so that the first and last values and the first bytes need no scrolling.
import type { Body, HoverContent, Picture, Space, Values } from '../hoverRecord';
import { LINE_WIDTH, widest } from '../layoutText';
import type { Box } from './svg';

// In pixels, at the editor's default font sizes.
const [HEIGHT, WIDTH] = [246, 700];
const [LINE, PARAGRAPH_GAP, RULE] = [19, 8, 4];
const CHARACTER = 8.5;
/** With the widest of the usual fonts. */
const PROSE_CHARACTERS = 100;
const PICTURE_GAP = 24;
const [NARROWEST_PICTURE, WIDEST_PICTURE] = [180, 340];
const BESIDE_WIDTH = Math.floor((WIDTH - PICTURE_GAP - NARROWEST_PICTURE) / CHARACTER);
const [LOWEST_PICTURE, BAR_HEIGHT] = [3 * LINE, 36];
const MOST_BYTE_LINES = 4;
/** A heading, the first and the last row of values, and one line of bytes. */
const FEWEST_LINES = 4;
/** The bytes get a second line once the values have this many. */
const AMPLE_VALUE_LINES = 6;

export interface Arrangement {
  /** How many of each stand above the values. The others follow the bytes. */
  readonly warningsAbove: number;
  readonly remarksAbove: number;
  readonly values?: Values;
  readonly bytes: readonly string[];
  readonly picture?: { readonly picture: Picture; readonly box: Box; readonly isBeside: boolean };
}

function heightOf(...lines: readonly string[]): number {
  const wrapped = lines.reduce((sum, line) => sum + Math.ceil(line.replaceAll('`', '').length / PROSE_CHARACTERS), 0);
  return wrapped && wrapped * LINE + PARAGRAPH_GAP;
}

/** @param added The words that the renderer adds to the facts, to the warnings and to the remarks. */
export function arrange(
  content: HoverContent,
  added: { readonly facts: string; readonly warning: string; readonly remark: string },
  hasImages: boolean,
): Arrangement {
  const { head, element = '', facts, warnings, remarks, body = {} } = content;
  const codeLines = Math.ceil(head.length / LINE_WIDTH) + Math.ceil(element.length / LINE_WIDTH);
  const free = HEIGHT - (codeLines * LINE + PARAGRAPH_GAP) - heightOf(facts.join(' · ') + added.facts) - RULE - PARAGRAPH_GAP / 2;
  const leftBy = ([warningCount, remarkCount]: readonly number[]): number =>
    free -
    heightOf(...warnings.slice(0, warningCount).map((warning, at) => `⚠ ${warning}${at === 0 ? added.warning : ''}`)) -
    heightOf(remarks.slice(0, remarkCount).join(' ') + added.remark);
  // The first remark says which values these are, so it comes before a second warning.
  const choices = [
    [warnings.length, remarks.length],
    ...warnings.map((_, fewer) => [warnings.length - fewer, 1]),
    [warnings.length, 0],
  ];
  const chosen = choices.find((each) => !body.values || leftBy(each) >= FEWEST_LINES * LINE) ?? [1, 0];
  return {
    warningsAbove: chosen[0],
    remarksAbove: chosen[1],
    ...arrangeBody(body, Math.floor(leftBy(chosen) / LINE), hasImages),
  };
}

function arrangeBody(body: Body, lines: number, hasImages: boolean): Pick<Arrangement, 'values' | 'bytes' | 'picture'> {
  const picture = hasImages ? body.picture : undefined;
  const room = lines - (body.bytes ? (lines >= AMPLE_VALUE_LINES + 2 ? 2 : 1) : 0);
  // A struct's columns matter more than its bar.
  const space: Space = { lines: room, width: picture && picture.kind !== 'layout' ? BESIDE_WIDTH : LINE_WIDTH };
  const values = body.values?.(space);
  const valueLines = values?.lines ?? [];
  const isBeside = picture !== undefined && values !== undefined && widest(valueLines) <= BESIDE_WIDTH;
  const box = isBeside
    ? {
        width: Math.min(WIDEST_PICTURE, Math.floor(WIDTH - PICTURE_GAP - widest(valueLines) * CHARACTER)),
        height:
          picture.kind === 'layout' ? BAR_HEIGHT : Math.max(valueLines.length * LINE, Math.min(room * LINE, 2 * LOWEST_PICTURE)),
      }
    : { width: 480, height: picture?.kind === 'layout' ? BAR_HEIGHT : LOWEST_PICTURE };
  const taken = Math.max(valueLines.length, isBeside ? Math.ceil(box.height / LINE) : 0);
  const forPicture = picture && !isBeside ? Math.ceil((box.height + PARAGRAPH_GAP) / LINE) : 0;
  const bytes = body.bytes?.(Math.min(Math.max(lines - taken - forPicture, 1), MOST_BYTE_LINES)) ?? [];
  return { values, bytes, picture: picture && { picture, box, isBeside } };
}
