// Which values a name stands for at a place, and what must be said about them.
import type { Contents } from '../../arrays/contents';
import { contentsAt, memberAt } from '../../arrays/flow';
import { instancesOf, instanceWith } from '../../arrays/instances';
import type { ArrayModel } from '../../arrays/model';
import { repeatedIn } from '../../arrays/repeated';
import type { Unit } from '../../arrays/unit';
import { typeOfVariable } from '../../evaluate/variables';
import type { Span } from '../../preprocess/tokenStream';
import { isStatic } from '../../program/tables';
import { contains } from '../../syntax/walk';
import { known, quoted } from '../../types/unknown';
import { headOf } from '../facts';
import type { Link } from '../hoverRecord';
import { inProgram, type InProgram } from '../inProgram';
import { listedUpTo } from '../layoutText';
import { lineOf } from '../places';
import { repeatedFacts, type RepeatedFacts } from '../repeated';
import { lifeRemarks, placeOfFilled } from '../setUp';
import { pathTo } from '../values/fields';
import { tableOf, type Table } from '../values/table';
import { firstInitialized, memberNamedAt, valuesOf, type Member } from './members';

export interface Subject {
  /** The unit that `array` belongs to, where that is not the one that asks. */
  readonly home?: Unit;
  readonly links?: readonly Link[];
  readonly array: ArrayModel;
  readonly name: string;
  readonly table?: Table;
  /** In place of a table, for one value throughout. */
  readonly repeated?: RepeatedFacts;
  readonly warnings: readonly string[];
  readonly remarks: readonly string[];
}

const MOST_WARNINGS = 3;
const NAMED_INSTANCES = 3;
const EXAMPLE_ARGUMENT = 5;
const INITIAL_ONLY = 'These are its initial values; they may have changed by here.';
const DEFAULTS_ONLY = 'Its default values, which a constructor or initializer may replace.';
const AS_CONSTRUCTED = 'As the default constructor leaves it; an object may hold other values.';
const NO_INSTANCE = "It depends on the template's arguments, and this file uses no instance that can be worked out.";

export function subjectAt(unit: Unit, array: ArrayModel, token: number): Subject {
  if (array.isInTemplate) return templateSubject(unit, array);
  const isDeclaration = array.sites.some(({ declarator }) => declarator.name && contains(declarator.name, token));
  if (array.storage === 'member') {
    const example = (): Member | undefined => (array.initializer ? undefined : firstInitialized(unit, array));
    const member = known(() => (isDeclaration ? example() : memberNamedAt(unit, array, token)));
    const current = isDeclaration ? undefined : memberHere(unit, array, member, token);
    if (current) return current;
    const subject = member && memberSubject(unit, member, isDeclaration);
    if (!subject) return defaultsOf(unit, array);
    const remarks = [`Each object has its own values. These are from the initializer of ${quoted(member.holder.name)}.`];
    return isDeclaration ? { ...subject, remarks } : subject;
  }
  const now = isDeclaration ? undefined : contentsAt(unit, array, token);
  if (now?.isCurrent && now.lastWrite) return subjectHere(unit, array, array.qualifiedName, now.contents, now.lastWrite);
  const repeated = repeatedIn(unit, array);
  if (repeated) {
    const remarks = isDeclaration
      ? []
      : [`As line ${lineOf(unit, array.initializer?.start ?? array.token)} makes it; it may have changed by here.`];
    return {
      array,
      name: array.qualifiedName,
      repeated: repeatedFacts(unit, repeated),
      warnings: warningsOf(array, []),
      remarks,
    };
  }
  const found = inProgram(unit, array);
  const { filled, life, definedIn } = found;
  const mayHaveChanged = now && !now.isCurrent && (!isStatic(array.variable) || array.element.isVolatile);
  const [remark = isDeclaration ? runTimeRemark(found) : mayHaveChanged ? INITIAL_ONLY : undefined] = lifeRemarks(life);
  return {
    home: found.unit,
    array: found.array,
    name: array.qualifiedName,
    table: tableOf(found.unit, found.array, filled ?? found.initial),
    links: [definedIn, life.filled && placeOfFilled(life.filled)].filter((link) => link !== undefined),
    warnings: warningsOf(found, filled ? reasonsIn(filled) : found.unknown),
    remarks: remark ? [remark] : [],
  };
}

function subjectHere(unit: Unit, array: ArrayModel, name: string, contents: Contents, lastWrite: Span): Subject {
  const remarks = [`Its values here, after line ${lineOf(unit, lastWrite.start)}.`];
  return { array, name, table: tableOf(unit, array, contents), warnings: warningsOf(array, reasonsIn(contents)), remarks };
}

