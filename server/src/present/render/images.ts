// A table's curve and a struct's layout bar.
import type { LayoutBar, Plot, Theme } from '../hoverRecord';
import { clip } from '../layoutText';
import { axisLabel, extentOf } from './scale';
import { CHARACTER_WIDTH, label, PALETTES, svg, type Box } from './svg';

/** Up to this many points, each gets a dot. */
const DOTTED = 32;

export function plotImage(plot: Plot, box: Box, theme: Theme): string {
  const { text, rule, data, alert } = PALETTES[theme];
  const { points, count, marks } = plot;
  const { low, high, heightOf } = extentOf(plot);
  const labels = [axisLabel(high), axisLabel(low)];
  const left = Math.ceil(CHARACTER_WIDTH * Math.max(...labels.map((each) => each.length))) + 8;
  const [right, top, bottom] = [box.width - 6, 6, box.height - 17];
  const x = (index: number): string => (left + ((right - left) * index) / (count - 1)).toFixed(1);
  const y = (value: number): string => (bottom - (bottom - top) * heightOf(value)).toFixed(1);
  const dot = ({ index, value }: Plot['points'][number], style: string): string =>
    `<circle cx="${x(index)}" cy="${y(value)}" ${style}/>`;
  const level = (value: number): string => `<path d="M${left} ${y(value)}H${right}" stroke="${rule}" stroke-dasharray="2 3"/>`;
  return svg(box, text, [
    ...[low, high, ...(low < 0 && high > 0 ? [0] : [])].map(level),
    label(left - 6, top + 4, 'end', labels[0]),
    label(left - 6, bottom + 3, 'end', labels[1]),
    label(left, box.height - 2, 'start', '[0]'),
    label((left + right) / 2, box.height - 2, 'middle', points.length < count ? 'sampled' : ''),
    label(box.width, box.height - 2, 'end', `[${count - 1}]`),
    `<polyline fill="none" stroke="${data}" stroke-width="${points.length > 128 ? 1.2 : 1.5}" stroke-linejoin="round"`,
    ` points="${points.map(({ index, value }) => `${x(index)},${y(value)}`).join(' ')}"/>`,
    ...(points.length <= DOTTED ? points.map((point) => dot(point, `r="2" fill="${data}"`)) : []),
    ...points
      .filter(({ index }) => marks.includes(index))
      .map((point) => dot(point, `r="4" fill="none" stroke="${alert}" stroke-width="2"`)),
  ]);
}

export function layoutImage({ size, segments }: LayoutBar, box: Box, theme: Theme): string {
  const { text, data, alert } = PALETTES[theme];
  const x = (offset: number): number => 1 + ((box.width - 2) * offset) / size;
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
    const hasTick = Number.isInteger(segment.offset) && left >= freeFrom && tickEnd < box.width - CHARACTER_WIDTH * end.length;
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
  return svg(box, text, [hatching, ...parts, label(box.width - 1, 34, 'end', end)]);
}
