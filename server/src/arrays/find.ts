import { signatureOf } from '../syntax/declarators';
import { contains } from '../syntax/walk';
import { hasWord, type Variable } from '../types/entities';
import type { ArrayModel } from './model';
import type { Visit } from './outline';
import type { Unit } from './unit';

/** Statements searched between two yields. */
const SLICE = 500;

/** The variables that a statement declares, and the parameters of a function that it defines. */
export function variablesAt({ outline }: Unit, visit: Visit): Variable[] {
  const { statement, parent } = visit;
  if (statement.kind === 'block') {
    return visit.function && visit.function !== parent?.function ? outline.parametersOf(visit.function) : [];
  }
  if (statement.kind !== 'simple' || hasWord({ declaration: statement }, 'typedef')) return [];
  return statement.declarators.flatMap((declarator) =>
    signatureOf(declarator) ? [] : (outline.variableOf(visit, declarator) ?? []),
  );
}

/** Yields between slices of work. */
export function* findArrays(unit: Unit): Generator<undefined, ArrayModel[]> {
  let statements = 0;
  // By token, since a member of a partial specialization is another object where it is defined outside its class.
  const arrays = new Map<number, ArrayModel>();
  const { mainSpans, repeatedSpans } = unit.stream;
  const isNewInRepeat = ({ token, name }: ArrayModel): boolean =>
    repeatedSpans.some((span) => contains(span, token)) && ![...arrays.values()].some((each) => each.name === name);
  for (const visit of unit.outline.steps(undefined, undefined, [...mainSpans, ...repeatedSpans])) {
    if (++statements % SLICE === 0) yield;
    for (const variable of variablesAt(unit, visit)) {
      const array = unit.arrayOf(variable);
      if (!array || arrays.has(array.token)) continue;
      const isInMain = array.sites.some(({ declarator }) => unit.isInMain(declarator.name?.last.token ?? -1));
      if (isInMain || isNewInRepeat(array)) arrays.set(array.token, array);
    }
  }
  return [...arrays.values()].sort((a, b) => a.token - b.token);
}

/** Its name, after that of the outermost declaration around it, and its place among any namesakes there. */
export function identify(unit: Unit, { variable, qualifiedName, token }: ArrayModel): string {
  if (variable.role === 'global' && variable.scope.kind !== 'block') return qualifiedName;
  if (variable.role === 'static-member') return qualifiedName;
  let outermost: Visit | undefined;
  for (let visit = unit.outline.at(token); visit; visit = visit.parent) if (visit.statement.kind === 'simple') outermost = visit;
  if (outermost?.statement.kind !== 'simple') return qualifiedName;

  const {
    specifiers: { type },
    declarators: [declarator],
  } = outermost.statement;
  const head = (type?.kind === 'record' && type.name) || (declarator && (signatureOf(declarator) ? declarator : declarator.name));
  const name = new Set([unit.stream.ids[token]]);
  let earlier = 0;
  for (const visit of unit.outline.steps((span) => span.start < token && unit.tokens.find(span, name) >= 0, outermost)) {
    earlier += variablesAt(unit, visit).filter((each) => each.name === variable.name && each.at <= token).length;
  }
  return `${outermost.scope.qualify(head ? unit.tokens.spelled(head) : '')}/${qualifiedName}${earlier > 0 ? `#${earlier}` : ''}`;
}
