// What the element's type allows, and the code that computes one element.
import { integerOf, isScalar, type Type } from '../types/type';
import type { CodeRequest, ElementCode } from '../sequences/sequence';
import { isAggregate, isDefaultConstructible, isTriviallyCopyable } from '../types/traits';
import { known } from '../types/unknown';
import { constructorsOf } from './place/classes';
import { requireNoClash } from './place/clashes';
import { freeNames } from './place/names';
import { elementSpelling } from './place/spelling';
import type { Request } from './request';
import { isCppSince, refuse } from './style';

const INDEX_NAMES = ['i', 'j', 'k'];

/** The code for one element, with the loop variables that it reads. */
export interface Formula extends ElementCode {
  readonly indices: readonly string[];
  readonly indexType: string;
  /** Each dimension's length, fit to be compared with an index. */
  readonly limits: readonly string[];
}

/** Each dimension's length, in the file's words where it has any. */
export function boundsOf({ sequence, array }: Request): string[] {
  return sequence.dimensions.map(({ text, length }) => text ?? length?.toString() ?? refuse(`The length of \`${array.name}\` is not known.`));
}

export function formulaOf(request: Request, { bounds = boundsOf(request), expressionOnly = false } = {}): Formula {
  const { unit, place, sequence } = request;
  const indices = bounds.map((_, level) => place.names.local(INDEX_NAMES[level] ?? `i${level}`));
  const values = bounds.map((bound) => unit.valueOfText(bound, place.offset, place.names.scope));
  const isSigned = values.map(({ type }) => type.kind === 'enum' || known(() => integerOf(type))?.isSigned === true);
  const fitsInt = (sequence.count ?? 0) <= unit.machine.types.int.max && values.every((value) => value.kind === 'integer' || value.type.kind !== 'integer' || value.type.size <= unit.machine.types.int.size);
  const kind: CodeRequest['indexType'] = !isSigned.every(Boolean) ? 'size_t' : fitsInt ? 'int' : 'long';
  const size = sizeType(request);
  const freshName = (wanted: string): string => (expressionOnly ? place.names.unique(wanted) : place.names.local(wanted));
  const code = sequence.code({ indices, indexType: kind, expressionOnly, freshName });
  const limits = bounds.map((bound, level) => {
    if (kind === 'size_t' && isSigned[level] && values[level].kind !== 'integer') return cast(request, size.name, bound);
    return /[<>=&|^?]/.test(bound.replaceAll('->', '')) ? `(${bound})` : bound;
  });
  const includes = kind === 'size_t' ? [...code.includes, size.header] : code.includes;
  requireNoClash(unit, includes);
  return { ...code, expression: asElement(request)(code.expression), includes, indices, limits, indexType: kind === 'size_t' ? size.name : kind };
}

export function sizeType({ unit }: Request): { name: string; header: string } {
  return unit.tokens.isCpp && unit.configuration.target.hasCppLibrary ? { name: 'std::size_t', header: 'cstddef' } : { name: 'size_t', header: 'stddef.h' };
}

export function cast({ unit }: Request, type: string, expression: string): string {
  return unit.tokens.isCpp ? `static_cast<${type}>(${expression})` : `(${type})(${expression})`;
}

/** Whether the request is for what value-initialization gives. */
export function isZero({ sequence: { uniform } }: Request): boolean {
  return uniform !== undefined && (uniform.value === 0n || Object.is(uniform.value, 0) || /^(0|\{\s*0?\s*\}|NULL|nullptr)$/.test(uniform.text));
}

/** Turns a value's text into an initializer of the element, which for a class may take its name. */
export function asElement(request: Request): (text: string) => string {
  const { unit, array: { element, name }, sequence } = request;
  if (element.kind !== 'record') return (text) => text;
  const type = elementSpelling(unit, request.array);
  const isNumber = sequence.kind !== 'constant' && sequence.kind !== 'list' && sequence.kind !== 'cycle' || /^[-+]?[\d.]/.test(sequence.uniform?.text ?? '');
  const takesNoNumber = known(() => isAggregate(element)) || /^(basic_string|basic_string_view|vector|pair)$/.test(element.definition.standardName ?? '');
  if (isNumber && takesNoNumber) refuse(`A number is no value for the \`${type}\` elements of \`${name}\`. Give the fields in braces, such as {1, 2}.`);
  if (!hasConstructor(element, 'explicit')) return (text) => text;
  return (text) => (text.startsWith('{') ? type + text : `${type}(${text})`);
}

function hasConstructor(type: Type, word?: string): boolean {
  const syntax = type.kind === 'record' ? type.definition.syntax : undefined;
  return syntax !== undefined && constructorsOf(syntax).some(({ declaration }) => !word || declaration.specifiers.words.includes(word));
}

/** Whether constant expressions can make and copy it. */
export function isLiteralType(type: Type): boolean {
  return isScalar(type) || type.kind === 'unknown' || (known(() => isTriviallyCopyable(type)) === true && (!hasConstructor(type) || hasConstructor(type, 'constexpr')));
}

/** For styles that make the elements first and assign to them afterwards. */
export function requireAssignable({ array: { element, name } }: Request): void {
  if (element.kind !== 'record') return;
  if (known(() => isDefaultConstructible(element)) === false) refuse(`The elements of \`${name}\` have no default constructor, so they cannot be made first and set later.`);
  const isFixed = known(() => element.definition.layout().fields.some(({ type }) => type.isConst || type.kind === 'reference'));
  if (isFixed) refuse(`The elements of \`${name}\` have a const or reference member, so they cannot be assigned to.`);
}

/** The first variable in some code whose value is no constant expression. */
export function runTimeNameIn(request: Request, code: string): string | undefined {
  const { unit, place } = request;
  return freeNames(code).find(({ text, previous, start, end }) => {
    const entity = place.names.entity(text);
    if (entity?.kind === 'function') return code[end] === '(' && !entity.site.declaration.specifiers.words.some((word) => /^const(expr|eval)$/.test(word));
    if (entity?.kind !== 'variable' || /sizeof\W*$/.test(code.slice(0, start))) return false;
    const value = unit.valueOfText(text, place.offset, place.names.scope);
    const isStatic = entity.role !== 'local' && entity.role !== 'parameter' && entity.role !== 'field';
    if (previous === '&' || (unit.arrayOf(entity)?.kind === 'c-array' && code[end] !== '[')) return !isStatic;
    const isConstexpr = entity.sites.some((site) => site.declaration.specifiers.words.includes('constexpr'));
    return !isConstexpr && (!isCppSince(request, 1998) || value.type.kind === 'float' || (value.kind !== 'integer' && (value.kind !== 'unknown' || value.why.cause !== 'dependent')));
  })?.text;
}

/** For an initializer: C wants constants unless the array is automatic, C89 even then, and so does `constexpr`. */
export function requireConstant(request: Request, code: string): void {
  const { dialect, array, place } = request;
  const isFree = dialect.language === 'c' ? dialect.year >= 1999 && array.storage === 'automatic' : !place.has('constinit');
  const name = isFree && !place.has('constexpr') ? undefined : runTimeNameIn(request, code);
  if (name) refuse(`\`${name}\` is no constant expression, which the initializer of \`${array.name}\` must be.`);
}
