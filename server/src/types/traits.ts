// What C++ asks about a class. Each function throws Unknown where the class is not fully known.
import { signatureOf } from '../syntax/declarators';
import type { FunctionEntity, Site } from './entities';
import { hasWord } from './entities';
import type { RecordDefinition } from './records';
import { resolveType } from './resolve';
import { innermost, withoutReference, type Type } from './type';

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
  return !record.constructors().some(disqualifies) && record.fields().every((field) => field.isPublic) && !isPolymorphic(record);
}

export function isTriviallyCopyable(type: Type): boolean {
  const record = recordIn(type);
  if (!record) return true;
  const copiers = [...record.constructors(), ...methods(record, 'operator=')].filter(
    (each) => isUserProvided(each) && isCopier(each),
  );
  return (
    copiers.length === 0 &&
    !methods(record, `~${record.name}`).some(isUserProvided) &&
    !isPolymorphic(record) &&
    parts(record).every(isTriviallyCopyable)
  );
}

export function isTriviallyDestructible(type: Type): boolean {
  const record = recordIn(type);
  const doesWork = (destructor: FunctionEntity): boolean =>
    destructor.site.declarator.definedAs !== 'default' || hasWord(destructor.site, 'virtual');
  return !record || (!methods(record, `~${record.name}`).some(doesWork) && parts(record).every(isTriviallyDestructible));
}

/** Whether it surely has a copy constructor. */
export function isCopyable(type: Type): boolean {
  const record = recordIn(type);
  if (!record) return true;
  const copiers = [...record.constructors(), ...methods(record, 'operator=')].filter(isCopier);
  const moves = ({ site }: FunctionEntity): boolean => site.scope.context.tokens.spelled(site.declarator).includes('&&');
  const own = copiers.find((each) => each.name === record.name && !moves(each));
  if (own && own.site.declarator.definedAs !== 'default') return isUserProvided(own);
  return (own !== undefined || !copiers.some(moves)) && parts(record).every(isCopyable);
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
