// Everything that a hover shows of a table's contents.
import { attempt, known, Unknown } from '../../types/unknown';
import type { Block, HoverContent } from '../hoverRecord';
import { hasFields } from '../values/fields';
import { analyse, patternText, plotOf, typoText, type Analysis } from '../values/series';
import type { Table } from '../values/table';
import { byteLines } from './byteLines';
import { leadingRuns } from './stretches';
import { layoutBlocks } from './structLayout';
import { valueLines } from './valueLines';

/** With these, the last values show in VS Code's hover without scrolling. */
const [ROWS, ROWS_UNDER_PLOT] = [7, 6];
/** Fewer runs say it all themselves, so nothing is sampled for a plot or a pattern. */
const FEWEST_VARIED_RUNS = 5;

type TableContent = Pick<HoverContent, 'warnings' | 'remarks' | 'blocks'>;

export function tableContent(table: Table): TableContent {
  const content = attempt(() => contentOf(table));
  return content instanceof Unknown ? { warnings: [content.reason], remarks: [], blocks: [] } : content;
}

function contentOf(written: Table): TableContent {
  const { contents } = written;
  const { element, count, memory, target } = contents;
  const layout = (hasFields(element) && known(() => layoutBlocks(element, target))) || [];
  if (count === 0 || memory.size === 0) return { warnings: [], remarks: [], blocks: layout };

  const leading = leadingRuns(contents);
  const isVaried = !leading.areAll || leading.runs.length >= FEWEST_VARIED_RUNS;
  const { table, pattern, typos }: Analysis = isVaried ? analyse(written) : { table: written, typos: [] };
  const plot = isVaried
    ? plotOf(
        table,
        typos.map(({ index }) => index),
      )
    : undefined;
  const room = plot ? ROWS_UNDER_PLOT - (pattern || typos.length > 0 ? 1 : 0) : ROWS;
  const values: Block = { kind: 'text', lines: valueLines(table, leading, room), isCode: true };
  const isBlank = leading.runs.length === 1 && !/[^u?_]/.test(contents.hex(0, 256));
  const bytes: Block[] = isBlank
    ? []
    : [{ kind: 'text', lines: byteLines(contents, leading.areAll ? leading.runs.at(-1) : undefined) }];
  return {
    warnings: typos.map((typo) => typoText(table, typo)),
    remarks: pattern ? [`Pattern: ${patternText(pattern)}`] : [],
    blocks: [...(plot ? [plot] : []), ...layout.slice(0, 1), values, ...layout.slice(1), ...bytes],
  };
}
