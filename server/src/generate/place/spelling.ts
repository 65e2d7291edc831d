// How an array's types are written. The file's own words are used wherever it has them, since they are sure to be in scope.
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { fixed } from '../../preprocess/spellings';
import type { Derivation, Specifiers, TypeId, TypeSpecifier } from '../../syntax/tree';
import { hasBody } from '../../types/declare';
import type { Site } from '../../types/entities';
import { unqualified, withoutReference, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { replaceNames } from './names';

export type Level = 'c-array' | 'std-array';
type Written = Pick<TypeId, 'specifiers' | 'declarator'>;

const CONST = new Set(['const', 'constexpr'].map(fixed));

/** What each dimension is, outermost first. A container or a block on the heap has none of its own. */
export function levelsOf(array: ArrayModel): Level[] {
  const levels: Level[] = [];
  for (let type: Type | undefined = withoutReference(array.type); type; type = insideOf(type)) {
    if (insideOf(type)) levels.push(type.kind === 'array' ? 'c-array' : 'std-array');
  }
  return levels;
}

function insideOf(type: Type): Type | undefined {
  if (type.kind === 'array') return type.element;
  const argument =
    type.kind === 'record' && type.definition.standardName === 'array' ? type.definition.template?.arguments[0] : undefined;
  return argument?.kind === 'type' ? argument.type : undefined;
}

/** The element's type without top-level qualifiers, as the first declaration has it. */
export function elementSpelling(unit: Unit, array: ArrayModel): string {
  const [
    {
      declaration: { specifiers },
      declarator,
    },
  ] = array.sites;
  const typeId = array.initializer?.kind === 'new' ? array.initializer.type : { specifiers, declarator };
  const written = writtenElement(unit, typeId, array.dimensions.length, array.kind === 'malloc');
  if (written === undefined) return spellType(unqualified(array.element));
  const isConstInTypedef = array.element.isConst && unit.tokens.find({ start: specifiers.start, end: declarator.end }, CONST) < 0;
  if (isConstInTypedef) return spellType({ ...unqualified(array.element), alias: undefined });
  return renameParameters(written, array.sites[0], array.site);
}

function writtenElement(unit: Unit, { specifiers, declarator }: Written, rank: number, isPointer = false): string | undefined {
  const derivations = declarator.derivations.filter((each, at, all) => each.kind !== 'reference' || at < all.length - 1);
  let left = isPointer && derivations.pop() ? rank - 1 : rank;
  for (; left > 0 && derivations.at(-1)?.kind === 'array'; left--) derivations.pop();
  if (left === 0) return withPointers(unit, specifiers, derivations);
  const last = specifiers.type?.kind === 'named' && derivations.length === 0 ? specifiers.type.name.last : undefined;
  const inner = last && /^(array|vector|valarray)$/.test(last.text) ? last.templateArguments?.[0]?.asType : undefined;
  return inner && writtenElement(unit, inner, left - 1);
}

function withPointers({ tokens }: Unit, { type, words }: Specifiers, derivations: readonly Derivation[]): string | undefined {
  const isPlain = derivations.every((each) => each.kind === 'pointer');
  if (!type || !isPlain || type.kind === 'auto' || isDefinition(type)) return undefined;
  // `unsigned const int` has a qualifier in the middle of its type.
  const written =
    type.kind === 'builtin' && type.end - type.start > type.words.length ? type.words.join(' ') : tokens.source(type);
  // The last `>>` may also close the container's own arguments.
  const source = written.endsWith('>>') && written.split('>').length > written.split('<').length ? written.slice(0, -1) : written;
  const base = tokens.text(type.start - 1) === 'typename' ? `typename ${source}` : source;
  if (derivations.length === 0) return base;
  const inner = derivations.slice(0, -1).map((each) => tokens.source(each).replace(/\w$/, '$& '));
  const outer = tokens.source(derivations[derivations.length - 1]).replace(/\*[^*]*$/, '*');
  return `${[...words.filter((word) => word === 'const' || word === 'volatile'), base].join(' ')} ${inner.join('')}${outer}`;
}

/** A struct or enum with its body. */
export function isDefinition(type: TypeSpecifier): boolean {
  return (type.kind === 'record' || type.kind === 'enum') && hasBody(type);
}

/** Declares something of a spelled type: `declarator` may be `t[4]` or `(&t)[4]`. */
export function declare(type: string, declarator: string): string {
  const pointerToFunction = /[)\]]$/.test(type) ? /\*(?:const )?(?=\)\s*[([])/.exec(type) : null;
  const middle = pointerToFunction && pointerToFunction.index + pointerToFunction[0].length;
  if (middle) return type.slice(0, middle) + declarator + type.slice(middle);
  return type.endsWith('*') ? type + declarator : `${type} ${declarator}`;
}

/** `P` for `struct P`, as C++ wants it before arguments or a body. */
export function withoutKeyword(type: string): string {
  return type.replace(/^(struct|class|union|enum) /, '');
}

export function constOf(type: string, qualifier = 'const'): string {
  const pointer = declare(type, `${qualifier} `).trimEnd();
  return pointer === `${type} ${qualifier}` ? `${qualifier} ${type}` : pointer;
}

export function stdArrayOf(element: string, bounds: readonly string[]): string {
  return bounds.reduceRight((inner, bound) => `std::array<${inner}, ${bound.includes('>') ? `(${bound})` : bound}>`, element);
}

export function subscripts(indices: readonly string[]): string {
  return indices.map((index) => `[${index}]`).join('');
}

/** A definition outside a class template may give the parameters other names than the class does. */
export function renameParameters(code: string, from: Site, to: Site): string {
  if (from === to) return code;
  const [ours, theirs] = [parameterNames(from), parameterNames(to)];
  return ours.length === theirs.length ? replaceNames(code, (name) => theirs[ours.indexOf(name)]) : code;
}

function parameterNames({ declaration, scope }: Site): (string | undefined)[] {
  const heads = [...declaration.heads];
  for (let outer: typeof scope | undefined = scope; outer && declaration.heads.length === 0; outer = outer.parent) {
    heads.unshift(...(outer.record?.template?.entity.declarations.at(-1)?.heads ?? []));
  }
  return heads.flatMap((head) => head.parameters.map((parameter) => parameter.name));
}
