import type { HoverContent, Picture, Plot, Space } from '../hoverRecord';
import { LINE_WIDTH } from '../layoutText';
import { visible } from '../safeText';
import { axisLabel, extentOf } from './scale';

const BARS = '▁▂▃▄▅▆▇█';
const SPARKLINE_WIDTH = 48;
const BYTE_LINES = 5;
const USUAL_SPACE: Space = { lines: 9, width: LINE_WIDTH };
/** For every value, however many. */
export const ALL_SPACE: Space = { lines: Infinity, width: Infinity };

export function toPlainText(content: HoverContent, space = USUAL_SPACE): string {
  const { head, element = '', facts, links = [], warnings, remarks, body = {} } = content;
  const places = links.map(({ verb, label }) => `${verb} ${label}.`).join(' ');
  const heading = [head, element, facts.join(' · '), ...warnings.map((warning) => `⚠ ${warning}`), ...remarks, places];
  const { values, bytes, picture, details = [] } = body;
  const parts = [
    heading.filter((each) => each !== ''),
    pictureLines(picture),
    values?.(space).lines ?? [],
    bytes?.(BYTE_LINES) ?? [],
  ];
  return [...parts, ...details.map(({ lines }) => lines)]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(visible).join('\n'))
    .join('\n\n');
}

/** Only a curve has a text form. */
export function pictureLines(picture: Picture | undefined): string[] {
  return picture?.kind === 'plot' ? [sparkline(picture)] : [];
}

function sparkline(plot: Plot): string {
  const { points, count } = plot;
  const { low, high, heightOf } = extentOf(plot);
  const width = Math.min(SPARKLINE_WIDTH, points.length);
  const bars = Array.from({ length: width }, (_, column) => {
    const { value } = points[Math.round((column * (points.length - 1)) / (width - 1))];
    return BARS[Math.round(heightOf(value) * (BARS.length - 1))];
  });
  return `${bars.join('')}  ${axisLabel(low)} to ${axisLabel(high)}${points.length < count ? ', sampled' : ''}`;
}
