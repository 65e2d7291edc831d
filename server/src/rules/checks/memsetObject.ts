// `memset` over objects that own memory or have virtual functions destroys their pointers, and the behaviour is undefined.
// For a `std::pair` of plain values, a class that clears itself, or one that owns nothing and is cast, it works in practice and is a hint.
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
import type { RecordDefinition } from '../../types/records';
import { isCopier, isDefaultConstructible, isPolymorphic, isTriviallyCopyable } from '../../types/traits';
import { innermost, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import type { Check } from '../rule';
import { refillFixes } from '../support/fixes';
import { typeName } from '../support/words';

const CONTAINERS = 'basic_string|vector|valarray|deque|(forward_)?list|(unordered_)?(multi)?(map|set)|queue|stack|priority_queue';
const OWNERS = new RegExp(`^(${CONTAINERS}|(unique|shared|weak)_ptr|function|any)$`);
const COPYABLE = new RegExp(`^(${CONTAINERS}|array|pair|shared_ptr)$`);

export const memsetObject: Check = {
  fill(unit, fill) {
    const {
      kind,
      name,
      call,
      target: { element, array },
    } = fill;
    if ((kind !== 'memset' && kind !== 'bzero') || !call || !unit.tokens.isCpp) return undefined;
    const at = { start: fill.token, end: call.items[0].end };
    if (array && element.kind === 'unknown' && element.name === 'String' && unit.path.endsWith('.ino')) {
      return { at, message: `\`${name}\` overwrites the \`String\` objects, which lose the memory that they own.` };
    }
    if (element.kind !== 'record') return undefined;
    // Storage from `malloc` holds no objects yet, and casting a lone pointer is how one tells a compiler that this is meant.
    const isCast = withoutParentheses(call.items[0]).kind === 'cast';
    if (array ? array.kind === 'malloc' : isCast) return undefined;
    const owner = ownerIn(element);
    if (!owner && isTriviallyCopyable(element)) return undefined;
    const hasVirtuals = holdsVirtuals(element);
    const victim = owner
      ? `the ${typeName(owner)} ${owner === element ? 'objects' : `in each ${typeName(element)}`}`
      : hasVirtuals
        ? `the virtual table pointer of each ${typeName(element)}`
        : `${typeName(element)} objects`;
    const isCleared = !fill.value || unit.tokens.spelled(fill.value) === '0';
    return {
      at,
      message: `\`${name}\` overwrites ${victim}. The type is not trivially copyable, so the behaviour is undefined.`,
      isHint:
        !owner && !hasVirtuals && (!array || isCast || /^(pair|tuple|complex)$/.test(element.definition.standardName ?? '')),
      fixes: () => (isCleared && isCopyAssignable(element) ? refillFixes(unit, fill, '{}') : []),
    };
  },
};

/** A cautious answer: a class that declares its own assignment or move is taken not to be. */
function isCopyAssignable(type: Type): boolean {
  const item = innermost(type);
  if (item.kind !== 'record') return item.kind !== 'reference' && item.kind !== 'unknown' && !item.isConst;
  const { definition } = item;
  const name = definition.standardName;
  const types = definition.template?.arguments.slice(0, name?.endsWith('map') || name === 'pair' ? 2 : 1) ?? [];
  if (name) return COPYABLE.test(name) && types.every((each) => each.kind !== 'type' || isCopyAssignable(each.type));
  const hasOwnCopying = definition.scope().own('operator=').length > 0 || definition.constructors().some(isCopier);
  return !hasOwnCopying && isDefaultConstructible(item) && partsOf(definition).every(isCopyAssignable);
}

function partsOf(definition: RecordDefinition): Type[] {
  return [...definition.bases(), ...definition.fields().map((field) => field.type)];
}

function holdsVirtuals(type: Type): boolean {
  const record = innermost(type);
  return (
    record.kind === 'record' &&
    known(() => isPolymorphic(record.definition) || partsOf(record.definition).some(holdsVirtuals)) === true
  );
}

/** A library class that owns memory, in the type or among its parts. Its layout need not be known. */
function ownerIn(type: Type): Type | undefined {
  const record = innermost(type);
  if (record.kind !== 'record') return undefined;
  const { definition } = record;
  if (OWNERS.test(definition.standardName ?? '')) return record;
  const parts = known(() => partsOf(definition)) ?? [];
  return parts.map(ownerIn).find((owner) => owner !== undefined);
}
