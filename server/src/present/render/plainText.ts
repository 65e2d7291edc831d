import type { Block, HoverContent, Plot } from '../hoverRecord';
import { visible } from '../safeText';
import { axisLabel, extentOf } from './scale';

const BARS = '▁▂▃▄▅▆▇█';
const SPARKLINE_WIDTH = 48;

export function toPlainText({ head, element = '', facts, links = [], warnings, remarks, blocks }: HoverContent): string {
  const places = links.map(({ verb, label }) => `${verb} ${label}.`).join(' ');
  const heading = [head, element, facts.join(' · '), ...warnings.map((warning) => `⚠ ${warning}`), ...remarks, places].filter(
    (each) => each !== '',
  );
  return [heading, ...blocks.map(blockLines)]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(visible).join('\n'))
    .join('\n\n');
}

/** A layout bar has no text form: the table of fields beside it says the same. */
export function blockLines(block: Block): readonly string[] {
  return block.kind === 'text' ? block.lines : block.kind === 'plot' ? [sparkline(block)] : [];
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
