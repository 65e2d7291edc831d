// `memset` over objects that own memory or have virtual functions destroys their pointers, and the behaviour is undefined.
// For a `std::pair` of plain values, where it works in practice, this is a hint.
//
// ```cpp
// #include <array>
// #include <cstring>
// #include <string>
// std::array<std::string, 8> names;
// void reset() { memset(names.data(), 0, sizeof names); }
// ```
//
// ```cpp
// #include <array>
// #include <cstring>
// #include <string>
// std::array<std::string, 8> names;
// void reset() { names.fill(std::string{}); }
// ```
import { withoutParentheses } from '../../syntax/walk';
import { isPolymorphic, isTriviallyCopyable } from '../../types/traits';
import { innermost, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import type { Check } from '../rule';
import { refillFixes } from '../support/fixes';
import { typeName } from '../support/words';

const OWNERS = /^(basic_string|vector|valarray|deque|(forward_)?list|(unordered_)?(multi)?(map|set)|(unique|shared|weak)_ptr|function|any|queue|stack|priority_queue)$/;

export const memsetObject: Check = {
  fill(unit, fill) {
    const { kind, name, call, target: { element, array } } = fill;
    if ((kind !== 'memset' && kind !== 'bzero') || !call || element.kind !== 'record' || !unit.tokens.isCpp) return undefined;
    // Storage from `malloc` holds no objects yet, and casting a lone pointer is how one tells a compiler that this is meant.
    if (array ? array.kind === 'malloc' : withoutParentheses(call.items[0]).kind === 'cast') return undefined;
    const owner = ownerIn(element);
    if (!owner && isTriviallyCopyable(element)) return undefined;
    const victim = owner ? `the ${typeName(owner)} ${owner === element ? 'objects' : `in each ${typeName(element)}`}` :
      known(() => isPolymorphic(element.definition)) ? `the virtual table pointer of each ${typeName(element)}` : `${typeName(element)} objects`;
    return {
      at: { start: fill.token, end: call.items[0].end },
      message: `\`${name}\` overwrites ${victim}. The type is not trivially copyable, so the behaviour is undefined.`,
      isHint: !owner && /^(pair|tuple|complex)$/.test(element.definition.standardName ?? ''),
      fixes: () => (!fill.value || unit.tokens.spelled(fill.value) === '0' ? refillFixes(unit, fill, '{}') : []),
    };
  },
};

/** A library class that owns memory, in the type or among its parts. Its layout need not be known. */
function ownerIn(type: Type): Type | undefined {
  const record = innermost(type);
  if (record.kind !== 'record') return undefined;
  const { definition } = record;
  if (OWNERS.test(definition.standardName ?? '')) return record;
  const parts = known(() => [...definition.bases(), ...definition.fields().map((field) => field.type)]) ?? [];
  return parts.map(ownerIn).find((owner) => owner !== undefined);
}
