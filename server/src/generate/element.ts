// What the element's type allows, and the code that computes one element.
import type { Value } from '../evaluate/value';
import type { CodeRequest, ElementCode } from '../sequences/sequence';
import { signatureOf } from '../syntax/declarators';
import { hasMemberInitializers, isAggregate, isDefaultConstructible, isTriviallyCopyable } from '../types/traits';
import type { Type } from '../types/type';
import { known } from '../types/unknown';
import { constructorsOf } from './place/classes';
import { requireNoClash } from './place/clashes';
import { elementSpelling } from './place/spelling';
import type { Request } from './request';
import { refuse } from './style';

const INDEX_NAMES = ['i', 'j', 'k'];
const NOT_FROM_NUMBER = /^(basic_string|basic_string_view|vector|pair)$/;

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

export function formulaOf(request: Request, { bounds = boundsOf(request), expressionOnly = false } = {}): Formula {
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
    expressionOnly ? names.unique(`${request.place.helpers.stem}_${wanted}`) : names.local(wanted);
  const code = sequence.code({ indices, indexType: kind, expressionOnly, freshName });
  if (code.expression.includes('{')) requireNamedElements(request);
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

/** Whether the request is for what value-initialization gives. */
export function isZero({ sequence: { uniform } }: Request): boolean {
  return (
    uniform !== undefined &&
    (uniform.value === 0n || Object.is(uniform.value, 0) || /^(0|\{\s*0?\s*\}|NULL|nullptr)$/.test(uniform.text))
  );
}

/** Turns a value's text into an initializer of the element, which for a class may take its name. */
export function asElement(request: Request): (text: string) => string {
  const {
    unit,
    array: { element, name },
    sequence,
  } = request;
  if (element.kind !== 'record') return (text) => text;
  const type = elementSpelling(unit, request.array);
  const isPlain = known(() => isAggregate(element) && !hasMemberInitializers(element.definition));
  // Any other way to write it is warned of, as leaving out fields or braces.
  if (isPlain && isZero(request)) return () => (unit.tokens.isCpp ? '{}' : '{0}');
  const isComputed = ['range', 'formula', 'preset'].includes(sequence.kind) && !request.spec.trimStart().startsWith('{');
  const takesNoNumber = known(() => isAggregate(element)) || NOT_FROM_NUMBER.test(element.definition.standardName ?? '');
  if (takesNoNumber && (isComputed || /^[-+]?[\d.]/.test(sequence.uniform?.text ?? ''))) {
    refuse(`A number is no value for the \`${type}\` elements of \`${name}\`. Give the fields in braces, such as {1, 2}.`);
  }
  if (!hasConstructor(element, 'explicit')) return (text) => text;
  return (text) => (text.startsWith('{') ? type + text : `${type}(${text})`);
}

/** Between the braces of a list, an element that cannot be copied needs braces of its own. */
export function asListItem(request: Request): (text: string) => string {
  return isCopyable(request.array.element) ? asElement(request) : (text) => (text.startsWith('{') ? text : `{${text}}`);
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
  return (
    standardName !== 'atomic' && (copiers.length === 0 || copiers.some(({ declarator }) => declarator.definedAs !== 'delete'))
  );
}

function hasConstructor(type: Type, word?: string): boolean {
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
  const isFixed = known(() => element.definition.layout().fields.some(({ type }) => type.isConst || type.kind === 'reference'));
  if (isFixed) refuse(`The elements of \`${name}\` have a const or reference member, so they cannot be assigned to.`);
}
