// The hover on `memset`, `std::fill` and the like, and on the `for` of a fill loop.
import { fillAt, type Fill } from '../../arrays/fills';
import { contentsAfter } from '../../arrays/flow';
import { repeatedAfter } from '../../arrays/repeated';
import type { Unit } from '../../arrays/unit';
import { quoted, Unknown } from '../../types/unknown';
import { tableContent } from '../blocks/tableContent';
import { headOf, targetFact } from '../facts';
import type { HoverContent } from '../hoverRecord';
import { counted, sizeText } from '../layoutText';
import { repeatedBody, repeatedFacts } from '../repeated';
import { notationOf } from '../values/notation';
import { rangeText, tableOf, type Table } from '../values/table';
import { reasonsIn, warningsOf } from './subject';

export function hoverOnFill(unit: Unit, token: number): HoverContent | undefined {
  const fill = fillAt(unit, token);
  const array = fill?.target.array;
  const after = fill && contentsAfter(unit, fill);
  const repeated = fill && repeatedAfter(unit, fill);
  if (!fill || !array) return undefined;
  const head = `${headOf(array)}  // after this ${fill.kind === 'loop' ? 'loop' : fill.name}`;
  const target = targetFact(unit.configuration.target);
  if (repeated) {
    return {
      head,
      facts: [target],
      warnings: warningsOf(array, []),
      remarks: [],
      body: repeatedBody(repeatedFacts(unit, repeated)),
    };
  }
  if (!after) return undefined;
  if (after instanceof Unknown) {
    return { head, facts: [target], warnings: warningsOf(array, [after.reason]), remarks: [] };
  }

  const written = fill.value && fill.kind !== 'memcpy' && notationOf(unit, [fill.value], fill.visit.scope);
  const declared = tableOf(unit, array, after) as Table;
  // The digits of a memset's byte say nothing of how wide an element is.
  const table = written && (written.radix ?? written.names) ? { ...declared, notationAt: () => written } : declared;
  const { warnings, remarks, body } = tableContent(table);
  return {
    head,
    facts: [...extentFacts(fill, table), target],
    warnings: [...warningsOf(array, reasonsIn(after)), ...warnings],
    remarks: [...byteRemarks(fill, table), ...remarks],
    body,
  };
}

function extentFacts({ target: { offset }, length }: Fill, table: Table): string[] {
  const { count, elementBits, memory } = table.contents;
  if (offset === undefined || !length) return [];
  if (offset === 0 && length === memory.size) return [`sets all ${counted(count, 'element')}, ${sizeText(length)}`];
  const [first, elements] = [offset, length].map((bytes) => (8 * bytes) / elementBits);
  const isWhole = Number.isInteger(first) && Number.isInteger(elements) && first + elements <= count;
  return [`sets ${isWhole ? `${quoted(rangeText(table, first, elements))}, ` : ''}${length} of its ${memory.size} bytes`];
}

function byteRemarks({ kind, target: { offset = 0 } }: Fill, { contents }: Table): string[] {
  const byte = kind === 'memset' && contents.elementBits > 8 ? contents.hex(offset, 1) : '00';
  return /^[\da-f]{2}$/.test(byte) && byte !== '00' ? [`\`memset\` sets each byte, not each element, to \`0x${byte}\`.`] : [];
}
