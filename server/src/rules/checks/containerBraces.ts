// `std::vector<int> v{n, 0}` holds the two elements `n` and 0, where `v(n, 0)` holds `n` zeros. This is a warning when the code goes
// on to use the vector, or each row that copies it, as `n` elements.
// `std::valarray<int> v = (x, n)` is the comma operator, which discards `x`.
//
// ```cpp
// #include <vector>
// void tally(int n) {
//     std::vector<int> counts{n, 0};
//     for (int i = 0; i < n; i++) counts[i]++;
// }
// ```
//
// ```cpp
// #include <vector>
// void tally(int n) {
//     std::vector<int> counts(n, 0);
//     for (int i = 0; i < n; i++) counts[i]++;
// }
// ```
import { wordsOf } from '../../arrays/enums';
import { isOnHeap, itemOf } from '../../arrays/fills/places';
import { parentOf } from '../../arrays/flow/access';
import { calleeOf, integerValueOf, variableNamed, withoutCasts } from '../../arrays/flow/expressions';
import { mentionsOf } from '../../arrays/flow/stability';
import type { Unit } from '../../arrays/unit';
import { fixed } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import type { Expression, InitDeclarator } from '../../syntax/tree';
import { childExpressions, contains } from '../../syntax/walk';
import { resolveType } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import type { Type } from '../../types/type';
import { quoted } from '../../types/unknown';
import { constantIndexOf, isSameCode, loopLimitOf, usageOf, usagesOf, type Usage } from '../../usage/mentions';
import type { Check, Fix, Report } from '../rule';
import { editable, replacement } from '../support/fixes';
import { code } from '../support/words';

const COUNT_WORD = /^(n|size|sz|count|cnt|len|length|num|capacity)$/i;
const RECEIVES = /^(f?read|recv(from)?|fgets)$/;
/** A first value of this size before a zero is hardly half of a pair. */
const LONG_RUN = 16n;
/** In tokens. */
const LONGEST_LIST = 64;
const GROWS = /^(push_back|emplace_back|emplace|insert|resize|assign|swap)$/;

/** A vector's braced list, and the uses of whatever comes to hold it. */
interface Braced {
  readonly list: Expression;
  readonly scope: Scope;
  readonly isValarray: boolean;
  /** What holds it, as the message says. */
  readonly subject: string;
  readonly usages: readonly Usage[];
}

export const containerBraces: Check = {
  array(unit, array) {
    const { kind, initializer: list, element, site, name, variable } = array;
    if ((kind !== 'vector' && kind !== 'valarray') || list?.kind !== 'list' || (array.count ?? 0) > 2 || !isNumber(element)) {
      return undefined;
    }
    const report = judge(unit, {
      list,
      scope: site.scope,
      isValarray: kind === 'valarray',
      subject: quoted(name),
      usages: usagesOf(unit, array),
    });
    // A default member initializer cannot have parentheses.
    const isInConstructor = !contains(site.declaration, list.start);
    const fix = (): Fix | undefined =>
      isInConstructor
        ? bracketsFix(unit, list)
        : variable.role === 'field'
          ? undefined
          : parenthesesFix(unit, site.declarator, list);
    return report && { ...report, fixes: () => [fix()] };
  },
  token: {
    ids: ['valarray', 'vector'].map(fixed),
    *check(unit, token) {
      const temporary = temporaryAt(unit, token);
      const report = temporary && judge(unit, temporary);
      if (report) yield { ...report, fixes: () => [bracketsFix(unit, temporary.list)] };
      const visit = unit.outline.at(token);
      if (visit?.statement.kind !== 'simple' || !contains(visit.statement.specifiers, token)) return;
      for (const declarator of visit.statement.declarators) {
        const value =
          declarator.initializer?.form === 'equals' && declarator.derivations.length === 0
            ? declarator.initializer.value.parsed
            : undefined;
        const comma = value?.kind === 'parentheses' ? value.operand : undefined;
        if (
          !value ||
          comma?.kind !== 'binary' ||
          comma.operator !== ',' ||
          unit.valueOf(comma.right, visit.scope).type.kind === 'record'
        ) {
          continue;
        }
        if (withoutCasts(comma.left).kind === 'call' && withoutCasts(comma.right).kind !== 'number') continue;
        yield {
          at: value,
          message: `After \`=\`, this is the comma operator: it discards ${code(unit, comma.left)} and passes only ${code(unit, comma.right)}.`,
          fixes: () => [visit.scope.kind === 'class' ? undefined : parenthesesFix(unit, declarator, value)],
        };
      }
    },
  },
};

function isNumber(type: Type | undefined): boolean {
  return type?.kind === 'integer' || type?.kind === 'float';
}

/** `vector<int>{n, 0}` as the value of a variable, or as the row that a vector of vectors repeats. */
function temporaryAt(unit: Unit, token: number): Braced | undefined {
  const { visit, path = [] } = unit.outline.expressionsAt(token) ?? {};
  const [construct, parent] = [path.at(-1), path.at(-2)];
  if (!visit || construct?.kind !== 'construct' || construct.initializer.kind !== 'list') return undefined;
  const { scope, statement } = visit;
  const type = resolveType(construct.type, scope);
  if (!isOnHeap(type) || !isNumber(itemOf(type)) || construct.initializer.end - construct.initializer.start > LONGEST_LIST) {
    return undefined;
  }
  const isRow =
    (parent?.kind === 'arguments' || parent?.kind === 'call') && parent.items.length === 2 && parent.items[1] === construct;
  const [root] = path;
  const declarator =
    statement.kind === 'simple'
      ? statement.declarators.find(({ initializer }) => initializer && contains(initializer, token))
      : undefined;
  const target = root.kind === 'assignment' ? root.left : root.kind === 'call' && isRow ? calleeOf(root)?.object : undefined;
  const holder = declarator ? unit.outline.variableOf(visit, declarator) : target && variableNamed(target, scope);
  if (!holder || (!isRow && parent && parent !== root) || (parent && !isRow && parent.kind !== 'assignment')) return undefined;
  const all = [...mentionsOf(unit, holder)].filter((use) => !contains(statement, use.token)).map((use) => usageOf(unit, use));
  const usages = isRow ? all.flatMap((usage) => usageOfRow(unit, usage) ?? []) : all;
  const subject = `${isRow ? 'each row of ' : ''}${quoted(holder.name)}`;
  return { list: construct.initializer, scope, isValarray: unit.tokens.text(token) === 'valarray', subject, usages };
}

