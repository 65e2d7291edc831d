// `std::vector<int> v{n, 0}` holds the two elements `n` and 0, where `v(n, 0)` holds `n` zeros. This is a warning when the code goes
// on to use the vector as `n` elements. `std::valarray<int> v = (x, n)` is the comma operator, which discards `x`.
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
import { parentOf } from '../../arrays/flow/access';
import { integerValueOf, withoutCasts } from '../../arrays/flow/expressions';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { fixed } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import type { Expression, InitDeclarator } from '../../syntax/tree';
import { childExpressions, contains } from '../../syntax/walk';
import { quoted } from '../../types/unknown';
import type { Check, Fix } from '../rule';
import { editable } from '../support/fixes';
import { constantIndexOf, isSameCode, loopLimitOf, usagesOf, type Usage } from '../support/usage';
import { code } from '../support/words';

const COUNT_WORD = /^(n|size|sz|count|cnt|len|length|num|capacity)$/i;
const GROWS = /^(push_back|emplace_back|emplace|insert|resize|assign|swap)$/;

export const containerBraces: Check = {
  array(unit, array) {
    const {
      kind,
      initializer: list,
      dimensions: [{ length = 0 }],
      element,
    } = array;
    if (
      (kind !== 'vector' && kind !== 'valarray') ||
      list?.kind !== 'list' ||
      length > 2 ||
      (element.kind !== 'integer' && element.kind !== 'float')
    )
      return undefined;
    const items = childExpressions(unit.tokens, list, () => true);
    const count = kind === 'valarray' ? items[items.length - 1] : items[0];
    const usages = usagesOf(unit, array);
    const { scope } = array.site;
    if (unit.valueOf(count, scope).type.kind === 'float' || (integerValueOf(unit, count, scope) ?? 3n) <= 2n || usages.some(grows))
      return undefined;
    const isSure = usages.some((usage) => isUsedAsLong(unit, usage, count, length));
    const looksLikeCount =
      length === 2 &&
      wordsOf(unit.tokens.source(count)).some((word) => COUNT_WORD.test(word)) &&
      items.some((item) => item !== count && unit.valueOf(item, scope).kind !== 'unknown');
    const isIndexedFreely = usages.some(
      (usage) => usage.index && constantIndexOf(unit, usage) === undefined && !isBoundedBySize(unit, usage, array),
    );
    const isIndexedAsPair = usages.some((usage) => constantIndexOf(unit, usage) === 1) && !isIndexedFreely;
    if (!isSure && (!looksLikeCount || isIndexedAsPair)) return undefined;
    const held =
      length === 2 ? `the two elements ${code(unit, items[0])} and ${code(unit, items[1])}` : `the one element ${code(unit, count)}`;
    return {
      at: list,
      message: `With braces, ${quoted(array.name)} holds ${held}. Parentheses give it ${code(unit, count)} elements.`,
      isHint: !isSure && !isIndexedFreely,
      fixes: () => [array.variable.role === 'field' ? undefined : parenthesesFix(unit, array.site.declarator, list)],
    };
  },
  token: {
    ids: ['valarray', 'vector'].map(fixed),
    *check(unit, token) {
      const visit = unit.outline.at(token);
      if (visit?.statement.kind !== 'simple' || !contains(visit.statement.specifiers, token)) return;
      for (const declarator of visit.statement.declarators) {
        const value =
          declarator.initializer?.form === 'equals' && declarator.derivations.length === 0
            ? declarator.initializer.value.parsed
            : undefined;
        const comma = value?.kind === 'parentheses' ? value.operand : undefined;
        if (!value || comma?.kind !== 'binary' || comma.operator !== ',' || unit.valueOf(comma.right, visit.scope).type.kind === 'record')
          continue;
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
  const isPassed = takesData && usage.path.some((each) => each.kind === 'call' && each.items.some((item) => isSameCode(unit, item, count)));
  return (
    (constantIndexOf(unit, usage) ?? 0) >= length ||
    (limit !== undefined && isSameCode(unit, limit, count)) ||
    (bound ?? 0n) > length ||
    isPassed
  );
}

function isBoundedBySize(unit: Unit, usage: Usage, { name }: ArrayModel): boolean {
  const limit = loopLimitOf(unit, usage);
  return (
    limit !== undefined && (unit.tokens.spelled(limit).includes(`${name}.`) || integerValueOf(unit, limit, usage.visit.scope) !== undefined)
  );
}

/** Turns `v = {a, b}`, `v{a, b}` or `v = (a, b)` into `v(a, b)`. */
function parenthesesFix(unit: Unit, { end, initializer }: InitDeclarator, brackets: Span): Fix | undefined {
  const [name, opener, closer] = [end - 1, brackets.start, brackets.end - 1].map((start) => editable(unit, { start, end: start + 1 }));
  if (!name || !opener || !closer || initializer?.value.start !== brackets.start || unit.tokens.text(brackets.end - 2) === ',')
    return undefined;
  return {
    title: 'Use parentheses',
    isSafe: false,
    edits: () => [
      { start: name.end, end: opener.end, text: '(' },
      { ...closer, text: ')' },
    ],
  };
}
