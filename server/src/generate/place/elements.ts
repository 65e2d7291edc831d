// A type as the values language sees it.
import type { Unit } from '../../arrays/unit';
import type { Element, Enumerator } from '../../sequences/sequence';
import type { EnumDefinition } from '../../types/enums';
import { integerOf, isBool, isCharacter, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import type { Place } from './place';

export function elementOf(unit: Unit, place: Place, type: Type, spelling: string): Element {
  if (type.kind === 'float') {
    return {
      kind: 'float',
      spelling,
      name: type.name === 'double' || type.name === 'long double' ? type.name : 'float',
      bits: type.size * 8,
    };
  }
  const integer = known(() => integerOf(type));
  if (!integer) return { kind: type.kind === 'pointer' ? 'pointer' : 'other', spelling };
  const enumerators = type.kind === 'enum' ? enumeratorsOf(unit, place, type.definition) : undefined;
  const { bits, isSigned: signed } = integer;
  return { kind: 'integer', spelling, bits, signed, isCharacter: isCharacter(type), isBool: isBool(type), enumerators };
}

export function enumeratorsOf(unit: Unit, place: Place, definition: EnumDefinition): Enumerator[] | undefined {
  const { name: enumName, qualifiedName, isScoped, enumerators } = definition;
  const scoped = isScoped && place.names.entity(enumName) ? enumName : qualifiedName;
  const qualifier = isScoped ? `${scoped}::` : qualifiedName.slice(0, qualifiedName.length - enumName.length);
  return known(() =>
    enumerators.map((each) => {
      const isPlain = !unit.tokens.isCpp || (!isScoped && place.names.entity(each.name) !== undefined);
      return { name: each.name, spelling: isPlain ? undefined : qualifier + each.name, value: each.value() };
    }),
  );
}
