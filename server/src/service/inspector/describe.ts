import { guessedBitmapOf, statedBitmapOf } from '../../present/bitmap/infer';
import { Words } from '../../present/bitmap/words';
import { factsOf } from '../../present/facts';
import { afterText, lifeRemarks } from '../../present/setUp';
import { bytesOf } from '../../present/values/fields';
import { isText } from '../../present/values/scalarText';
import { analyse, patternText, typoText } from '../../present/values/series';
import { tableOf, type Table } from '../../present/values/table';
import type { Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import type { ArrayDescription, ArraySummary, Radix } from '../protocol';
import { fieldsOf, type Inspected } from './subject';

const NO_BITMAP = { format: 'mono', width: 8, height: 8 } as const;

export function describe({ unit, array, life, showsFilled }: Inspected): Omit<ArrayDescription, keyof ArraySummary> {
  const written = tableOf(unit, array);
  const { table, pattern, typos = [] } = (written && analyse(written)) ?? {};
  const isInitial = table && !array.isConst && array.storage !== 'member';
  const stage = showsFilled ? [afterText(life.filled!).replace('After', 'after')] : isInitial ? ['initial values'] : [];
  return {
    dimensions: table?.dimensions ?? [],
    elementBits: array.elementBits ?? 8,
    littleEndian: unit.configuration.target.littleEndian,
    numeric: isNumber(array.element),
    fields: fieldsOf(array).map((field) => ({
      name: field.name,
      type: spellType(field.type) + (field.bitField ? ` : ${field.bitField.width}` : ''),
      offset: field.offset,
      size: bytesOf(field),
      numeric: isNumber(field.type),
    })),
    radix: table ? radixOf(table) : 'decimal',
    facts: [...factsOf(unit, array), ...stage, ...(pattern ? [patternText(pattern)] : [])],
    isFilled: life.filled !== undefined,
    notes: [...array.unknown, ...array.assumes, ...(showsFilled && life.writers.length > 0 ? lifeRemarks(life) : [])],
    bitmap: table ? (statedBitmapOf(unit, array, table.contents) ?? guessedBitmapOf(array, table.contents)) : NO_BITMAP,
    wordBits: table ? new Words(table.contents).bits : 8,
    suspects: table ? typos.map((typo) => ({ index: typo.index, message: typoText(table, typo) })) : [],
  };
}

function isNumber({ kind }: Type): boolean {
  return kind === 'integer' || kind === 'float' || kind === 'enum';
}

function radixOf({ contents, notationAt }: Table): Radix {
  const notation = isNumber(contents.element) ? notationAt(0) : {};
  if (isText(contents.element, notation)) return 'character';
  return notation.radix === 'hex' || notation.radix === 'binary' ? notation.radix : 'decimal';
}
