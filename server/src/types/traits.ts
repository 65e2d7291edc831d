// What C++ asks about a class. Each function throws Unknown where the class is not fully known.
import { signatureOf } from '../syntax/declarators';
import { PlainFunction } from '../syntax/plainFunctions';
import { hasWord, type FunctionEntity, type Site } from './entities';
import type { RecordDefinition } from './records';
import { resolveType } from './resolve';
import { innermost, qualified, withoutReference, type Type } from './type';

function recordIn(type: Type): RecordDefinition | undefined {
  const element = innermost(type);
  if (element.kind === 'unknown') throw element.why.derived;
  return element.kind === 'record' && element.definition.outer.context.tokens.isCpp ? element.definition : undefined;
}

function parts(record: RecordDefinition): Type[] {
  return [...record.bases(), ...record.fields().map((field) => field.type)];
}

function methods(record: RecordDefinition, name: string): FunctionEntity[] {
  return record
    .scope()
    .own(name)
    .filter((each) => each.kind === 'function');
}

export function isUserProvided({ site }: FunctionEntity): boolean {
  return site.declarator.definedAs !== 'default' && site.declarator.definedAs !== 'delete';
}

export function takesNoArguments({ declarator }: Site): boolean {
  return signatureOf(declarator)!.list.parsed.parameters.every((each) => each.defaultValue || each.declarator.isPack);
}

/** A copy or move constructor or assignment. */
export function isCopier({ site, owner }: FunctionEntity): boolean {
  const [first, second] = signatureOf(site.declarator)!.list.parsed.parameters;
  if (!first || (second && !second.defaultValue) || site.declaration.heads.length > 0) return false;
  const type = withoutReference(resolveType(first, site.scope));
  return type.kind === 'record' && type.definition === owner;
}

export function isConstructor({ name, owner }: FunctionEntity): boolean {
  return name === owner?.name;
}

export function isLambda({ name, site }: FunctionEntity): boolean {
  return name === 'operator()' && !site.declarator.name;
}

export function isConstMethod(entity: FunctionEntity): boolean {
  const { site, owner } = entity;
  const { words } = signatureOf(site.declarator)!;
  if (isLambda(entity)) return !words.includes('mutable');
  const isImplied = hasWord(site, 'constexpr') && site.scope.context.tokens.dialect.year < 2014 && !isConstructor(entity);
  return words.includes('const') || (isImplied && !owner?.qualifiedName.startsWith('std::'));
}

/** The type of `*this`; undefined for a function that has none. */
export function selfTypeOf(entity: FunctionEntity): Type | undefined {
  if (!entity.owner || hasWord(entity.site, 'static')) return undefined;
  const isVolatile = signatureOf(entity.site.declarator)!.words.includes('volatile');
  return qualified(entity.owner.type, { isConst: isConstMethod(entity), isVolatile });
}

export function isAbstract(record: RecordDefinition): boolean {
  return pureFunctionsOf(record).length > 0;
}

function pureFunctionsOf(record: RecordDefinition): string[] {
  const inherited = record.bases().flatMap((base) => pureFunctionsOf(base.definition));
  const own = (record.body().syntax.members ?? []).flatMap((member) =>
    member.kind === 'simple' && !(member instanceof PlainFunction) ? member.declarators : [],
  );
  return [
    ...inherited.filter((name) => !name.startsWith('~') && methods(record, name).length === 0),
    ...own.flatMap(({ definedAs, name }) => (definedAs === 'pure' && name ? [name.last.text] : [])),
  ];
}

export function declaresVirtual(record: RecordDefinition): boolean {
  return (record.body().syntax.members ?? []).some(
    (member) => member.kind === 'simple' && hasWord({ declaration: member }, 'virtual'),
  );
}

export function isPolymorphic(record: RecordDefinition): boolean {
  return declaresVirtual(record) || record.bases().some((base) => isPolymorphic(base.definition));
}

export function isVirtual({ name, site, owner }: FunctionEntity): boolean {
  const inBases = (record: RecordDefinition): boolean =>
    record
      .bases()
      .some(({ definition }) => methods(definition, name).some((each) => hasWord(each.site, 'virtual')) || inBases(definition));
  return (
    owner !== undefined &&
    (hasWord(site, 'virtual') || signatureOf(site.declarator)!.words.includes('override') || inBases(owner))
  );
}

export function hasMemberInitializers(record: RecordDefinition): boolean {
  return record.fields().some((field) => field.site?.declarator.initializer);
}

export function isAggregate(type: Type): boolean {
  if (type.kind !== 'record') return type.kind === 'array';
  const record = recordIn(type);
  if (!record) return true;
  const { year } = record.outer.context.tokens.dialect;
  const disqualifies = (each: FunctionEntity): boolean => year >= 2020 || each.owner !== record || isUserProvided(each);
  const { bases, keyword } = record.body().syntax;
  const hasHiddenBase = bases.some(({ access = keyword === 'class' ? 'private' : 'public' }) => access !== 'public');
  return (
    !hasHiddenBase &&
    !record.constructors().some(disqualifies) &&
    record.fields().every((field) => field.isPublic) &&
    !isPolymorphic(record)
  );
}

