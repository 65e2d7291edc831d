// What the element's type allows, and the code that computes one element.
import type { Value } from '../evaluate/value';
import { FUNCTIONS } from '../sequences/formula/functions';
import { INDEX_NAMES } from '../sequences/formula/namedParts';
import type { CodeRequest, ElementCode } from '../sequences/sequence';
import { signatureOf } from '../syntax/declarators';
import { isAggregate, isDefaultConstructible, isTriviallyConstructible, isTriviallyCopyable } from '../types/traits';
import { isScalar, type Type } from '../types/type';
import { known } from '../types/unknown';
import { requireConstants } from './check/needs';
import { constructorsOf, isAvailable, membersNamed } from './place/classes';
import { requireNoClash } from './place/clashes';
import { elementSpelling, withoutKeyword } from './place/spelling';
import type { Request } from './request';
import { isCppSince, refuse } from './style';

const LOCALS_OF_STYLES = ['values', 'value', 'table', 'next'];
/** Types and macros of the standard headers, and keywords that not every dialect has. */
const RESERVED = /_t$|^(?:std|errno|assert|bool|true|false|and|or|not|xor|compl|asm|typeof|linux|unix)$/;

/** The code for one element, with the loop variables that it reads. */
export interface Formula extends ElementCode {
  readonly indices: readonly string[];
  readonly indexType: string;
  /** Each dimension's length, fit to be compared with an index. */
  readonly limits: readonly string[];
}

/** Each dimension's length, in the file's words where it has any. */
export function boundsOf({ sequence, array }: Request): string[] {
  return sequence.dimensions.map(
    ({ text, length }) => text ?? length?.toString() ?? refuse(`The length of \`${array.name}\` is not known.`),
  );
}

export function formulaOf(
  request: Request,
  { bounds = boundsOf(request), expressionOnly = false, inlinesParts = false } = {},
): Formula {
  const {
    unit,
    place: { names, offset },
    sequence,
  } = request;
  const indices = bounds.map((_, level) => names.local(INDEX_NAMES[level] ?? `i${level}`));
  const lengths = bounds.map((bound) => unit.valueOfText(bound, offset, names.scope));
  const kind = indexKind(request, lengths);
  const size = sizeType(request);
  const freshName = (wanted: string): string =>
    expressionOnly ? names.unique(`${request.place.helpers.stem}_${wanted}`) : localFor(request, wanted);
  const code = sequence.code({ indices, indexType: kind, expressionOnly, inlinesParts, freshName });
  const isList = isBraced(request, code.expression);
  if (isList || code.expression.includes('{')) requireNamedElements(request);
  const hasList = isList || code.statements.some((line) => line.includes('= {'));
  if (hasList && !unit.tokens.isCpp && request.dialect.year < 1999) requireConstants(request, 'which C89 wants between braces');
  const limits = bounds.map((bound, level) => {
    if (kind === 'size_t' && isSigned(lengths[level]) && lengths[level].kind !== 'integer') {
      return cast(request, size.name, bound);
    }
    return /[<>=&|^?]/.test(bound.replaceAll('->', '')) ? `(${bound})` : bound;
  });
  const [indexType, includes] = kind === 'size_t' ? [size.name, [...code.includes, size.header]] : [kind, code.includes];
  requireNoClash(unit, includes);
  return { ...code, expression: asElement(request)(code.expression), includes, indices, limits, indexType };
}

/** A part may have any name, also one that the code around it or a header has a use for. */
function localFor({ unit: { tokens }, array, place }: Request, wanted: string): string {
  const word = wanted.replace(/[^a-z\d]+/gi, '_').replace(/^[_\d]+|_$/g, '') || 'part';
  const plain = word === word.toUpperCase() || word.startsWith('M_') ? word.toLowerCase() : word;
  const name = place.names.local(plain);
  const isInUse = name === array.name || LOCALS_OF_STYLES.some((each) => place.names.local(each) === name);
  const isReserved = FUNCTIONS.has(name) || RESERVED.test(name) || !tokens.isIdentifier(tokens.scratch(name, place.offset).start);
  return isInUse || isReserved ? place.names.local(`${name}_part`) : name;
}

/** For styles that compute each element by itself. */
export function requireNoEarlier({ readsEarlier }: Formula, style: string): void {
  if (readsEarlier) refuse(`Each value needs those before it, which ${style} cannot read.`);
}

/** An index has the sign of its bound, so that comparing them gives no warning. */
function indexKind({ unit, sequence: { count = 0 } }: Request, lengths: readonly Value[]): CodeRequest['indexType'] {
  const { int } = unit.machine.types;
  const mayPassInt = ({ kind, type }: Value): boolean => kind !== 'integer' && type.kind === 'integer' && type.size > int.size;
  if (!lengths.every(isSigned)) return 'size_t';
  return count > int.max || lengths.some(mayPassInt) ? 'long' : 'int';
}

function isSigned({ type }: Value): boolean {
  return type.kind === 'enum' || (type.kind === 'integer' && type.isSigned);
}

