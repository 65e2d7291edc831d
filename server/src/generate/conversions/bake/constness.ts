// Whether a use of a table still compiles, and means the same, once its elements are const.
import { itemOf } from '../../../arrays/fills/places';
import { accessToElements, accessToObject } from '../../../arrays/flow/access';
import { mentionsOf } from '../../../arrays/flow/stability';
import type { Use } from '../../../arrays/uses';
import { calleeOf } from '../../../arrays/flow/expressions';
import { specialize } from '../../../evaluate/calls/candidates';
import type { Expression, ExpressionOf } from '../../../syntax/tree';
import { contains } from '../../../syntax/walk';
import { typeOfVariable } from '../../../evaluate/variables';
import { typeAt } from '../../../types/resolve';
import { innermost, isConstType, isScalar, withoutReference, type Type } from '../../../types/type';
import { known } from '../../../types/unknown';
import type { UseIn } from './sightings';

/** What these give points into the range that they were given. */
const FINDS = /^(c?r?(begin|end)|data|find(_if)?|(lower|upper)_bound|(min|max)_element)$/;
const ONLY_READS = /^(count(_if)?|accumulate|(all|any|none)_of|binary_search|push_back|push|insert)$/;

/** It is for a use that is known not to write. */
export function acceptsConst(use: UseIn): boolean {
  const { unit, token, visit, path } = use;
  const access = accessToElements(unit, use);
  if (/^(decltype|_*typeof_*)$/.test(unit.tokens.text(token - 2)) || path.some(({ kind }) => kind === 'generic')) return false;
  if (access !== 'escape') return true;
  const typeOf = (expression: Expression): Type => withoutReference(unit.typeOf(expression, visit.scope));
  for (let depth = path.length - 1; depth > 0; depth--) {
    const [child, parent] = [path[depth], path[depth - 1]];
    const isAddress = !isScalar(typeOf(child)) || typeOf(child).kind === 'pointer';
    if (parent.kind === 'cast') return leadsToConst(typeOf(parent)) || !isAddress;
    if (parent.kind === 'assignment') return leadsToConst(typeOf(parent.left)) || !isAddress;
    if (parent.kind === 'list' || parent.kind === 'arguments') return !isAddress;
    if (parent.kind === 'binary' && !/^[+,]$/.test(parent.operator) && typeOf(parent).kind !== 'pointer') return true;
    const verdict = parent.kind === 'call' ? ofCall(use, parent, child, isAddress) : undefined;
    if (verdict !== undefined) return verdict;
  }
  return takesWhole(use, typeOf(path[0]));
}

function leadsToConst(type: Type | undefined): boolean {
  return (type?.kind === 'pointer' || type?.kind === 'reference') && isConstType(innermost(type.target));
}

/** Undefined where the result of the call stands for the table. */
function ofCall({ unit, visit }: UseIn, call: ExpressionOf<'call'>, child: Expression, isAddress: boolean): boolean | undefined {
  const callee = unit.evaluate(call.callee, visit.scope);
  const overloads = callee.kind === 'function' ? callee.overloads : [];
  const name = calleeOf(call)?.name ?? '';
  const isLibrary = overloads.every(({ at }) => unit.stream.siteOf(at).file.isSystem);
  if (isLibrary && FINDS.test(name)) return undefined;
  if (isLibrary && (ONLY_READS.test(name) || !isAddress)) return true;
  const position = call.items.indexOf(child);
  const accepts = (type: Type | undefined): boolean =>
    leadsToConst(type) || (!isAddress && type !== undefined && type.kind !== 'reference');
  return (
    overloads.length > 0 &&
    overloads.every((entity) => {
      return accepts(known(() => specialize(entity, new Map()))?.parameters[position]?.type);
    })
  );
}

/** The expression is all of an initializer, of a result, or of a loop's range. */
function takesWhole({ unit, visit, token }: UseIn, given: Type): boolean {
  const { statement, function: site } = visit;
  const accepts = (type: Type | undefined): boolean =>
    leadsToConst(type) ||
    (type !== undefined && !/^(pointer|reference|unknown)$/.test(type.kind) && !/^(pointer|array|unknown)$/.test(given.kind));
  if (statement.kind === 'for-range') {
    const { specifiers, declarators } = statement.variable;
    const [element] = visit.scope.own(declarators[0]?.name?.last.text ?? '');
    const uses = element?.kind === 'variable' ? [...mentionsOf(unit, element)] : undefined;
    const isRead = (use: Use): boolean =>
      isScalar(itemOf(given) ?? given)
        ? accessToObject(unit, use, use.path.length - 1) === 'read'
        : acceptsConst({ ...use, unit });
    return specifiers.type?.kind === 'auto' && uses?.every(isRead) === true;
  }
  if (statement.kind === 'return') {
    const signature = site && known(() => typeAt(site));
    return signature?.kind === 'function' && accepts(signature.returns);
  }
  if (statement.kind !== 'simple') return true;
  const declarator = statement.declarators.find(({ initializer }) => initializer && contains(initializer, token));
  const variable = declarator && unit.outline.variableOf(visit, declarator);
  return variable !== undefined && accepts(typeOfVariable(unit.machine, variable));
}