/** As the statements before a token leave it: in a struct variable, or in the object of a member function. */
function memberHere(unit: Unit, array: ArrayModel, member: Member | undefined, token: number): Subject | undefined {
  const named = unit.outline.expressionsAt(token)?.path.at(-1);
  if (named?.kind === 'name' || (named?.kind === 'member' && named.object.kind === 'this')) {
    const own = contentsAt(unit, array, token);
    return own?.isCurrent && own.lastWrite
      ? subjectHere(unit, array, array.qualifiedName, own.contents, own.lastWrite)
      : undefined;
  }
  const now = member && memberAt(unit, member, token);
  if (!member || !now) return undefined;
  const path = pathTo(typeOfVariable(unit.machine, member.holder), member.offset, array.type);
  return path ? subjectHere(unit, array, member.holder.name + path, now.contents, now.lastWrite) : undefined;
}

export function memberSubject(unit: Unit, member: Member, isDeclaration: boolean): Subject | undefined {
  const values = known(() => valuesOf(unit, member));
  if (!values) return undefined;
  const { name, table, isConst, assumes, life, links } = values;
  const warnings = [...new Set([...warningsOf(member.array, reasonsIn(table.contents)), ...assumes])];
  const mayHaveChanged = !isConst && !isDeclaration && !isStatic(member.holder);
  return { array: member.array, name, table, links, warnings, remarks: mayHaveChanged ? [INITIAL_ONLY] : lifeRemarks(life) };
}

export function reasonsIn({ memory }: Contents): string[] {
  return memory.reasons().map(({ reason }) => reason);
}

export function warningsOf(array: Pick<ArrayModel, 'unknown' | 'assumes'>, unknown = array.unknown): string[] {
  const reasons = merged([...new Set(unknown)]);
  const more = reasons.length - MOST_WARNINGS;
  const shown = more > 1 ? [...reasons.slice(0, MOST_WARNINGS), `${more} more things are unknown.`] : reasons;
  return [...shown, ...array.assumes.slice(0, MOST_WARNINGS)];
}

/** Says once what is said of several names. */
function merged(reasons: readonly string[]): string[] {
  const namesByRest = new Map<string, string[]>();
  for (const reason of reasons) {
    const name = /^(`[^`]+`)?/.exec(reason)![0];
    const rest = reason.slice(name.length);
    namesByRest.set(rest, [...(namesByRest.get(rest) ?? []), name]);
  }
  return [...namesByRest].map(([rest, [first, ...others]]) =>
    others.length > 0 ? `${first}${rest} The same goes for ${listedUpTo(others, MOST_WARNINGS)}.` : first + rest,
  );
}

function runTimeRemark({ isComputedAtRunTime, array }: InProgram): string | undefined {
  return isComputedAtRunTime && array.storage === 'static' ? 'Computed at run time, not by the compiler.' : undefined;
}

/** Each object has its own values, so a member shows only those that its class gives. */
function defaultsOf(unit: Unit, array: ArrayModel): Subject {
  const subject = { array, name: array.qualifiedName };
  const constructed = inProgram(unit, array).filled;
  if (constructed) {
    return {
      ...subject,
      table: tableOf(unit, array, constructed),
      warnings: warningsOf(array, reasonsIn(constructed)),
      remarks: [AS_CONSTRUCTED],
    };
  }
  if (!array.initializer) {
    return { ...subject, warnings: warningsOf(array, array.size === undefined ? array.unknown : []), remarks: [] };
  }
  return { ...subject, table: tableOf(unit, array), warnings: warningsOf(array), remarks: [DEFAULTS_ONLY] };
}

function templateSubject(unit: Unit, array: ArrayModel): Subject {
  const subject = { array, name: array.qualifiedName };
  const [first, ...others] = instancesOf(unit, array).filter((each) => each.contents);
  const instance = first ?? (array.unknown.length > 0 ? exampleOf(unit, array) : undefined);
  if (!instance) {
    const isKnown = array.contents !== undefined && (array.storage !== 'member' || array.initializer !== undefined);
    const remarks = array.unknown.length > 0 ? [NO_INSTANCE] : [];
    return { ...subject, table: isKnown ? tableOf(unit, array) : undefined, warnings: warningsOf(array, []), remarks };
  }
  const { table, warnings, remarks } = subjectAt(unit, instance, instance.token);
  // A local of a function template has the same name in every instance.
  const label = (each: ArrayModel): string =>
    quoted(each.qualifiedName === array.qualifiedName ? headOf(each) : each.qualifiedName);
  const rest = others.slice(0, NAMED_INSTANCES).map(label).join(', ') + (others.length > NAMED_INSTANCES ? ' and more' : '');
  const use = `This file uses ${label(instance)}, of ${instance.size} B${table ? ', shown here' : ''}.${rest && ` It also uses ${rest}.`}`;
  const example = `As an example, ${label(instance)} takes ${instance.size} B${table ? ' and is shown here' : ''}.`;
  return { ...subject, table, warnings, remarks: [first ? use : example, ...remarks] };
}

function exampleOf(unit: Unit, array: ArrayModel): ArrayModel | undefined {
  const instance = known(() => instanceWith(unit, array, EXAMPLE_ARGUMENT));
  return instance?.contents && !instance.isInTemplate && instance.contents.memory.reasons().length === 0 ? instance : undefined;
}
