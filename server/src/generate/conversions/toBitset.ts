// **Convert to std::bitset (128 bytes instead of 1,000)**
//
// On the name of a C++11 array of `bool`, where bits take less room and each use reads or sets one flag or fills them all.
// It is not offered in a file with threads, since neighbouring bits cannot be written at the same time.
//
// ```cpp
// #include <cstring>
//
// static bool ‸seen[1000];
// void forget() { std::memset(seen, 0, sizeof seen); }
// void visit(int node) { if (!seen[node]) seen[node] = true; }
// ```
//
// ```cpp
// #include <cstring>
// #include <bitset>
//
// static std::bitset<1000> seen;
// void forget() { seen.reset(); }
// void visit(int node) { if (!seen[node]) seen[node] = true; }
// ```
import { accessToElements, parentOf } from '../../arrays/flow/access';
import { integerValueOf } from '../../arrays/flow/expressions';
import { fillOfStatement } from '../../arrays/flow/follow';
import type { TextEdit } from '../../base/text';
import type { Expression } from '../../syntax/tree';
import { isBool } from '../../types/type';
import { boundsOf } from '../element';
import { editableRange } from '../place/ranges';
import type { ClassifiedUse } from '../place/uses';
import { refuse } from '../style';
import { offer, type Conversion } from './conversion';
import { agreeAtEveryRun, contentsIn, refuseChange } from './support/compare';
import { isInConstexpr, retyping } from './support/retype';
import type { Table } from './support/table';
import { hasComments, isPlainNumber, leavesOf } from './support/writtenList';

const CONCURRENT = /\b(j?thread|pthread_create|async|omp|execution)\b/;
/** As many as the constructor from an integer takes. */
const INITIAL_BITS = 64;
const FEWEST_FLAGS = 32;

export const toBitset: Conversion = ({ unit, head: table }) => {
  if (!table || !unit.tokens.isCpp || !isBool(table.array.element) || table.array.dimensions.length > 1) return undefined;
  const { array, contents, place } = table;
  const word = unit.configuration.target.long.size;
  const size = Math.ceil(contents.count / 8 / word) * word;
  if (contents.count < FEWEST_FLAGS || place.has('constexpr') || CONCURRENT.test(unit.text)) return undefined;
  const { uses, write } = retyping(table, 'bitset', 2011);
  const changes = new Map(uses.flatMap((use) => changesOf(table, use)).map((change) => [change.start, change]));
  const initial = array.initializer && { ...table.list.range, text: initialBits(table) };
  const [bound] = boundsOf(table.request);

  const title = `Convert to std::bitset (${size.toLocaleString('en-US')} bytes instead of ${contents.memory.size.toLocaleString('en-US')})`;
  return offer(
    unit,
    title,
    (draft) => {
      write(draft, `std::bitset<${bound.includes('>') ? `(${bound})` : bound}>`);
      for (const change of [...changes.values(), ...(initial ? [initial] : [])]) draft.overwrite(change, change.text);
    },
    (edited) => {
      const after = contentsIn(edited, array);
      const agrees = (index: number): boolean =>
        contents.numberAt(index) === undefined || after.numberAt(index) === contents.numberAt(index);
      if (after.count !== contents.count || !agreeAtEveryRun(contents, after, agrees)) refuseChange(array);
    },
  );
};

function initialBits({ unit, list, certainContents }: Table): string {
  const isPlain = leavesOf(list).every((leaf) => isPlainNumber(unit, leaf) || /^(true|false)$/.test(leaf.text));
  if (!isPlain || hasComments(unit, list.range)) refuse('The list says more than its bits would.');
  let bits = 0n;
  for (const { start, count } of certainContents.runs()) {
    if (certainContents.numberAt(start) === 0) continue;
    if (start + count > INITIAL_BITS) refuse('A bitset has no constant initializer for so many bits.');
    bits |= ((1n << BigInt(count)) - 1n) << BigInt(start);
  }
  return bits === 0n ? '{}' : `{0x${bits.toString(16).toUpperCase()}}`;
}

function changesOf(table: Table, use: ClassifiedUse): TextEdit[] {
  const { unit } = table;
  if (isInConstexpr(use)) refuse('A constant expression uses the flags.');
  if (use.kind !== 'element') return [wholeFill(table, use)];
  const element = parentOf(use) as Expression;
  const parent = parentOf(use, use.path.indexOf(element));
  const access = accessToElements(unit, use);
  const isAlone = use.path.every(
    (each) => each.start >= element.start || each.kind === 'assignment' || each.kind === 'parentheses',
  );
  if (access === 'write' && isAlone && use.visit.statement.kind === 'expression') return [];
  if (access !== 'read') refuse('A flag is used in a way that a bit does not allow.');
  if (parent ? convertsToBool(parent, element) : use.visit.statement.kind === 'expression') return [];
  // Elsewhere the proxy that `[]` gives would be deduced, or passed through `...`, as it is.
  const [open, close] = [element.kind === 'index' ? element.object.end : NaN, element.end - 1];
  if (unit.stream.isFromMacro(open) || unit.stream.isFromMacro(close)) refuse('A macro uses a flag.');
  return [
    { ...unit.stream.siteOf(open), text: '.test(' },
    { ...unit.stream.siteOf(close), text: ')' },
  ];
}

function convertsToBool(parent: Expression, element: Expression): boolean {
  if (parent.kind === 'conditional') return element.end <= parent.condition.end;
  return (parent.kind === 'unary' || parent.kind === 'binary') && /^(!|&&|\|\|)$/.test(parent.operator);
}

function wholeFill({ unit, array }: Table, { visit }: ClassifiedUse): TextEdit {
  const fill = fillOfStatement(unit, visit);
  const isWhole =
    fill?.target.array === array &&
    fill.target.offset === 0 &&
    fill.length === array.size &&
    /^(memset|fill|fill_n)$/.test(fill.kind);
  const value = isWhole && fill.value ? integerValueOf(unit, fill.value, visit.scope) : undefined;
  if (!isWhole || (value !== 0n && value !== 1n)) refuse('The flags are used as an array.');
  const range = editableRange(unit, fill, 'A fill');
  if (hasComments(unit, range)) refuse('A fill has comments.');
  return { ...range, text: `${unit.tokens.source(fill.target.named)}.${value ? 'set' : 'reset'}()` };
}
