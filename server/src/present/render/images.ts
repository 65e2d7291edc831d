// An image in a hover cannot read the theme's colours, so each kind of theme has its own, on a transparent ground.
import type { LayoutBar, Plot, Theme } from '../hoverRecord';
import { clip } from '../layoutText';
import { visible } from '../safeText';
import { axisLabel, extentOf } from './scale';

interface Palette {
  readonly text: string;
  readonly rule: string;
  readonly data: string;
  readonly alert: string;
}

const PALETTES: Record<Theme, Palette> = {
  'light': { text: '#3b3b3b', rule: '#c4c4c4', data: '#005fb8', alert: '#b35900' },
  'dark': { text: '#cccccc', rule: '#555555', data: '#4daafc', alert: '#e8a33d' },
  'high-contrast': { text: '#ffffff', rule: '#a0a0a0', data: '#6fc3df', alert: '#ffd370' },
  'high-contrast-light': { text: '#000000', rule: '#606060', data: '#0f4a85', alert: '#895503' },
};

const WIDTH = 480;
const CHARACTER_WIDTH = 6.7;
/** Up to this many points, each gets a dot. */
const DOTTED = 48;

export function plotImage(plot: Plot, theme: Theme): string {
  const { text, rule, data, alert } = PALETTES[theme];
  const { points, count, marks } = plot;
  const { low, high, heightOf } = extentOf(plot);
  const labels = [axisLabel(high), axisLabel(low)];
  const notes = [points.length < count ? 'sampled' : '', `[${count - 1}]`];
  const widthOf = (texts: string[]): number => Math.ceil(CHARACTER_WIDTH * Math.max(...texts.map((each) => each.length))) + 10;
  const [left, right, top, bottom] = [widthOf(labels), WIDTH - widthOf(notes), 5, 41];
  const x = (index: number): string => (left + ((right - left) * index) / (count - 1)).toFixed(1);
  const y = (value: number): string => (bottom - (bottom - top) * heightOf(value)).toFixed(1);
  const dot = ({ index, value }: Plot['points'][number], style: string): string =>
    `<circle cx="${x(index)}" cy="${y(value)}" ${style}/>`;
  const level = (value: number): string => `<path d="M${left} ${y(value)}H${right}" stroke="${rule}" stroke-dasharray="2 3"/>`;
  return svg(46, text, [
    ...[low, high, ...(low < 0 && high > 0 ? [0] : [])].map(level),
    label(left - 6, top + 4, 'end', labels[0]),
    label(left - 6, bottom + 3, 'end', labels[1]),
    label(right + 6, top + 4, 'start', notes[0]),
    label(right + 6, bottom + 3, 'start', notes[1]),
    `<polyline fill="none" stroke="${data}" stroke-width="${points.length > 128 ? 1.2 : 1.5}" stroke-linejoin="round"`,
    ` points="${points.map(({ index, value }) => `${x(index)},${y(value)}`).join(' ')}"/>`,
    ...(points.length <= DOTTED ? points.map((point) => dot(point, `r="2" fill="${data}"`)) : []),
    ...points
      .filter(({ index }) => marks.includes(index))
      .map((point) => dot(point, `r="4" fill="none" stroke="${alert}" stroke-width="2"`)),
  ]);
}

export function layoutImage({ size, segments }: LayoutBar, theme: Theme): string {
  const { text, data, alert } = PALETTES[theme];
  const x = (offset: number): number => 1 + ((WIDTH - 2) * offset) / size;
  const end = `${size} B`;
  let freeFrom = 0;
  const parts = segments.map((segment) => {
    const [left, width] = [x(segment.offset), x(segment.offset + segment.size) - x(segment.offset)];
    const room = Math.floor((width - 4) / CHARACTER_WIDTH);
    const paint =
      segment.label === undefined
        ? `fill="url(#padding)" stroke="${alert}"`
        : `fill="${data}" fill-opacity=".2" stroke="${data}"`;
    const name = segment.label && room >= Math.min(3, segment.label.length) ? clip(segment.label, room) : '';
    const tickEnd = left + CHARACTER_WIDTH * (String(segment.offset).length + 1);
    const hasTick = Number.isInteger(segment.offset) && left >= freeFrom && tickEnd < WIDTH - CHARACTER_WIDTH * end.length;
    if (hasTick) freeFrom = tickEnd;
    return (
      `<rect x="${left.toFixed(1)}" y="1.5" width="${width.toFixed(1)}" height="20" ${paint}/>` +
      label(left + width / 2, 15, 'middle', name) +
      label(left, 34, 'start', hasTick ? String(segment.offset) : '')
    );
  });
  const hatching =
    '<pattern id="padding" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">' +
    `<path d="M1 0V5" stroke="${alert}" stroke-width="1.3"/></pattern>`;
  return svg(36, text, [hatching, ...parts, label(WIDTH - 1, 34, 'end', end)]);
}

function svg(height: number, textColour: string, parts: readonly string[]): string {
  const font = 'font-family="Menlo,Consolas,DejaVu Sans Mono,monospace" font-size="11"';
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" ${font} fill="${textColour}">${parts.join('')}</svg>`;
}

/** Character references keep markup out, and the image ASCII. */
function label(x: number, y: number, anchor: 'start' | 'middle' | 'end', text: string): string {
  const escaped = visible(text).replace(/[^\w .+[\]-]/gu, (character) => `&#${character.codePointAt(0)};`);
  return text && `<text x="${x.toFixed(1)}" y="${y}" text-anchor="${anchor}">${escaped}</text>`;
}
