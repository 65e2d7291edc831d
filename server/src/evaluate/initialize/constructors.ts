// Each function throws Unknown.
import { NONE } from '../../syntax/names';
import type { Code, FunctionBody } from '../../syntax/tree';
import { hasAttribute } from '../../types/attributes';
import { hasWord, type FunctionEntity } from '../../types/entities';
import type { PlacedField } from '../../types/layout';
import { lookUp } from '../../types/lookup';
import { expansionScopes } from '../../types/packs';
import type { RecordDefinition } from '../../types/records';
import type { Scope } from '../../types/scope';
import { isAggregate, isPolymorphic, isTriviallyCopyable } from '../../types/traits';
import { arrayOf, isSameType, qualified, type RecordType, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { known, quoted, Unknown } from '../../types/unknown';
import { copyConstruct } from './copies';
import { applyMemberInitializer, defaultInitialize, zeroInitialize } from './defaults';
import { writeScalar } from '../memory/encoding';
import { initializeObject, initializeWith } from './initialize';
import { invoke } from '../calls/invoke';
import { ListInitializer } from './lists';
import type { Machine } from '../machine';
import {
  addressOf,
  asBase,
  assign,
  copyBytes,
  elementOf,
  fieldOf,
  newObject,
  unreadableStore,
  writableMemoryOf,
} from '../memory/access';
import { applyConversionFunction } from '../calls/overloadedOperators';
import { chooseOverload, type Callee } from '../calls/overloads';
import { integer, objectAt, type Argument, type ListArgument, type ObjectValue, type Value } from '../value';

const FILLED_BY_THE_LINKER = new Unknown('The linker fills it in.', 'runtime');

/** The `T` of `std::initializer_list<T>`. */
export function listElementOf(type: Type): Type | undefined {
  const [argument] =
    type.kind === 'record' && type.definition.name === 'initializer_list' ? (type.definition.template?.arguments ?? NONE) : NONE;
  return argument?.kind === 'type' ? argument.type : undefined;
}

/** For a braced list, a constructor that takes a `std::initializer_list` comes first. */
export function chooseListConstructor(machine: Machine, record: RecordDefinition, braced: ListArgument): Callee | undefined {
  const overloads = record
    .constructors()
    .filter(({ site }) => machine.tokens.spelled(site.declarator).includes('initializer_list'));
  return chooseOverload(machine, { overloads }, [braced]);
}

/** Those that an implicit conversion may use. */
export function convertingConstructors(record: RecordDefinition): readonly FunctionEntity[] {
  return record.constructors().filter(({ site }) => !hasWord(site, 'explicit'));
}

/** As in `T object = value`. */
export function convertToRecord(machine: Machine, object: ObjectValue, value: Value): void {
  const type = object.type as RecordType;
  const isCopy = value.kind === 'object' && asBase(value, type) !== undefined;
  const callee = isCopy
    ? undefined
    : chooseOverload(machine, { overloads: convertingConstructors(type.definition), standardOnly: true }, [value]);
  if (callee) runConstructor(machine, object, callee, [value]);
  else constructRecord(machine, object, [value]);
}

/** @param braced The list that the items came from, if they stood in braces. */
export function constructRecord(machine: Machine, object: ObjectValue, items: readonly Argument[], braced?: ListArgument): void {
  const type = object.type as RecordType;
  const { definition } = type;
  const [first] = items;
  const source = items.length === 1 && first.kind === 'object' ? asBase(first, type) : undefined;
  if (source && (isTriviallyCopyable(type) || (source === first && source.isRvalue && source.store.isTemporary))) {
    if (!definition.layout().isEmpty) {
      copyBytes(machine, object, source, source === first ? undefined : definition.layout().dataSize);
    }
    return;
  }
  const element = braced && listElementOf(type);
  if (element) return buildInitializerList(machine, object, element, items);
  const forList = braced && !source ? chooseListConstructor(machine, definition, braced) : undefined;
  const callee =
    forList ?? chooseOverload(machine, { overloads: definition.constructors(), standardOnly: source !== undefined }, items);
  if (callee && callee.entity.site.declarator.definedAs !== 'default') {
    return runConstructor(machine, object, callee, forList ? [braced!] : items);
  }

  if (source) return copyConstruct(machine, object, source);
  if (items.length === 0 && (callee || definition.constructors().every(({ owner }) => owner !== definition))) {
    return initializeParts(machine, object, defaultInitialize);
  }
  if (items.length === 1 && first.kind === 'list') return initializeWith(machine, object, first);
  const converted = items.length === 1 && first.kind === 'object' ? applyConversionFunction(machine, first, type) : undefined;
  if (converted && isSameType(converted.type, type, true)) return initializeWith(machine, object, converted);
  if (!machine.tokens.isCpp || !isAggregate(type)) {
    const given = items.map((each) => (each.kind === 'list' ? '{…}' : spellType(each.type))).join(', ');
    throw new Unknown(`No constructor of ${definition.label} is understood for ${quoted(`(${given})`)}.`);
  }
  zeroInitialize(machine, object);
  new ListInitializer(machine, object).run({ kind: 'list', items });
}

function runConstructor(machine: Machine, object: ObjectValue, callee: Callee, items: readonly Argument[]): void {
  const { definition } = object.type as RecordType;
  const { owner } = callee.entity;
  const self = objectAt(object.store, object.offset, definition.type);
  if (owner === definition) return void invoke(machine, callee, items, self);
  // An inherited constructor builds its own base, and the rest is as if there were no arguments.
  const inherited = (_: Machine, part: ObjectValue): void =>
    part.type.kind === 'record' && part.offset === asBase(self, owner!.type)?.offset && asBase(part, owner!.type)
      ? runConstructor(machine, part, callee, items)
      : defaultInitialize(machine, part);
  initializeParts(machine, self, inherited);
}

function buildInitializerList(machine: Machine, object: ObjectValue, element: Type, items: readonly Argument[]): void {
  const backing = newObject(arrayOf(qualified(element, { isConst: true }), items.length), '(list)');
  items.forEach((item, index) => initializeWith(machine, elementOf(backing, index), item));
  const [pointer, length] = (object.type as RecordType).definition.layout().fields;
  assign(machine, fieldOf(object, pointer), addressOf(machine, elementOf(backing, 0)));
  // Microsoft's holds its end rather than its length.
  const extent =
    length.type.kind === 'pointer'
      ? addressOf(machine, elementOf(backing, items.length))
      : integer(machine.types.size, BigInt(items.length));
  assign(machine, fieldOf(object, length), extent);
}

/** The part of a constructor before its body. */
export function runMemberInitializers(
  machine: Machine,
  self: ObjectValue,
  { memberInitializers }: FunctionBody,
  scope: Scope,
): void {
  const { definition } = self.type as RecordType;
  const byTarget = new Map<string | RecordDefinition, { value: Code; scope: Scope }>();
  for (const { name, value } of memberInitializers) {
    const isExpansion = machine.tokens.text(value.end) === '...';
    for (const each of isExpansion ? expansionScopes({ start: name.start, end: value.end }, scope) : [scope]) {
      const entity = known(() => lookUp(name, name.last.templateArguments || isExpansion ? each : scope.parent!))?.at(-1);
      const type = entity?.kind === 'type' ? entity.type() : undefined;
      if (type?.kind !== 'record' && entity?.kind !== 'variable') {
        throw new Unknown(`The initializer of ${quoted(name.last.text)} is not understood.`);
      }
      byTarget.set(type?.kind === 'record' ? type.definition : name.last.text, { value, scope: each });
    }
  }
  const run = (part: ObjectValue, key: string | RecordDefinition): boolean => {
    const given = byTarget.get(key);
    if (given) initializeObject(machine, part, given.value.parsed, given.scope);
    return given !== undefined;
  };
  if (!run(self, definition)) initializeParts(machine, self, defaultInitialize, { run, names: (name) => byTarget.has(name) });
}

interface Mentions {
  /** False where the constructor does not mention the field or base. */
  readonly run: (part: ObjectValue, key: string | RecordDefinition) => boolean;
  readonly names: (field: string) => boolean;
}

/** Bases, then the vtable pointer, then fields, each by its mention in a constructor, its default, or else the fallback. */
export function initializeParts(
  machine: Machine,
  self: ObjectValue,
  fallback: (machine: Machine, part: ObjectValue) => void,
  mentions?: Mentions,
): void {
  const { definition } = self.type as RecordType;
  const { bases, fields } = definition.layout();
  for (const { type, offset } of bases) {
    const part = objectAt(self.store, self.offset + offset, type);
    if (!mentions?.run(part, type.definition)) fallback(machine, part);
  }
  if (isPolymorphic(definition)) setVtablePointer(machine, self);

  const isMentioned = (field: PlacedField): boolean =>
    field.name
      ? mentions?.names(field.name) === true
      : field.type.kind === 'record' && field.type.definition.layout().fields.some(isMentioned);
  const active =
    definition.keyword === 'union'
      ? (fields.find(isMentioned) ?? fields.find((field) => field.site?.declarator.initializer))
      : undefined;
  for (const field of definition.keyword === 'union' ? (active ? [active] : NONE) : fields) {
    const part = fieldOf(self, field);
    if (!field.name && isMentioned(field)) initializeParts(machine, part, fallback, mentions);
    else if (!mentions?.run(part, field.name) && !applyMemberInitializer(machine, self, field)) fallback(machine, part);
  }
}

function setVtablePointer(machine: Machine, self: ObjectValue): void {
  const { definition } = self.type as RecordType;
  if (hasAttribute(definition.body().syntax.attributes, 'novtable')) return;
  const store = unreadableStore(FILLED_BY_THE_LINKER, `vtable for ${definition.qualifiedName}`);
  const type = machine.types.pointerTo(machine.types.char);
  writeScalar(
    writableMemoryOf(machine, self, type.size),
    self.offset,
    { kind: 'address', type, store, offset: 0 },
    machine.target,
  );
}
