// What the values language reads besides constants: other tables, strings, the fields of an element, and files.
import { isInProgramMemory } from '../arrays/placement';
import { LIMITS } from '../base/limits';
import { stringAt } from '../evaluate/expressions/strings';
import type { Answer } from '../evaluate/value';
import { kindOf, spell, spellingCount, TokenKind } from '../preprocess/spellings';
import { dataBytes, dataText } from '../sequences/data/files';
import type { Field, SequenceContext, SourceTable } from '../sequences/sequence';
import { childExpressions } from '../syntax/walk';
import { isAggregate } from '../types/traits';
import { isCharacter, lengthOf, type Type } from '../types/type';
import { known, quoted } from '../types/unknown';
import type { Checker } from './check/checker';
import { refuse } from './style';

type Sources = Pick<SequenceContext, 'table' | 'characters' | 'fields' | 'words' | 'readFile' | 'readText' | 'needsAscii'>;

const PREFIXES: Readonly<Record<string, string>> = { wchar_t: 'L', char8_t: 'u8', char16_t: 'u', char32_t: 'U' };
const MOST_FIELDS = 1024;

export function sourcesFor(checker: Checker): Sources {
  const { unit, array } = checker;
  return {
    table: (name) => tableNamed(checker, name),
    characters: (text) => charactersOf(checker, text),
    fields: () => known(() => fieldsOf(array.element, '')),
    *words() {
      for (let id = 1; id < spellingCount(); id++) if (kindOf(id) === TokenKind.Identifier) yield spell(id);
    },
    readFile: (name) => dataBytes(unit, name),
    readText: (name) => dataText(unit, name),
    needsAscii: () => unit.stream.main.encoding !== undefined,
  };
}

function tableNamed({ unit, array: own, place }: Checker, name: string): SourceTable | undefined {
  const variable = /^[\w:$]+$/.test(name) ? place.names.resolve(name) : undefined;
  const array = variable?.kind === 'variable' && variable.at <= place.names.token ? unit.arrayOf(variable) : undefined;
  if (!array) return undefined;
  if (array.variable.sites[0] === own.variable.sites[0]) {
    refuse(`\`${own.name}\` cannot be filled from itself. at(i - 1) reads an earlier element.`);
  }
  const { contents, isConst, storage, initializer, assumes } = array;
  if (!contents) refuse(`The values of ${quoted(name)} are not known here. ${array.unknown[0] ?? ''}`.trim());
  if (!isConst && (storage !== 'static' || !initializer)) refuse(`${quoted(name)} gets its values while the program runs.`);
  if (assumes.length > 0) refuse(`The values of ${quoted(name)} rest on a guess. ${assumes[0]}`);
  return {
    lengths: array.dimensions.map(({ length }) => length!),
    valueAt(index) {
      const value = index < contents.count ? contents.valueAt(index) : undefined;
      return value?.kind === 'integer' || value?.kind === 'float' ? value.value : undefined;
    },
    whyNoCode: !isConst
      ? `${quoted(name)} is not const, so it may have changed when code reads it.`
      : isInProgramMemory(unit, array)
        ? `${quoted(name)} is in program memory, which a subscript may not reach.`
        : undefined,
  };
}

/** Of a macro, a pointer or an array; or of a variable of any type that is initialized from a string. */
function charactersOf(checker: Checker, text: string): number[] | undefined {
  const { unit, place } = checker;
  const stringIn = (value: Answer): number[] | undefined => (value.kind === 'address' ? stringAt(value) : undefined);
  const direct = stringIn(unit.valueOfText(text, place.offset, place.names.scope));
  const variable = direct ? undefined : place.names.resolve(text);
  if (variable?.kind !== 'variable' || variable.at > place.names.token) return direct;
  const array = unit.arrayOf(variable);
  const site = variable.sites.find(({ declarator }) => declarator.initializer);
  const written = site?.declarator.initializer?.value.parsed;
  const items = !written ? [] : written.kind === 'string' ? [written] : childExpressions(unit.tokens, written, () => !array);
  const [only, other] = items.filter(({ kind }) => kind !== 'name');
  if (site && only?.kind === 'string' && !other && (written === only || items.length === 1)) {
    return stringIn(unit.valueOf(only, site.scope));
  }
  const table = array && isCharacter(array.element) && array.dimensions.length === 1 ? tableNamed(checker, text) : undefined;
  if (!table || table.lengths[0] > LIMITS.specCharacters) return undefined;
  const codes = Array.from({ length: table.lengths[0] }, (_, index) => table.valueAt(index));
  if (codes.includes(undefined)) return undefined;
  return codes
    .slice(0, codes.findLastIndex(Boolean) + 1)
    .map((code) => Number(BigInt.asUintN(array!.elementBits!, code as bigint)));
}

/** Undefined where constructors decide what the values are. */
function fieldsOf(type: Type, name: string): Field[] | undefined {
  const character = type.kind === 'pointer' ? type.target : type.kind === 'array' ? type.element : undefined;
  if (character && isCharacter(character)) return [{ name, prefix: prefixFor(character) }];
  if (type.kind === 'array') {
    if (lengthOf(type) > MOST_FIELDS) refuse(`${quoted(name)} has more elements than a row of data can fill.`);
    return allOf(Array.from({ length: lengthOf(type) }, (_, index) => fieldsOf(type.element, `${name}[${index}]`)));
  }
  if (type.kind === 'unknown') return undefined;
  if (type.kind !== 'record') return [{ name, prefix: name === '' && isCharacter(type) ? prefixFor(type) : undefined }];
  const { definition } = type;
  if (/string/.test(definition.standardName ?? '')) {
    const [first] = definition.template?.arguments ?? [];
    return [{ name, prefix: first?.kind === 'type' ? prefixFor(first.type) : '' }];
  }
  if (!isAggregate(type)) return name === '' ? undefined : [{ name }];
  const own = definition.layout().fields.filter((field) => field.name !== '' || !field.bitField);
  const pathOf = (field: string): string =>
    definition.standardName === 'array' || !field ? name : name ? `${name}.${field}` : field;
  return allOf([
    ...definition.bases().map((base) => fieldsOf(base, name)),
    ...own.slice(0, definition.keyword === 'union' ? 1 : undefined).map((field) => fieldsOf(field.type, pathOf(field.name))),
  ]);
}

function allOf(parts: readonly (Field[] | undefined)[]): Field[] | undefined {
  return parts.includes(undefined) ? undefined : (parts as Field[][]).flat();
}

/** In C the wide character types are typedefs. */
function prefixFor(character: Type): string {
  return character.kind === 'integer' ? (PREFIXES[character.alias ?? ''] ?? PREFIXES[character.name] ?? '') : '';
}
