// Private, protected and ambiguous members, which a template can ask about. Each function throws Unknown.
import { namedType } from '../syntax/primaries';
import { hasWord, type Entity } from './entities';
import type { RecordDefinition } from './records';
import { resolveType } from './resolve';
import { CONSTRUCTOR, type Scope } from './scope';
import { isBaseOf, isConstructor, isLambda, selfTypeOf } from './traits';
import { known, quoted, Unknown } from './unknown';

/** From the most open. A private member of a base is beyond even the class itself. */
enum Level {
  Public,
  Protected,
  Private,
  None,
}

const LEVELS: Readonly<Record<string, Level>> = { public: Level.Public, protected: Level.Protected, private: Level.Private };

function defaultLevel(record: RecordDefinition): Level {
  return record.body().syntax.keyword === 'class' ? Level.Private : Level.Public;
}

function levelAt(record: RecordDefinition, token: number): Level {
  if (token < 0) return Level.Public;
  const label = record.body().syntax.members?.findLast((member) => member.kind === 'access' && member.start < token);
  return label?.kind === 'access' ? LEVELS[label.level] : defaultLevel(record);
}

function basesOf(record: RecordDefinition): { readonly base: RecordDefinition; readonly level: Level }[] {
  const written = record.body().syntax.bases;
  const expanded = record.bases().length - written.length + 1;
  const levels = written.flatMap(({ access, isExpansion }) =>
    Array<Level>(isExpansion ? Math.max(expanded, 0) : 1).fill(access ? LEVELS[access] : defaultLevel(record)),
  );
  return record.bases().map(({ definition }, index) => ({ base: definition, level: levels[index] ?? Level.Public }));
}

/** Whether code in a scope belongs to the class or to one of its friends. */
function isTrusted(record: RecordDefinition, from: Scope): boolean {
  if (from.enclosing((each) => each.record === record)) return true;
  const friends = (record.body().syntax.members ?? []).flatMap((member) =>
    member.kind === 'simple' && hasWord({ declaration: member }, 'friend') ? [member] : [],
  );
  return friends.some(({ specifiers: { type }, declarators: [declarator], heads }) => {
    const name = declarator?.name ?? (type?.kind === 'record' || type?.kind === 'named' ? type.name : undefined);
    if (!name) return false;
    const isPlainClass = !declarator && heads.length === 0;
    const friend = isPlainClass ? known(() => resolveType(namedType(name), record.scope())) : undefined;
    if (friend?.kind === 'record') return from.enclosing((each) => each.record === friend.definition) !== undefined;
    if (!declarator && from.enclosing((each) => each.record?.name === name.last.text)) return true;
    // The head of a template has no scope with its name.
    const mayBeItsHead = from.enclosing((each) => each.kind === 'template')?.parent?.own(name.last.text).length;
    if (mayBeItsHead || from.enclosing((each) => each.name === name.last.text)) {
      throw new Unknown(`Whether this ${quoted(name.last.text)} is a friend of ${record.label} is not worked out.`);
    }
    return false;
  });
}

function allows(record: RecordDefinition, level: Level, from: Scope): boolean {
  if (level === Level.Public || level === Level.None) return level === Level.Public;
  const isInDerived = (): boolean =>
    from.enclosing((each) => each.record !== undefined && isBaseOf(record, each.record)) !== undefined;
  return isTrusted(record, from) || (level === Level.Protected && isInDerived());
}

/** @param levelHere Its level where a class declares it itself. */
function isReachable(record: RecordDefinition, levelHere: (record: RecordDefinition) => Level | undefined, from: Scope): boolean {
  const levelIn = (each: RecordDefinition): Level => {
    const inherited = (): Level[] =>
      basesOf(each).map(({ base, level }) => (levelIn(base) >= Level.Private ? Level.None : Math.max(levelIn(base), level)));
    return levelHere(each) ?? Math.min(Level.None, ...inherited());
  };
  if (allows(record, levelIn(record), from)) return true;
  return (
    levelHere(record) === undefined &&
    basesOf(record).some(({ base, level }) => allows(record, level, from) && isReachable(base, levelHere, from))
  );
}

function countSubobjects(record: RecordDefinition, isWanted: (record: RecordDefinition) => boolean): number {
  return isWanted(record) ? 1 : record.bases().reduce((sum, base) => sum + countSubobjects(base.definition, isWanted), 0);
}

export function isUsableBase(derived: RecordDefinition, base: RecordDefinition, from: Scope): boolean {
  const isOnlyOnce = countSubobjects(derived, (each) => each === base) === 1;
  return isOnlyOnce && isReachable(derived, (each) => (each === base ? Level.Public : undefined), from);
}

/** Throws an `invalid` Unknown while substituting, where a member cannot be named in a class from a scope. */
export function checkAccess(entity: Entity, record: RecordDefinition, from: Scope): void {
  if (!from.context.isSubstituting || entity.at < 0 || (entity.kind === 'function' && isLambda(entity))) return;
  const key = entity.kind === 'function' && isConstructor(entity) ? CONSTRUCTOR : entity.name;
  const levelHere = (each: RecordDefinition): Level | undefined => {
    const own = each
      .scope()
      .own(key)
      .find((declared) => declared === entity || (declared.kind === 'using' && declared.entities().includes(entity)));
    return own && levelAt(each, own.at);
  };
  if (!isReachable(record, levelHere, from)) throw new Unknown(`${quoted(entity.name)} is not accessible here.`, 'invalid');
}

/** The same for what a name finds. Of functions, only the one that is chosen must be accessible. */
export function checkMember(record: RecordDefinition, name: string, found: readonly Entity[], from: Scope): void {
  if (!from.context.isSubstituting) return;
  const holders = new Set<RecordDefinition>();
  const count = countSubobjects(record, (each) => each.scope().own(name).length > 0 && Boolean(holders.add(each)));
  const isOfObject = found.some((each) =>
    each.kind === 'variable' ? each.role === 'field' : each.kind === 'function' && selfTypeOf(each),
  );
  if (count > 1 && found[0].kind === 'type') {
    if (holders.size > 1) throw new Unknown(`${quoted(name)} is declared in several bases of ${record.label}.`);
  } else if (holders.size > 1 || (count > 1 && isOfObject)) {
    throw new Unknown(`${quoted(name)} is ambiguous in ${record.label}.`, 'invalid');
  }
  for (const entity of found) if (entity.kind !== 'function' && count > 0) checkAccess(entity, record, from);
}
