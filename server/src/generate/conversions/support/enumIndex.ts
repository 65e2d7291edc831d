// The enum whose enumerators are a table's indices.
import { enumNamedBy, enumNamedIn, membersOf } from '../../../arrays/enums';
import { parentOf } from '../../../arrays/flow/access';
import { withoutCasts } from '../../../arrays/flow/expressions';
import { contains } from '../../../syntax/walk';
import type { EnumDefinition } from '../../../types/enums';
import { withoutReference } from '../../../types/type';
import { elementOf } from '../../place/elements';
import { classifiedUses } from '../../place/uses';
import type { Table } from './table';

export interface EnumIndex {
  readonly definition: EnumDefinition;
  /** The enumerator for each index from 0 on, without those that only count the others. */
  readonly members: readonly string[];
  /** 1 for an enum that starts there, whose first member is then the number `0`. */
  readonly first: number;
  /** The enumerator that counts the members, as it is written at the table. */
  readonly counter?: string;
}

/** Judged by the bound, else by the designators, else by the subscripts. Its members must count up from 0 or 1. */
export function enumIndexOf(table: Table): EnumIndex | undefined {
  const { unit, array } = table;
  const {
    dimensions: [{ bound, length = 0 }],
    trace,
    site: { scope },
  } = array;
  const designator = trace.lists.at(1)?.designators.at(0) ?? trace.entries.at(0)?.designators.at(0);
  const named = [bound, designator && 'first' in designator ? designator.first : undefined].map(
    (span) => span && enumNamedIn(unit, span, scope),
  );
  const definition = named[0] ?? named[1] ?? subscriptEnum(table);
  if (!definition || definition.syntax.end > array.token) return undefined;
  const byValue = membersOf(definition);
  const first = byValue.has(0) ? 0 : 1;
  if (first === 1) byValue.set(0, '0');
  const members = Array.from({ length: byValue.size }, (_, index) => byValue.get(index)).filter((name) => name !== undefined);
  if (members.length < Math.max(first + 2, byValue.size) || length > members.length + 1) return undefined;
  const counter = enumeratorFor(table, definition, members.length);
  // A bound before the last member, as in `t[FIRST_PRIVATE]`, leaves the others out on purpose.
  return { definition, first, members: named[0] ? members.slice(0, length) : members, counter };
}

function enumeratorFor({ unit, place }: Table, definition: EnumDefinition, value: number): string | undefined {
  const element = elementOf(unit, place, { kind: 'enum', definition }, definition.name);
  const found = element.kind === 'integer' ? element.enumerators?.find((each) => each.value === BigInt(value)) : undefined;
  return found?.spelling ?? found?.name;
}

function subscriptEnum({ unit, array }: Table): EnumDefinition | undefined {
  const enums = new Set<EnumDefinition>();
  for (const use of classifiedUses(unit, array).all) {
    const parent = parentOf(use);
    if (parent?.kind !== 'index' || !contains(parent.object, use.token)) continue;
    const index = withoutCasts(parent.index);
    const type = withoutReference(unit.evaluate(index, use.visit.scope).type);
    const named = index.kind === 'name' ? enumNamedBy(unit, index, use.visit.scope) : undefined;
    const definition = type.kind === 'enum' ? type.definition : named;
    if (definition) enums.add(definition);
  }
  return enums.size === 1 ? [...enums][0] : undefined;
}
