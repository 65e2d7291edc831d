// Each function throws Unknown.
import { NONE } from '../../syntax/names';
import type { Code, FunctionBody } from '../../syntax/tree';
import { hasAttribute } from '../../types/attributes';
import { hasWord, type FunctionEntity } from '../../types/entities';
import { declaresMove, implicitCopiers } from '../../types/implicitMembers';
import type { PlacedField } from '../../types/layout';
import { lookUp } from '../../types/lookup';
import { expansionScopes } from '../../types/packs';
import type { RecordDefinition } from '../../types/records';
import type { Scope } from '../../types/scope';
import { isAggregate, isConstructor, isPolymorphic } from '../../types/traits';
import { arrayOf, qualified, unqualified, type RecordType, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { known, quoted, Unknown } from '../../types/unknown';
import type { Callee } from '../calls/candidates';
import { applyConversionFunction, chooseUserConversion } from '../calls/conversionFunctions';
import { invoke } from '../calls/invoke';
import { chooseOverload } from '../calls/overloads';
import { addressOf, asBase, asLvalue, assign, elementOf, fieldOf, newObject } from '../expressions/objects';
import type { Machine } from '../machine';
import { unreadableStore } from '../memory/store';
import {
  asMemberOf,
  checkCall,
  checkDefaultInitialization,
  checkInitializers,
  checkNarrowingOfArguments,
} from '../templates/validity';
import { integer, objectAt, type Argument, type ListArgument, type ObjectValue, type Value } from '../value';
import { copyConstruct, takeOver } from './copies';
import { applyMemberInitializer, defaultInitialize, zeroInitialize } from './defaults';
import { bindReference, initializeObject, initializeWith } from './initialize';
import { ListInitializer } from './lists';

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
  const conversion = isCopy ? undefined : chooseUserConversion(machine, value, type);
  if (!conversion) constructRecord(machine, object, [value], undefined, isCopy);
  else if (isConstructor(conversion.entity)) runConstructor(machine, object, conversion, [value]);
  else constructRecord(machine, object, [invoke(machine, conversion, [], value as ObjectValue)]);
}

/**
 * @param braced The list that the items came from, if they stood in braces.
 * @param isImplicit No explicit constructor may be used.
 */
export function constructRecord(
  machine: Machine,
  object: ObjectValue,
  items: readonly Argument[],
  braced?: ListArgument,
  isImplicit = false,
): void {
  const type = object.type as RecordType;
  const { definition } = type;
  const [first] = items;
  const source = items.length === 1 && first.kind === 'object' ? asBase(first, type) : undefined;
  if (source?.isPrvalue) return takeOver(machine, object, source);
  const declared = definition.constructors();
  if (source && declared.length === 0 && !declaresMove(definition)) return copyConstruct(machine, object, source);
  const element = braced && !source && listElementOf(type);
  if (element) return buildInitializerList(machine, object, element, items);

  const forList = braced && !source ? chooseListConstructor(machine, definition, braced) : undefined;
  const all = source ? [...declared, ...implicitCopiers(definition, 'constructor')] : declared;
  const overloads = isImplicit ? all.filter(({ site }) => !hasWord(site, 'explicit')) : all;
  const callee = forList ?? chooseOverload(machine, { overloads }, items);
  if (callee && braced && !forList) checkNarrowingOfArguments(machine, items, callee);
  if (callee && callee.entity.site.declarator.definedAs !== 'default') {
    return runConstructor(machine, object, callee, forList ? [braced!] : items);
  }
  if (callee) {
    checkCall(machine, callee);
    if (items.length === 0) return initializeByDefault(machine, object);
    return copyConstruct(machine, object, copySource(machine, callee, first));
  }

  if (items.length === 0 && declared.every(({ owner }) => owner !== definition)) return initializeByDefault(machine, object);
  if (items.length === 1 && first.kind === 'list') return initializeWith(machine, object, first);
  const converted =
    items.length === 1 && first.kind === 'object' && !source ? applyConversionFunction(machine, first, type) : undefined;
  if (converted?.kind === 'object' && asBase(converted, type)) return constructRecord(machine, object, [converted]);
  const takesFields =
    machine.tokens.isCpp && !source && isAggregate(type) && (machine.tokens.dialect.year >= 2020 || !machine.isSubstituting);
  if (!takesFields) {
    const given = items.map((each) => (each.kind === 'list' ? '{…}' : spellType(each.type))).join(', ');
    const cause = definition.listsAllMembers ? 'invalid' : 'unsupported';
    throw new Unknown(`No constructor of ${definition.label} is understood for ${quoted(`(${given})`)}.`, cause);
  }
  zeroInitialize(machine, object);
  new ListInitializer(machine, object).run({ kind: 'list', items });
}

/** The argument of a copy or move that the compiler writes, as that function passes it on to the parts. */
export function copySource(machine: Machine, { parameters: [{ type }] }: Callee, argument: Argument): ObjectValue {
  const reference = type.kind === 'reference' ? type : machine.types.referenceTo(type, true);
  return { ...(bindReference(machine, reference, argument) as ObjectValue), isRvalue: reference.isRvalue };
}

function initializeByDefault(machine: Machine, object: ObjectValue): void {
  asMemberOf(machine, object.type, () =>
    initializeParts(machine, object, (_, part) => {
      checkDefaultInitialization(machine, part.type);
      defaultInitialize(machine, part);
    }),
  );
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

export function backingArray(machine: Machine, element: Type, items: readonly Argument[]): ObjectValue {
  const backing = newObject(machine, arrayOf(unqualified(element), items.length), '(list)');
  items.forEach((item, index) => {
    checkInitializers(machine, [item], element, true, true);
    initializeWith(machine, elementOf(backing, index), item);
  });
  return asLvalue(backing, qualified(backing.type, { isConst: true }));
}

function buildInitializerList(machine: Machine, object: ObjectValue, element: Type, items: readonly Argument[]): void {
  const backing = backingArray(machine, element, items);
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
    if (given) initializeObject(machine, asLvalue(part, unqualified(part.type)), given.value.parsed, given.scope);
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
  assign(machine, asLvalue(self, type), { kind: 'address', type, store, offset: 0 });
}
