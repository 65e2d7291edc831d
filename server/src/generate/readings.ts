// The ways to read a file or the clipboard as values, for the user to choose from.
import type { Unit } from '../arrays/unit';
import { basename } from '../base/paths';
import { unlessRefused } from '../base/refusal';
import { dataText } from '../sequences/data/files';
import { sheets } from '../sequences/data/parts';
import { PIXEL_FORMATS, type PixelFormat } from '../sequences/data/pixelFormats';
import type { Outline } from '../sequences/data/sheet/values';
import { identifierFor } from './newTable/shape';

export interface Reading {
  readonly title: string;
  /** Ways to say it in the values language. The first that the array takes counts. */
  readonly specs: readonly string[];
  /** For a new table. */
  readonly name: string;
  /** Worth offering only where the first reading does not fit. */
  readonly isSecondBest?: boolean;
}

const MOST_COLUMNS = 32;

/** `file` is relative to the source file. */
export function readingsOfFile(unit: Unit, file: string): Reading[] {
  const [source, name] = [JSON.stringify(file), identifierFor(basename(file).replace(/\.\w+$/, '')) || 'table'];
  const bytes = { title: 'The bytes of the file', specs: [`file(${source})`], name };
  if (/\.(png|bmp)$/i.test(file)) {
    const formats = Object.entries<PixelFormat>(PIXEL_FORMATS).map(([format, { title }]) => ({
      title,
      specs: [`image(${source}, ${format})`, `image(${source}, ${format}, packed)`],
      name,
    }));
    return [...formats, bytes];
  }
  const read = (): Outline => sheets().outlineOf(dataText(unit, file).text);
  const outline = /\.[ct]sv$/i.test(file) ? read() : unlessRefused(read);
  return [...(outline ? readingsOfSheet(outline, source, name) : []), bytes];
}

export function readingsOfClipboard(text: string): Reading[] {
  const asTyped = { title: 'The values', specs: [text], name: 'table' };
  const isCode = /^\s*(?:[[({]|[\w.]+\()/.test(text) && !text.includes('\t');
  const outline = isCode ? undefined : unlessRefused(() => sheets().outlineOf(text));
  const isSheet = outline && outline.rows > 1 && !/,\s*$/m.test(text);
  return isSheet
    ? readingsOfSheet(outline, 'clipboard', 'table')
    : [{ ...asTyped, specs: [text, ...(isCode ? [] : ['csv(clipboard)'])] }];
}

function readingsOfSheet({ columns, rows, doubtfulHeading }: Outline, source: string, name: string): Reading[] {
  const call = (...args: (string | number)[]): string => `csv(${[source, ...args].join(', ')})`;
  const readingsWith = (suffix: string, hasHeading: boolean, ...options: string[]): Reading[] => {
    const all = { title: `All values${suffix}`, specs: [call(...options)], name };
    const each = columns.slice(0, MOST_COLUMNS).map(({ number, heading: first }) => {
      const heading = hasHeading ? first : undefined;
      return {
        title: `Column ${number}${heading ? `: ${heading}` : ''}${suffix}`,
        specs: [...(heading ? [call(JSON.stringify(heading), ...options)] : []), call(number, ...options)],
        name: identifierFor(heading ?? '') || name,
      };
    });
    const isHeaded = hasHeading && columns.some(({ heading }) => heading);
    if (!isHeaded && (columns.length === 1 || rows === 1)) return [all];
    if (columns.length === 1) return each;
    const inOrder = {
      title: `All columns, in their order${suffix}`,
      isSecondBest: true,
      specs: [call(...columns.map(({ number }) => number), ...options)],
      name,
    };
    return [all, ...each, ...(isHeaded ? [inOrder] : [])];
  };
  if (doubtfulHeading === undefined) return readingsWith('', true);
  return [...readingsWith(' (no heading)', false, 'heading=0'), ...readingsWith('', true, `heading=${doubtfulHeading}`)];
}
