// **Write out the 6 values**
//
// On a table that a factory, a macro or a GNU range fills (up to 4,096 elements). Values that were written as names stay
// names. A static helper or constant that only the factory used goes with it, so that no warning appears.
//
// ```c
// enum { FREE = -1 };
// int ‸owners[6] = {[0 ... 3] = FREE, 7};
// ```
//
// ```c
// enum { FREE = -1 };
// int owners[6] = {FREE, FREE, FREE, FREE, 7, 0};
// ```
import type { Unit } from '../../arrays/unit';
import { fixed } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import { recipeOf } from '../../sequences/arrayRecipe';
import { sizeOf, type Type } from '../../types/type';
import { initializerWriter } from '../declare/initializer';
import { mentions } from '../place/names';
import { nestedList, writtenRadix } from '../text/literalList';
import { keepingValues, type Conversion } from './conversion';
import { orphansOf, removeStatements } from './support/orphans';
import type { Table } from './support/table';
import { MOST_LISTED, ValueText } from './support/valueText';
import { hasComments, MOST_TOKENS } from './support/writtenList';

const [COMMA, DOTS] = [',', '...'].map(fixed);

export const toLiteral: Conversion = ({ head, values: table = head }) => {
  if (!table) return undefined;
  const { unit, array } = table;
  const { initializer, count = Infinity } = array;
  if (!initializer || count > MOST_LISTED || initializer.end - initializer.start > MOST_TOKENS) return undefined;
  const isFactory = initializer.kind === 'call' && array.kind === 'std-array';
  if (!isFactory && !(initializer.kind === 'list' && hidesItems(unit, initializer))) return undefined;
  const write = initializerWriter(table.request);
  const range = unit.tokens.rangeOf(initializer);
  if (!range || hasComments(unit, range)) return undefined;

  const written = (offset: number, type: Type): string | undefined => writtenAt(table, offset, type);
  const values = new ValueText(table, table.certainContents, writtenRadix(table.request), written).all();
  const words = [...new Set(values)].join();
  const orphans = orphansOf(unit, [initializer], (name) => name === array.name || mentions(words, name));
  return keepingValues(table, `Write out the ${count} values`, (draft) => {
    const recipe = recipeOf(unit, array);
    write(draft, nestedList(table.request, values), recipe && unit.text.slice(recipe.start, recipe.end));
    removeStatements(draft, orphans);
  });
};

/** Whether a list has a range, or a macro that stands for several items. */
function hidesItems({ tokens, stream }: Unit, list: Span): boolean {
  for (let token = list.start; token < list.end; token = tokens.text(token) === '(' ? tokens.after(token) : token + 1) {
    const id = stream.ids[token];
    if (id === COMMA ? stream.isFromMacro(token) : id === DOTS) return true;
  }
  return false;
}

function writtenAt({ unit: { tokens }, array }: Table, offset: number, type: Type): string | undefined {
  const size = sizeOf(type);
  const entry = array.trace.atOffset(offset, size);
  const text =
    entry?.size === size && entry.type.kind === type.kind && !entry.bitField && tokens.rangeOf(entry)
      ? tokens.source(entry)
      : undefined;
  return text?.includes('\n') ? undefined : text;
}
