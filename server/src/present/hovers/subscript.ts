// The hover on `table[3]`.
import type { Unit } from '../../arrays/unit';
import { arrayAt } from '../../arrays/uses';
import type { Expression, ExpressionOf } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import type { Scope } from '../../types/scope';
import { arrayOf, type Type } from '../../types/type';
import { targetFact } from '../facts';
import type { HoverContent } from '../hoverRecord';
import { elementText, type Part } from '../values/objectText';
import { indexText, product, type Table } from '../values/table';
import { partContent, partLine } from './part';
import { subjectAt, type Subject } from './subject';

/** The element or row that constant subscripts choose, as a first index and the dimensions that are left. */
type Choice = { readonly first: number; readonly rest: readonly number[] } | { readonly outside: string };

/** On a bracket or anything between them. */
export function hoverOnSubscript(unit: Unit, token: number): HoverContent | undefined {
  const isSubscript = (each: Expression): each is ExpressionOf<'index'> => each.kind === 'index' && !contains(each.object, token);
  let named: Expression | undefined = isNearBracket(unit, token)
    ? unit.outline.expressionsAt(token)?.path.findLast(isSubscript)
    : undefined;
  while (named?.kind === 'index') named = named.object;
  const nameToken = named?.kind === 'name' || named?.kind === 'member' ? named.name.last.token : undefined;
  const array = nameToken === undefined ? undefined : arrayAt(unit, nameToken);
  if (!array || nameToken === undefined) return undefined;
  const subject = subjectAt(unit, array, nameToken);
  const { name, table, links, warnings, remarks } = subject;
  const choice = choiceAt(unit, subject, nameToken);
  if (!table || !choice) return undefined;
  const head = choiceLine(name, table, choice);
  const isPart = 'first' in choice && table.contents.elementBits > 1;
  const content = isPart
    ? partContent(unit, name, table, partOf(table, choice))
    : { head, facts: [targetFact(table.contents.target)] };
  return { ...content, links, warnings, remarks };
}

/** For the hover on the name in `table[3]`. */
export function subscriptLine(unit: Unit, subject: Subject, nameToken: number): string | undefined {
  const choice = unit.tokens.text(nameToken + 1) === '[' ? choiceAt(unit, subject, nameToken) : undefined;
  return subject.table && choice && choiceLine(subject.name, subject.table, choice);
}

/** Spares the walk to an expression for the values of a long list. */
function isNearBracket({ tokens }: Unit, token: number): boolean {
  for (let before = token; before > token - 16 && before >= 0; before--) {
    if (tokens.text(before) === '[' && tokens.after(before) > token) return true;
  }
  return tokens.text(token) === ']';
}

function choiceAt(unit: Unit, { array, table }: Subject, nameToken: number): Choice | undefined {
  const dimensions = table?.dimensions ?? [];
  const found = unit.outline.expressionsAt(nameToken);
  const outward = found?.path.toReversed() ?? [];
  const indices: number[] = [];
  for (let step = 1; found && indices.length < dimensions.length; step++) {
    const node = outward[step];
    const index =
      node?.kind === 'index' && contains(node.object, nameToken) ? constantOf(unit, node.index, found.visit.scope) : undefined;
    if (index === undefined) break;
    const length = dimensions[indices.length];
    // A block on the heap may have grown since.
    if (index >= length && array.storage === 'heap') return undefined;
    if (index < 0 || index >= length) {
      return { outside: `${[...indices, index].map((at) => `[${at}]`).join('')}  // outside [0..${length - 1}]` };
    }
    indices.push(index);
  }
  const rest = dimensions.slice(indices.length);
  return indices.length === 0
    ? undefined
    : { first: indices.reduce((sum, at, rank) => sum + at * product(dimensions.slice(rank + 1)), 0), rest };
}

function constantOf(unit: Unit, expression: Expression, scope: Scope): number | undefined {
  const value = unit.valueOf(expression, scope);
  return value.kind === 'integer' ? Number(value.value) : undefined;
}

function choiceLine(name: string, table: Table, choice: Choice): string {
  if ('outside' in choice) return name + choice.outside;
  if (table.contents.elementBits > 1) return partLine(name, table, partOf(table, choice));
  return `${name}${indexText(table.dimensions, choice.first)} = ${elementText(table, choice.first, 8)}`;
}

function partOf({ contents }: Table, { first, rest }: Extract<Choice, { first: number }>): Part {
  return { offset: contents.offsetOf(first), type: rest.reduceRight<Type>(arrayOf, contents.element) };
}