const triviallyCopyable = new WeakMap<RecordDefinition, boolean>();

export function isTriviallyCopyable(type: Type): boolean {
  const record = recordIn(type);
  if (!record) return true;
  if (!triviallyCopyable.has(record)) {
    const isTrivial =
      !declaredCopiers(record).some(isUserProvided) &&
      !methods(record, `~${record.name}`).some(isUserProvided) &&
      !isPolymorphic(record);
    triviallyCopyable.set(record, isTrivial && parts(record).every(isTriviallyCopyable));
  }
  return triviallyCopyable.get(record)!;
}

export function declaredCopiers(record: RecordDefinition): FunctionEntity[] {
  return [...record.constructors(), ...methods(record, 'operator=')].filter((each) => each.owner === record && isCopier(each));
}

export function isTriviallyDestructible(type: Type): boolean {
  const record = recordIn(type);
  const doesWork = (destructor: FunctionEntity): boolean =>
    destructor.site.declarator.definedAs !== 'default' || hasWord(destructor.site, 'virtual');
  return !record || (!methods(record, `~${record.name}`).some(doesWork) && parts(record).every(isTriviallyDestructible));
}

export function isDefaultConstructible(type: Type): boolean {
  const record = recordIn(type);
  if (!record) return innermost(type).kind !== 'reference';
  const constructors = record.constructors().filter((each) => each.owner === record);
  const chosen = constructors.find(({ site }) => takesNoArguments(site));
  if (constructors.length > 0 && (!chosen || chosen.site.declarator.definedAs !== 'default')) {
    return chosen !== undefined && isUserProvided(chosen);
  }
  return (
    record.bases().every(isDefaultConstructible) &&
    record.fields().every((field) => field.site?.declarator.initializer || isDefaultConstructible(field.type))
  );
}

/** Whether default initialization does nothing. */
export function isTriviallyConstructible(type: Type): boolean {
  const record = recordIn(type);
  if (!record) return true;
  const constructors = record.constructors().filter((each) => each.owner === record);
  const isDefaulted =
    constructors.length === 0 ||
    constructors.some(({ site }) => site.declarator.definedAs === 'default' && takesNoArguments(site));
  return isDefaulted && !hasMemberInitializers(record) && !isPolymorphic(record) && parts(record).every(isTriviallyConstructible);
}

/** Plain old data, as C++03 had it or on newer targets C++11: a derived class may reuse the tail padding of anything else. */
export function isPlainForLayout(type: Type): boolean {
  const record = recordIn(type);
  if (!record) return type.kind !== 'reference';
  const {
    tokens: { dialect },
    target: { platform },
  } = record.outer.context;
  const special = [
    ...record.constructors(),
    ...methods(record, `~${record.name}`),
    ...methods(record, 'operator=').filter(isCopier),
  ];
  const isApple = platform.system === 'macos' || platform.system === 'ios';
  if (platform.architecture === 'wasm32' || (isApple && platform.architecture === 'aarch64')) {
    return isTriviallyConstructible(type) && isTriviallyCopyable(type) && isStandardLayout(type);
  }
  // Compilers differ on a special member that is defaulted or deleted.
  const counts = (each: FunctionEntity): boolean =>
    isUserProvided(each) || (dialect.compiler === 'gcc' ? dialect.year >= 2020 && each.name === record.name : isApple);
  return (
    record.bases().length === 0 &&
    !special.some(counts) &&
    !declaresVirtual(record) &&
    !hasMemberInitializers(record) &&
    record.fields().every((field) => field.isPublic && isPlainForLayout(field.type))
  );
}

export function isStandardLayout(type: Type): boolean {
  const record = recordIn(type);
  if (!record) return type.kind !== 'reference';
  const fields = record.fields();
  if (
    isPolymorphic(record) ||
    !parts(record).every(isStandardLayout) ||
    fields.some((field) => field.isPublic !== fields[0].isPublic)
  ) {
    return false;
  }
  const hierarchy = hierarchyOf(record);
  const holders = hierarchy.filter((each) => each.fields().length > 0);
  const first = holders[0] && recordIn(holders[0].fields()[0].type);
  // Two objects of one empty class cannot share an address.
  const repeats = first ? hierarchyOf(first).some((each) => hierarchy.includes(each)) : false;
  return holders.length <= 1 && !repeats && new Set(hierarchy).size === hierarchy.length;
}

function hierarchyOf(record: RecordDefinition): RecordDefinition[] {
  return [record, ...record.bases().flatMap((base) => hierarchyOf(base.definition))];
}

export function isBaseOf(base: RecordDefinition, derived: RecordDefinition): boolean {
  return base === derived || derived.bases().some((each) => isBaseOf(base, each.definition));
}