/** Takes `grid[i]` for the name, so that `grid[i][j]` has the subscript `j`. */
function usageOfRow(unit: Unit, usage: Usage): Usage | undefined {
  return usage.index && usageOf(unit, { ...usage, path: usage.path.slice(0, -1) });
}

function judge(unit: Unit, { list, scope, isValarray, subject, usages }: Braced): Report | undefined {
  const items = childExpressions(unit.tokens, list, () => true);
  const { length } = items;
  const count = items.at(isValarray ? -1 : 0);
  if (!count || length > 2 || unit.valueOf(count, scope).type.kind === 'float' || usages.some(grows)) return undefined;
  const constant = integerValueOf(unit, count, scope);
  if ((constant ?? 3n) <= 2n) return undefined;
  const isSure = usages.some((usage) => isUsedAsLong(unit, usage, count, length));
  const filler = items.find((item) => item !== count);
  const isIndexedFreely = usages.some(
    (usage) => usage.index && constantIndexOf(unit, usage) === undefined && !isBoundedBySize(unit, usage),
  );
  const isNamedAsCount = wordsOf(unit.tokens.source(count)).some((word) => COUNT_WORD.test(word));
  const isLongRun =
    isIndexedFreely && filler && (constant ?? 0n) >= LONG_RUN && (integerValueOf(unit, filler, scope) ?? 1n) <= 0n;
  const looksLikeCount = filler && (isNamedAsCount || isLongRun) && unit.valueOf(filler, scope).kind !== 'unknown';
  const isIndexedAsPair = usages.some((usage) => constantIndexOf(unit, usage) === 1) && !(isIndexedFreely && isNamedAsCount);
  if (!isSure && (!looksLikeCount || isIndexedAsPair)) return undefined;
  const held =
    length === 2
      ? `the two elements ${code(unit, items[0])} and ${code(unit, items[1])}`
      : `the one element ${code(unit, count)}`;
  return {
    at: list,
    message: `With braces, ${subject} holds ${held}. Parentheses give it ${code(unit, count)} elements.`,
    isHint: !isSure && !isIndexedFreely,
  };
}

function grows(usage: Usage): boolean {
  const parent = parentOf(usage);
  return (
    (parent?.kind === 'member' && GROWS.test(parent.name.last.text)) ||
    (parent?.kind === 'assignment' && contains(parent.left, usage.token))
  );
}

/** A subscript past the list, a loop up to the count, or a call that passes the elements with the count. */
function isUsedAsLong(unit: Unit, usage: Usage, count: Expression, length: number): boolean {
  const limit = loopLimitOf(unit, usage);
  const bound = limit && integerValueOf(unit, limit, usage.visit.scope);
  const takesData = /^(data|begin)$/.test(unit.tokens.text(usage.token + 2));
  // A call that is given both ends needs no length.
  const isGivenEnd = (call: Expression): boolean => /\.c?end\(\)/.test(unit.tokens.spelled(call));
  const calls = takesData ? usage.path.filter((each) => each.kind === 'call').filter((call) => !isGivenEnd(call)) : [];
  const isPassed = calls.some(
    (call) => call.items.some((item) => isSameCode(unit, item, count)) || RECEIVES.test(calleeOf(call)?.name ?? ''),
  );
  return (
    (constantIndexOf(unit, usage) ?? 0) >= length ||
    (limit !== undefined && isSameCode(unit, limit, count)) ||
    (bound ?? 0n) > length ||
    isPassed
  );
}

function isBoundedBySize(unit: Unit, usage: Usage): boolean {
  const name = unit.tokens.text(usage.token);
  const limit = loopLimitOf(unit, usage);
  return (
    limit !== undefined &&
    (unit.tokens.spelled(limit).split(/\W+/).includes(name) || integerValueOf(unit, limit, usage.visit.scope) !== undefined)
  );
}

function bracketsFix(unit: Unit, { start, end }: Span): Fix | undefined {
  const changes = [
    [{ start, end: start + 1 }, '('],
    [{ start: end - 1, end }, ')'],
  ] as const;
  return unit.tokens.text(end - 2) === ',' ? undefined : replacement(unit, 'Use parentheses', changes);
}

/** Turns `v = {a, b}`, `v{a, b}` or `v = (a, b)` into `v(a, b)`. */
function parenthesesFix(unit: Unit, { end, initializer }: InitDeclarator, brackets: Span): Fix | undefined {
  const [name, opener, closer] = [end - 1, brackets.start, brackets.end - 1].map((start) =>
    editable(unit, { start, end: start + 1 }),
  );
  if (!name || !opener || !closer || initializer?.value.start !== brackets.start || unit.tokens.text(brackets.end - 2) === ',') {
    return undefined;
  }
  return {
    title: 'Use parentheses',
    isSafe: false,
    edits: () => [
      { start: name.end, end: opener.end, text: '(' },
      { ...closer, text: ')' },
    ],
  };
}
