// Finding a field or a base inside an object. Each function throws Unknown where the layout is not known.
import type { PlacedField } from './layout';
import type { RecordDefinition } from './records';

const indexes = new WeakMap<RecordDefinition, Map<string, PlacedField>>();

function fieldIndex(record: RecordDefinition): Map<string, PlacedField> {
  let index = indexes.get(record);
  if (index) return index;
  const { bases, fields } = record.layout();
  index = new Map();
  for (const part of [...bases, ...fields]) {
    if ('name' in part && part.name) index.set(part.name, part);
    else if (part.type.kind === 'record') {
      for (const [name, field] of fieldIndex(part.type.definition)) {
        index.set(name, { ...field, offset: part.offset + field.offset });
      }
    }
  }
  indexes.set(record, index);
  return index;
}

/** Looks into anonymous members and bases too; the offset is from the start of `record`. */
export function findField(record: RecordDefinition, name: string): PlacedField | undefined {
  return fieldIndex(record).get(name);
}

export function offsetOfBase(derived: RecordDefinition, base: RecordDefinition): number | undefined {
  if (derived === base) return 0;
  for (const { type, offset } of derived.bases().length > 0 ? derived.layout().bases : []) {
    const inner = offsetOfBase(type.definition, base);
    if (inner !== undefined) return offset + inner;
  }
  return undefined;
}
