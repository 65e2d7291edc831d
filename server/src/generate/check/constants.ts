// Whether an expression is a constant one. The evaluator knows more values than a compiler may use, so the rules are here.
import type { Unit } from '../../arrays/unit';
import { contains } from '../../syntax/walk';
import { hasWord, type Entity, type Variable } from '../../types/entities';
import { definitionOf } from '../../types/outOfLine';
import type { Place } from '../place/place';
import { bare, isNumeric, termOf, termsIn, whyUnknown, type Term } from './term';

interface Setting {
  readonly unit: Unit;
  readonly place: Place;
}

export function isConstantTerm(setting: Setting, term: Term): boolean {
  return runTimePartsOf(setting, term).length === 0;
}

/** The parts that are no constant expressions. */
export function runTimePartsOf(setting: Setting, term: Term): Term[] {
  const isRead = term.value.kind === 'object' && term.value.type.kind !== 'array';
  const parts = inTerm(setting, term, isRead);
  return parts.length === 0 && whyUnknown(term)?.cause === 'runtime' ? [term] : parts;
}

/** @param isRead Whether the value of an object is wanted, or only its address. */
function inTerm(setting: Setting, term: Term, isRead: boolean): Term[] {
  const { expression, parts, entities } = term;
  const { isCpp } = setting.unit.tokens;
  const inOperands = (operands = parts): Term[] => operands.flatMap((part) => runTimePartsOf(setting, part));
  const inReferent = (pointer: Term): Term[] => {
    if (isRead && !isCpp) return [term];
    return pointer.value.type.kind === 'array' ? inTerm(setting, pointer, isRead) : inOperands([pointer]);
  };
  switch (expression.kind) {
    case 'name': {
      const variable = entities.find((each) => each.kind === 'variable');
      return !variable || (isRead ? hasConstantValue(setting, variable, term) : hasConstantAddress(variable)) ? [] : [term];
    }
    case 'parentheses':
      return inTerm(setting, parts[0], isRead);
    case 'member':
      return expression.isArrow ? inReferent(parts[0]) : inTerm(setting, parts[0], isRead);
    case 'index':
      return [...inReferent(parts[0]), ...inOperands(parts.slice(1))];
    case 'unary':
      if (expression.operator === '*') return inReferent(parts[0]);
      if (expression.operator !== '&') return inOperands();
      return term.operand.type.kind === 'opaque' ? [] : inTerm(setting, parts[0], false);
    case 'cast':
      return isCpp && reinterprets(term) ? [term] : inOperands();
    case 'call':
      return callsConstexpr(setting, term) ? inOperands(parts.slice(1)) : [term];
    case 'construct':
      return isCpp ? inOperands() : [term];
    case 'query':
      return [];
    case 'this':
    case 'new':
      return [term];
    default:
      return inOperands();
  }
}

function hasConstantAddress(variable: Variable): boolean {
  const isStatic = variable.role === 'global' || variable.role === 'static-local' || variable.role === 'static-member';
  return isStatic && !hasWord(variable.sites[0], 'thread_local');
}

/** Without `constexpr`, only a const integer with a constant initializer has one, and only in C++. */
function hasConstantValue(setting: Setting, variable: Variable, { value: { type } }: Term): boolean {
  if (isConstexpr(variable)) return true;
  const { unit, place } = setting;
  const isConstInteger = (type.kind === 'integer' || type.kind === 'enum') && type.isConst && !type.isVolatile;
  const { declarator, scope } = variable.sites.find((site) => site.declarator.initializer) ?? definitionOf(variable);
  const initializer = declarator.initializer?.value;
  if (!unit.tokens.isCpp || !isConstInteger || !initializer || variable.role === 'field') return false;
  if (initializer.start > place.names.token && !place.seesWholeClass) return false;
  const written = termOf(unit, initializer.parsed, scope);
  return !termsIn(written).some(({ entities }) => entities.includes(variable)) && isConstantTerm(setting, written);
}

/** A cast between pointers or to one from a number, other than to `void *` or from null. */
function reinterprets({ operand, parts: [from] }: Term): boolean {
  const isAddress = (each: Term['operand']): boolean => each.type.kind === 'pointer' || each.kind === 'function';
  if (bare(from).text === '0' || bare(from).expression.kind === 'nullptr') return false;
  const isToVoid = operand.type.kind === 'pointer' && operand.type.target.kind === 'void';
  return isToVoid ? isNumeric(from.operand.type) : isAddress(operand) || isAddress(from.operand);
}

function callsConstexpr({ place }: Setting, term: Term): boolean {
  const { namedType, entities, text, parts } = bare(term.parts[0]);
  if (namedType || text.startsWith('__builtin_') || whyUnknown(term)?.cause === 'dependent') return true;
  const isObjectConstant = parts.every(({ entities: [object] }) => object?.kind === 'variable' && isConstexpr(object));
  return isObjectConstant && entities.some((each) => isConstexpr(each) && isDefinedBefore(each, place));
}

export function isConstexpr(entity: Entity): boolean {
  const sites = entity.kind === 'function' ? [entity.site] : entity.kind === 'variable' ? entity.sites : [];
  return sites.some((site) => hasWord(site, 'constexpr') || hasWord(site, 'consteval'));
}

/** The functions of a class are defined only at its end, unless it is a template. */
function isDefinedBefore(entity: Entity, place: Place): boolean {
  if (entity.kind !== 'function' || entity.owner?.template) return true;
  const { owner, site } = entity;
  const isInOwner = owner?.syntax !== undefined && contains(owner.syntax, place.names.token);
  return isInOwner ? place.seesWholeClass : site.declarator.body !== undefined && site.declarator.start < place.names.token;
}
