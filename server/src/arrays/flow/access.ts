// What one use of a variable does to it.
import type { Declarator, Expression, ExpressionOf, Specifiers, TypeId } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import { resolveSpecifiers } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { isConstType, isScalar, withoutReference, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import type { Unit } from '../unit';
import type { Use } from '../uses';
import { calleeOf } from './expressions';

/**
 * `measure`: only its size or type is taken. `update`: read, then written. `lend`: its address goes to code that only reads.
 * `escape`: anything may happen to it, then or later.
 */
export type Access = 'measure' | 'read' | 'write' | 'update' | 'lend' | 'escape';

const READERS = new Set([
  'printf',
  'puts',
  'putchar',
  'strlen',
  'strcmp',
  'strncmp',
  'memcmp',
  'min',
  'max',
  'abs',
  'size',
  'ssize',
]);
/** These write through their first argument only. */
const READERS_AFTER_FIRST = new Set([
  'fprintf',
  'sprintf',
  'snprintf',
  'memcpy',
  'memmove',
  'memset',
  'strcpy',
  'strncpy',
  'fill_n',
]);
const ACCESSORS = new Set(['at', 'front', 'back']);
const MEASURES = new Set(['size', 'empty', 'max_size']);

/** The expression around the one at a depth of the path, past any parentheses. */
export function parentOf({ path }: Pick<Use, 'path'>, depth = path.length - 1): Expression | undefined {
  return path.slice(0, depth).findLast((each) => each.kind !== 'parentheses');
}

/** What a use of an array does to its elements. */
export function accessToElements(unit: Unit, use: Use): Access {
  const { path, visit } = use;
  if (path.some((each) => each.kind === 'query') || /^(decltype|_*typeof_*)$/.test(unit.tokens.text(use.token - 2))) {
    return 'measure';
  }
  const typeAt = (depth: number): Type => withoutReference(unit.evaluate(path[depth], visit.scope).type);
  let isInside = false;
  for (let depth = path.length - 1; ; depth--) {
    const [child, parent] = [path[depth], path[depth - 1] as Expression | undefined];
    if (parent?.kind === 'parentheses') continue;
    if (isInside && isScalar(typeAt(depth))) return accessToObject(unit, use, depth);
    const isCalled = parent?.kind === 'member' && path[depth - 2]?.kind === 'call' && path[depth - 2].start === parent.start;
    if (isCalled && !ACCESSORS.has(parent.name.last.text)) return MEASURES.has(parent.name.last.text) ? 'measure' : 'escape';
    if (isCalled) depth--;
    const isStep = (parent?.kind === 'index' && parent.object === child) || (parent?.kind === 'unary' && parent.operator === '*');
    if (isStep || parent?.kind === 'member') isInside = true;
    else if (parent?.kind === 'call' && parent.callee !== child) {
      return isOnlyRead(unit, use, parent, child, true) ? 'lend' : 'escape';
    } else if (isInside && typeAt(depth).kind === 'record' && (parent?.kind ?? 'assignment') === 'assignment') {
      return accessToObject(unit, use, depth);
    } else if (!parent && visit.statement.kind === 'for-range') {
      const {
        specifiers,
        declarators: [declarator],
      } = visit.statement.variable;
      const range = typeAt(depth);
      const isOfRows = range.kind === 'array' && range.element.kind === 'array';
      // A row that is taken by value is a pointer to it.
      const isCopy = declarator && !isReference(specifiers, declarator, visit.scope);
      const isConst = specifiers.words.includes('const');
      return (isOfRows && isCopy ? isConst && declarator.derivations.length > 0 : isConst || isCopy) ? 'read' : 'escape';
    } else return 'escape';
  }
}

/** Also through a typedef, or `decltype(auto)`. */
function isReference(specifiers: Specifiers, { derivations }: Declarator, scope: Scope): boolean {
  const { type } = specifiers;
  if (derivations.some((each) => each.kind === 'reference')) return true;
  return type?.kind === 'auto' ? type.isDecltype : known(() => resolveSpecifiers(specifiers, scope))?.kind === 'reference';
}

/** The program's own constructors and operators may take an operand by reference. */
function isOwnClass(type: Type | undefined): boolean {
  return type?.kind === 'record' && type.definition.standardName === undefined;
}

/** What happens to the object that the expression at a depth of the path designates. */
export function accessToObject(unit: Unit, use: Use, depth: number): Access {
  const { isCpp } = unit.tokens;
  const [child, parent] = [use.path[depth], use.path[depth - 1] as Expression | undefined];
  if (use.path.some((each) => each.kind === 'query')) return 'measure';
  const typeOf = (expression: Expression): Type => withoutReference(unit.evaluate(expression, use.visit.scope).type);
  const isTakenBy = (owner: () => Type | undefined): boolean => isCpp && isOwnClass(owner()) && isScalar(typeOf(child));
  // In C++, an assignment and a prefix `++` give the object itself.
  const unlessPassedOn = (access: Access): Access =>
    isCpp && accessToObject(unit, use, depth - 1) === 'escape' ? 'escape' : access;
  switch (parent?.kind) {
    case undefined:
      return isCpp && (bindsReference(use) || isTakenBy(() => typeDeclaredBy(use))) ? 'escape' : 'read';
    case 'parentheses':
      return accessToObject(unit, use, depth - 1);
    case 'assignment':
      if (parent.left !== child) return isTakenBy(() => typeOf(parent.left)) ? 'escape' : 'read';
      return unlessPassedOn(parent.operator === '=' ? 'write' : 'update');
    case 'unary':
      return parent.operator === '&'
        ? 'escape'
        : parent.operator === '++' || parent.operator === '--'
          ? unlessPassedOn('update')
          : 'read';
    case 'postfix':
      return 'update';
    case 'conditional':
      return isCpp && parent.condition !== child ? accessToObject(unit, use, depth - 1) : 'read';
    case 'binary':
      if (!isCpp || parent.right !== child) return 'read';
      if (['>>', '&', ','].includes(parent.operator) && !isScalar(typeOf(parent.left))) return 'escape';
      return parent.operator === ','
        ? accessToObject(unit, use, depth - 1)
        : isTakenBy(() => typeOf(parent.left))
          ? 'escape'
          : 'read';
    case 'cast':
      if (parent.type.declarator.derivations.at(-1)?.kind === 'reference') return 'escape';
      return unit.tokens.spelled(parent.type) === 'void' ? 'measure' : 'read';
    case 'call':
      return !isCpp || parent.callee === child || isOnlyRead(unit, use, parent, child, false) ? 'read' : 'escape';
    case 'index':
      return parent.index === child && isTakenBy(() => typeOf(parent.object)) ? 'escape' : 'read';
    case 'member':
    case 'new':
      return 'read';
    default:
      return isCpp || parent?.kind === 'invalid' ? 'escape' : 'read';
  }
}

/** Whether the whole expression of a statement initializes a reference, or is returned as one. */
function bindsReference({ visit, token }: Use): boolean {
  const { statement } = visit;
  const declarator =
    statement.kind === 'simple'
      ? statement.declarators.find((each) => each.initializer && contains(each.initializer, token))
      : statement.kind === 'return'
        ? visit.function?.declarator
        : undefined;
  const specifiers = statement.kind === 'simple' ? statement.specifiers : visit.function?.declaration.specifiers;
  return declarator !== undefined && specifiers !== undefined && isReference(specifiers, declarator, visit.scope);
}

function typeDeclaredBy({ visit: { statement, scope } }: Use): Type | undefined {
  const isPlain = statement.kind === 'simple' && statement.declarators.some((each) => each.derivations.length === 0);
  return isPlain ? known(() => resolveSpecifiers(statement.specifiers, scope)) : undefined;
}

/** Whether what a pointer, reference or array leads to is const: not so in `const char **`. */
function leadsToConst({ specifiers, declarator: { derivations } }: TypeId): boolean {
  const pointer = derivations.slice(0, -1).findLast((each) => each.kind === 'pointer');
  return derivations.length > 0 && (pointer ?? specifiers).words.includes('const');
}

function isOnlyRead(unit: Unit, { visit }: Use, call: ExpressionOf<'call'>, argument: Expression, isAddress: boolean): boolean {
  const position = call.items.indexOf(argument);
  const name = calleeOf(call)?.name ?? '';
  const callee = unit.evaluate(call.callee, visit.scope);
  const overloads = callee.kind === 'function' ? callee.overloads : [];
  const isOwn = overloads.some(({ site, at }) => site.declarator.body && !unit.stream.siteOf(at).file.isSystem);
  if (!isOwn && (READERS.has(name) || (position > 0 && READERS_AFTER_FIRST.has(name)))) {
    return !isAddress || !/%[hl]*n/.test(unit.tokens.spelled(call));
  }
  return (
    overloads.length > 0 &&
    overloads.every(({ site }) => {
      const signature = site.declarator.derivations.at(-1);
      const parameter = signature?.kind === 'function' ? signature.list.parsed.parameters[position] : undefined;
      if (!parameter) return false;
      if (isAddress && isConstType(unit.evaluate(argument, visit.scope).type)) return true;
      // As `strchr` does, it may hand the address back without the `const`.
      const returnsWritable = site.declarator.derivations.length > 1 && !site.declaration.specifiers.words.includes('const');
      if (leadsToConst(parameter)) return !(isAddress && returnsWritable);
      return !isAddress && !isReference(parameter.specifiers, parameter.declarator, site.scope);
    })
  );
}
