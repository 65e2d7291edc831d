// Everything that a hover shows of a table's contents.
import { known } from '../../types/unknown';
import type { Block, HoverContent } from '../hoverRecord';
import { hasFields } from '../values/fields';
import { analyse, patternText, plotOf, typoText } from '../values/series';
import type { Table } from '../values/table';
import { byteLines } from './byteLines';
import { leadingRuns } from './stretches';
import { layoutBlocks } from './structLayout';
import { valueLines } from './valueLines';

export type TableContent = Pick<HoverContent, 'warnings' | 'remarks' | 'blocks'>;

export function tableContent(table: Table): TableContent {
  const { contents } = table;
  const { element, count, memory, target } = contents;
  const layout = (hasFields(element) && known(() => layoutBlocks(element, target))) || [];
  if (count === 0 || memory.size === 0) return { warnings: [], remarks: [], blocks: layout };

  const leading = leadingRuns(contents);
  const { pattern, typos } = analyse(table);
  const plot = plotOf(table, typos.map(({ index }) => index));
  const values: Block = { kind: 'text', lines: valueLines(table, leading), isCode: true };
  const isBlank = leading.runs.length === 1 && !/[^u?_]/.test(contents.hex(0, 256));
  const bytes: Block[] = isBlank ? [] : [{ kind: 'text', lines: byteLines(contents, leading.areAll ? leading.runs.at(-1) : undefined) }];
  return {
    warnings: typos.map((typo) => typoText(table, typo)),
    remarks: pattern ? [`Pattern: ${patternText(pattern)}`] : [],
    blocks: [...(plot ? [plot] : []), ...layout.slice(0, 1), values, ...layout.slice(1), ...bytes],
  };
}
