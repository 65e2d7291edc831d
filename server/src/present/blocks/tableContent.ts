// Everything that a hover shows of a table's contents.
import { attempt, known, Unknown } from '../../types/unknown';
import type { HoverContent, Space, Values } from '../hoverRecord';
import { pictureOf } from '../pictures/choose';
import { hasFields } from '../values/fields';
import { analyse, inHex, patternText, typoText, type Analysis } from '../values/series';
import type { Table } from '../values/table';
import { byteLines } from './byteLines';
import { leadingRuns } from './stretches';
import { layoutBody } from './structLayout';
import { valueLines } from './valueLines';

/** Fewer runs say it all themselves, so nothing is sampled for a picture or a pattern. */
const FEWEST_VARIED_RUNS = 5;

type TableContent = Pick<HoverContent, 'warnings' | 'remarks' | 'body'>;

export function tableContent(table: Table): TableContent {
  const content = attempt(() => contentOf(table));
  return content instanceof Unknown ? { warnings: [content.reason], remarks: [] } : content;
}

function contentOf(written: Table): TableContent {
  const { contents } = written;
  const { element, count, memory, target } = contents;
  const layout = hasFields(element) ? known(() => layoutBody(element, target)) : undefined;
  if (count === 0 || memory.size === 0) return { warnings: [], remarks: [], body: layout };

  const leading = leadingRuns(contents);
  const isVaried = !leading.areAll || leading.runs.length >= FEWEST_VARIED_RUNS;
  const analysis: Analysis = isVaried ? analyse(written) : { table: written, typos: [] };
  const { pattern, typos } = analysis;
  const picture = layout?.picture ?? (isVaried ? pictureOf(analysis) : undefined);
  const table = picture?.kind === 'boards' ? inHex(analysis.table) : analysis.table;
  const values = (space: Space): Values => {
    const shown = attempt(() => valueLines(table, leading, space));
    return shown instanceof Unknown ? { lines: [shown.reason], isAbridged: false } : shown;
  };
  const isBlank = leading.runs.length === 1 && !/[^u?_]/.test(contents.hex(0, 256));
  const bytes = (room: number): string[] => byteLines(contents, room, leading.areAll ? leading.runs.at(-1) : undefined);
  return {
    warnings: typos.map((typo) => typoText(table, typo)),
    remarks: pattern ? [`Pattern: ${patternText(pattern)}.`] : [],
    body: { values, bytes: isBlank ? undefined : bytes, picture, details: layout?.details },
  };
}
