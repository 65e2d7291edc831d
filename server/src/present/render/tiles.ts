// Glyphs, boards and heat maps: as many tiles as fit, each above its label.
import type { Theme, Tile, Tiles } from '../hoverRecord';
import { clip } from '../layoutText';
import { CHARACTER_WIDTH, label, PALETTES, svg, type Box } from './svg';

const [GAP, LABEL_HEIGHT] = [8, 14];
/** In pixels, for a tile among others. */
const USUAL_SIDE = 40;
const LARGEST_ZOOM = 16;
const HEAT_STEPS = 24;

export function tilesImage(tiles: Tiles, box: Box, theme: Theme): string {
  const { kind, width, height, count, tileAt } = tiles;
  const { text, rule } = PALETTES[theme];
  const labelHeight = count > 1 ? LABEL_HEIGHT : 0;
  const largest = Math.min((box.width - 2) / width, (box.height - 2 - labelHeight) / height, LARGEST_ZOOM);
  const wanted = count > 1 ? Math.min(largest, Math.max(1, USUAL_SIDE / Math.max(width, height))) : largest;
  const zoom = wanted < 1 ? wanted : Math.floor(wanted);
  const [drawnWidth, drawnHeight] = [width * zoom, height * zoom];
  const labelWidth = Math.min(CHARACTER_WIDTH * tileAt(count - 1).label.length, 2 * USUAL_SIDE);
  const [across, down] = [Math.max(drawnWidth, labelWidth) + GAP, drawnHeight + labelHeight + 2];
  const columns = Math.min(count, Math.max(1, Math.floor((box.width + GAP - 2) / across)));
  const shown = Math.min(count, columns * Math.max(1, Math.floor(box.height / down)));
  // Spread over all, since the first glyphs of a font are often blank or control codes.
  const indexAt = (place: number): number => (shown === 1 ? 0 : Math.round((place * (count - 1)) / (shown - 1)));
  const parts = Array.from({ length: shown }, (_, place) => {
    const tile = tileAt(indexAt(place));
    const [left, top] = [1 + (place % columns) * across, 1 + Math.floor(place / columns) * down];
    const frame = `<rect x="${left - 0.5}" y="${top - 0.5}" width="${drawnWidth + 1}" height="${drawnHeight + 1}" fill="none" stroke="${rule}"/>`;
    const squares = kind === 'boards' ? chequers(text) : '';
    return (
      `${frame}<g transform="translate(${left} ${top}) scale(${zoom})" shape-rendering="crispEdges">${squares}${pixelPaths(tiles, tile, theme)}</g>` +
      label(left, top + drawnHeight + 11, 'start', count > 1 ? clip(tile.label, Math.floor((across - 2) / CHARACTER_WIDTH)) : '')
    );
  });
  return svg({ width: Math.ceil(columns * across - GAP + 2), height: Math.ceil(Math.ceil(shown / columns) * down) }, text, parts);
}

function chequers(colour: string): string {
  const squares = Array.from({ length: 64 }, (_, at) => ((at + (at >> 3)) % 2 ? `M${at % 8} ${at >> 3}h1v1h-1z` : ''));
  return `<path d="${squares.join('')}" fill="${colour}" fill-opacity=".12"/>`;
}

/** One path for each colour, with one stroke for each run of it. */
function pixelPaths({ kind, width }: Tiles, { pixels }: Tile, theme: Theme): string {
  const { text, data } = PALETTES[theme];
  const paintOf = (pixel: number): string => {
    if (kind === 'colours') return `stroke="#${[20, 12, 4].map((shift) => ((pixel >> shift) & 15).toString(16)).join('')}"`;
    const opacity = Math.round(pixel * HEAT_STEPS) / HEAT_STEPS;
    return opacity ? `stroke="${kind === 'glyphs' ? text : data}" stroke-opacity="${opacity.toFixed(2)}"` : '';
  };
  const paints = pixels.map(paintOf);
  const paths = new Map<string, string>();
  for (let start = 0, end = 1; start < paints.length; end++) {
    if (end % width !== 0 && paints[end] === paints[start]) continue;
    const run = `M${start % width} ${Math.floor(start / width)}.5h${end - start}`;
    if (paints[start]) paths.set(paints[start], (paths.get(paints[start]) ?? '') + run);
    start = end;
  }
  return [...paths].map(([paint, path]) => `<path d="${path}" ${paint}/>`).join('');
}