export function sizeType({ unit }: Request): { name: string; header: string } {
  const hasStd = unit.tokens.isCpp && unit.configuration.target.hasCppLibrary;
  return hasStd ? { name: 'std::size_t', header: 'cstddef' } : { name: 'size_t', header: 'stddef.h' };
}

export function cast({ unit }: Request, type: string, expression: string): string {
  return unit.tokens.isCpp ? `static_cast<${type}>(${expression})` : `(${type})(${expression})`;
}

/** Whether the request is for what value-initialization gives. To a class, a zero is an argument like any other. */
export function isZero({ array: { element }, sequence: { uniform } }: Request): boolean {
  if (!uniform || element.kind === 'record' || element.kind === 'unknown') return isZeroFor(element, uniform?.text ?? '');
  return uniform.value === 0n || Object.is(uniform.value, 0) || /^(0|NULL|nullptr|\{0?\})$/.test(uniform.text);
}

/** `0` and `{0}` ask for a plain struct that is all zeros, whatever its fields are. */
export function isZeroFor(element: Type, text: string): boolean {
  const isPlain = element.kind === 'record' && known(() => isAggregate(element) && isTriviallyConstructible(element));
  const isAnyTypeInC = element.kind === 'unknown' && element.why.cause !== 'dependent';
  return (isPlain || isAnyTypeInC ? /^(0|\{\s*0?\s*\})$/ : /^\{\s*\}$/).test(text);
}

/** Turns a value's text into an initializer of the element, which for a class may take its name. */
export function asElement(request: Request): (text: string) => string {
  const { unit, array } = request;
  const { element } = array;
  if (!unit.tokens.isCpp || isScalar(element) || known(() => isAggregate(element))) return (text) => text;
  const type = withoutKeyword(elementSpelling(unit, array));
  const isExplicit = hasConstructor(element, 'explicit');
  return (text) => {
    if (text === '{}' && !isCppSince(request, 2011)) return `${type}()`;
    return !isExplicit ? text : isBraced(request, text) ? withType(type, text) : `${type}(${text})`;
  };
}

/** Whether a value is a braced list, or a macro for one. */
export function isBraced({ unit: { tokens }, place }: Request, text: string): boolean {
  return text.startsWith('{') || tokens.text(tokens.scratch(text, place.offset).start) === '{';
}

export function withType(type: string, list: string): string {
  return list.startsWith('{') ? type + list : `${type} ${list}`;
}

/** Between the braces of a list, an element that cannot be copied needs braces of its own. */
export function asListItem(request: Request): (text: string) => string {
  return isCopyable(request.array.element) ? asElement(request) : (text) => (isBraced(request, text) ? text : `{${text}}`);
}

/** Moving is enough. */
export function isCopyable(type: Type): boolean {
  if (type.kind !== 'record') return true;
  const { syntax, standardName } = type.definition;
  const copiers = (syntax ? constructorsOf(syntax) : []).filter(({ declarator }) => {
    const [first, second] = signatureOf(declarator)?.list.parsed.parameters ?? [];
    const named = first?.declarator.derivations.at(-1)?.kind === 'reference' && !second ? first.specifiers.type : undefined;
    return named?.kind === 'named' && named.name.last.text === syntax?.name?.last.text;
  });
  return standardName !== 'atomic' && (copiers.length === 0 || copiers.some((each) => isAvailable(syntax!, each)));
}

export function hasConstructor(type: Type, word?: string): boolean {
  const syntax = type.kind === 'record' ? type.definition.syntax : undefined;
  return (
    syntax !== undefined && constructorsOf(syntax).some(({ declaration }) => !word || declaration.specifiers.words.includes(word))
  );
}

/** Whether constant expressions can make and copy it. */
export function isLiteralType(type: Type): boolean {
  if (type.kind !== 'record') return true;
  return known(() => isTriviallyCopyable(type)) === true && (!hasConstructor(type) || hasConstructor(type, 'constexpr'));
}

export function requireNamedElements({ unit, array }: Request): void {
  if (elementSpelling(unit, array).includes('{')) refuse(`The elements of \`${array.name}\` have a type without a name.`);
}

/** For styles that make the elements first and assign to them afterwards. */
export function requireAssignable({ array: { element, name } }: Request): void {
  if (element.kind !== 'record') return;
  if (known(() => isDefaultConstructible(element)) === false) {
    refuse(`The elements of \`${name}\` have no default constructor, so they cannot be made first and set later.`);
  }
  const { syntax } = element.definition;
  const isFixed = known(() => element.definition.layout().fields.some(({ type }) => type.isConst || type.kind === 'reference'));
  const assignments = syntax ? membersNamed(syntax, 'operator=') : [];
  if (assignments.length > 0 && !assignments.some((each) => isAvailable(syntax!, each))) {
    refuse(`The elements of \`${name}\` cannot be assigned to.`);
  }
  if (isFixed) refuse(`The elements of \`${name}\` have a const or reference member, so they cannot be assigned to.`);
}
