// What one use of a variable does to it.
import type { Expression, ExpressionOf, SimpleDeclaration } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import { isConstType, isScalar, withoutReference, type Type } from '../../types/type';
import type { Unit } from '../unit';
import type { Use } from '../uses';
import { calleeOf } from './expressions';

/**
 * `measure`: only its size or type is taken. `update`: read, then written. `lend`: its address goes to code that only reads.
 * `escape`: anything may happen to it, then or later.
 */
export type Access = 'measure' | 'read' | 'write' | 'update' | 'lend' | 'escape';

const READERS = new Set(['printf', 'puts', 'putchar', 'strlen', 'strcmp', 'strncmp', 'memcmp', 'min', 'max', 'abs', 'size', 'ssize']);
/** These write through their first argument only. */
const READERS_AFTER_FIRST = new Set(['fprintf', 'sprintf', 'snprintf', 'memcpy', 'memmove', 'memset', 'strcpy', 'strncpy', 'fill_n']);
const ACCESSORS = new Set(['at', 'front', 'back']);
const MEASURES = new Set(['size', 'empty', 'max_size']);

/** The expression around the one at a depth of the path, past any parentheses. */
export function parentOf({ path }: Pick<Use, 'path'>, depth = path.length - 1): Expression | undefined {
  return path.slice(0, depth).findLast((each) => each.kind !== 'parentheses');
}

/** What a use of an array does to its elements. */
export function accessToElements(unit: Unit, use: Use): Access {
  const { path, visit } = use;
  if (path.some((each) => each.kind === 'query') || /^(decltype|_*typeof_*)$/.test(unit.tokens.text(use.token - 2))) return 'measure';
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
    else if (parent?.kind === 'call' && parent.callee !== child) return isOnlyRead(unit, use, parent, child, true) ? 'lend' : 'escape';
    else if (isInside && typeAt(depth).kind === 'record' && (parent?.kind ?? 'assignment') === 'assignment')
      return accessToObject(unit, use, depth);
    else if (!parent && visit.statement.kind === 'for-range') return copiesItems(visit.statement.variable) ? 'read' : 'escape';
    else return 'escape';
  }
}

function copiesItems({ specifiers, declarators }: SimpleDeclaration): boolean {
  return specifiers.words.includes('const') || declarators.every((each) => each.derivations.length === 0);
}

/** What happens to the object that the expression at a depth of the path designates. */
export function accessToObject(unit: Unit, use: Use, depth: number): Access {
  const { isCpp } = unit.tokens;
  const [child, parent] = [use.path[depth], use.path[depth - 1] as Expression | undefined];
  if (use.path.some((each) => each.kind === 'query')) return 'measure';
  switch (parent?.kind) {
    case undefined:
      return isCpp && bindsReference(use) ? 'escape' : 'read';
    case 'parentheses':
      return accessToObject(unit, use, depth - 1);
    case 'assignment':
      return parent.left !== child ? 'read' : parent.operator === '=' ? 'write' : 'update';
    case 'unary':
    case 'postfix':
      return parent.operator === '&' ? 'escape' : parent.operator === '++' || parent.operator === '--' ? 'update' : 'read';
    case 'conditional':
      return isCpp && parent.condition !== child ? accessToObject(unit, use, depth - 1) : 'read';
    case 'binary': {
      const mayExtract = isCpp && parent.right === child && ['>>', '&', ','].includes(parent.operator);
      return mayExtract && !isScalar(withoutReference(unit.evaluate(parent.left, use.visit.scope).type)) ? 'escape' : 'read';
    }
    case 'cast':
      if (parent.type.declarator.derivations.at(-1)?.kind === 'reference') return 'escape';
      return unit.tokens.spelled(parent.type) === 'void' ? 'measure' : 'read';
    case 'call':
      return !isCpp || parent.callee === child || isOnlyRead(unit, use, parent, child, false) ? 'read' : 'escape';
    case 'index':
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
  return declarator?.derivations.some((each) => each.kind === 'reference') === true;
}

function isOnlyRead(unit: Unit, { visit }: Use, call: ExpressionOf<'call'>, argument: Expression, isAddress: boolean): boolean {
  const position = call.items.indexOf(argument);
  const name = calleeOf(call)?.name ?? '';
  if (READERS.has(name) || (position > 0 && READERS_AFTER_FIRST.has(name))) return true;
  const callee = unit.evaluate(call.callee, visit.scope);
  return (
    callee.kind === 'function' &&
    callee.overloads.length > 0 &&
    callee.overloads.every(({ site }) => {
      const signature = site.declarator.derivations.at(-1);
      const parameter = signature?.kind === 'function' ? signature.list.parsed.parameters[position] : undefined;
      if (!parameter) return false;
      const { derivations } = parameter.declarator;
      if (parameter.specifiers.words.includes('const') && derivations.length > 0) return true;
      return isAddress ? isConstType(unit.evaluate(argument, visit.scope).type) : derivations.at(-1)?.kind !== 'reference';
    })
  );
}
