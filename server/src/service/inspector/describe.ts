import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { factsOf } from '../../present/facts';
import { bytesOf } from '../../present/values/fields';
import { isText } from '../../present/values/scalarText';
import { analyse, patternText, typoText } from '../../present/values/series';
import type { Table } from '../../present/values/table';
import type { Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import type { ArrayDescription, ArraySummary, Radix } from '../protocol';
import { fieldsOf, inspectedTable } from './subject';

export function describe(unit: Unit, array: ArrayModel): Omit<ArrayDescription, keyof ArraySummary> {
  const written = inspectedTable(unit, array);
  const { table, pattern, typos = [] } = (written && analyse(written)) ?? {};
  const isInitial = table && !array.isConst && array.storage !== 'member';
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
    facts: [...factsOf(unit, array), ...(isInitial ? ['initial values'] : []), ...(pattern ? [patternText(pattern)] : [])],
    notes: [...array.unknown, ...array.assumes],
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
