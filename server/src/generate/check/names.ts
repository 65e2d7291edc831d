// Whether a name or a member may be used where the array stands.
import { UnknownName } from '../../sequences/spelling';
import { quote } from '../../sequences/tokens';
import { contains } from '../../syntax/walk';
import { hasAttribute } from '../../types/attributes';
import { hasWord, type Entity, type Variable } from '../../types/entities';
import { attributesOf } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { isBaseOf } from '../../types/traits';
import { accessAt, enclosingClasses } from '../place/classes';
import { refuse } from '../style';
import { cannotCheck, type Checker } from './checker';
import { isConstantTerm } from './constants';
import { hasDependentType, numberOf, whyUnknown, type Term } from './term';

/** @param hasObject Whether a member is named through an object, or only its place in the class is wanted. */
export function requireUsable(checker: Checker, term: Term, hasObject = false): void {
  const { entities, text } = term;
  if (entities.length === 0 && hasDependentType(term)) return;
  if (entities.length === 0 && whyUnknown(term)?.cause === 'unsupported') cannotCheck(text, whyUnknown(term));
  const declared = entities.filter((entity) => isDeclared(checker, entity));
  if (declared.length === 0) throw new UnknownName(text);
  const entity = declared.find(({ kind }) => /^(variable|constant|function|value)$/.test(kind));
  if (!entity) refuse(`${quote(text)} is a ${declared[0].kind}, not a value.`);
  const isArrayItself = entity.kind === 'variable' && entity.sites[0] === checker.array.variable.sites[0];
  if (isArrayItself && !checker.place.isAfterDeclaration) refuse(`\`${entity.name}\` cannot be filled from itself.`);
  if (entity.kind !== 'function' || declared.length === 1) requireAvailable(checker, entity, text);
  if (!hasObject && needsObject(entity)) requireOwnObject(checker, term, entity);
  if (entity.kind === 'variable' && isLocal(entity)) requireInReach(checker, term, entity);
}

/** The C++ library's names count wherever its header is included. */
export function isDeclared({ unit, place }: Checker, entity: Entity): boolean {
  if (entity.at <= place.names.token) return true;
  const classes = enclosingClasses(unit.tree.declarations, entity.at);
  const isOwnMember = classes.length > 0 && contains(classes[0].record, place.names.token);
  return isOwnMember ? place.seesWholeClass : isOfLibraryClass(entity);
}

function isOfLibraryClass(entity: Entity): boolean {
  return ownerOf(entity)?.record?.standardName !== undefined;
}

function ownerOf(entity: Entity): Scope | undefined {
  return entity.kind === 'variable' ? entity.scope : entity.kind === 'function' ? entity.owner?.scope() : undefined;
}

/** Refuses what is deleted, deprecated, or private to another class. */
export function requireAvailable(checker: Checker, entity: Entity, text: string): void {
  const { unit, place } = checker;
  const site = entity.kind === 'function' ? entity.site : entity.kind === 'variable' ? entity.sites[0] : undefined;
  if (site?.declarator.definedAs === 'delete') refuse(`${quote(text)} needs a function that is deleted.`);
  if (site && hasAttribute(attributesOf(site.declaration.specifiers, site.declarator), 'deprecated')) {
    refuse(`${quote(text)} is deprecated, which compilers warn of.`);
  }
  const token = site?.declarator.start ?? entity.at;
  const owner = ownerOf(entity)?.record;
  const syntax = owner?.syntax ?? enclosingClasses(unit.tree.declarations, token).at(-1)?.record;
  const access = syntax && contains(syntax, token) ? accessAt(syntax, token) : 'public';
  if (access === 'public') return;
  const hasAccess = ({ record }: Scope): boolean =>
    record !== undefined && (record.syntax === syntax || (access === 'protected' && !!owner && isBaseOf(owner, record)));
  if (!place.names.scope.enclosing(hasAccess)) refuse(`${quote(text)} needs a member that is ${access}.`);
  if (text !== entity.name) checker.note('private', text);
}

export function needsObject(entity: Entity): boolean {
  if (entity.kind === 'variable') return entity.role === 'field';
  return entity.kind === 'function' && entity.owner !== undefined && !hasWord(entity.site, 'static');
}

function requireOwnObject(checker: Checker, { text }: Term, entity: Entity): void {
  const [owner, own] = [ownerOf(entity)?.record, checker.place.objectClass];
  if (!owner || !own || !isBaseOf(owner, own)) refuse(`${quote(text)} is a member of an object, and there is none here.`);
  checker.note('local', text);
}

export function isLocal({ role }: Variable): boolean {
  return role === 'local' || role === 'parameter';
}

/** A constant number is only a value, which any code can use. Other locals belong to their function and the lambdas that capture them. */
function requireInReach(checker: Checker, term: Term, variable: Variable): void {
  if (numberOf(term) !== undefined && isConstantTerm(checker, term)) return;
  checker.note('local', term.text);
  for (let visit = checker.place.visit; visit.function && visit.function.declaration.start > variable.at;) {
    const { declaration } = visit.function;
    const around = checker.unit.outline.expressionsAt(declaration.start - 1);
    const lambda = around?.path.findLast((each) => each.kind === 'lambda');
    const isCaptured = lambda?.kind === 'lambda' && lambda.captures.some(({ name }) => !name || name === variable.name);
    if (!around || !isCaptured) refuse(`${quote(term.text)} belongs to an outer function, and is not captured.`);
    visit = around.visit;
  }
}
