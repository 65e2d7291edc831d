// From the syntax of a type to the type. What fails gives an `unknown` type rather than throwing: a pointer to it still has a size.
import { namedType } from '../syntax/primaries';
import type {
  Attribute,
  Code,
  Declarator,
  Derivation,
  EnumSyntax,
  Name,
  Operand,
  RecordSyntax,
  Specifiers,
  TypeId,
  TypeSpecifier,
} from '../syntax/tree';
import { applyTypeAttributes, requestedAlignment } from './attributes';
import { defineTag, hasBody } from './declare';
import type { Site } from './entities';
import { lookUp } from './lookup';
import { exactWidthType, notDefined } from './missing';
import { expansionScopes } from './packs';
import { tagKey, type Scope } from './scope';
import { autoParameter, placeholderType } from './templateParameters';
import {
  inAddressSpace,
  integerOf,
  isScalar,
  qualified,
  sizeOf,
  unknownType,
  unqualified,
  type ArrayType,
  type Type,
} from './type';
import { asUnknown, attempt, lazy, quoted, Unknown } from './unknown';

const STANDARD_TYPEDEF = /^_*(u?int(_least|_fast)?\d+|u?intptr|s?size|ptrdiff|wchar)_t$|^[usi](8|16|32|64)$/;

export function resolveType({ specifiers, declarator }: Pick<TypeId, 'specifiers' | 'declarator'>, scope: Scope): Type {
  let type = resolveSpecifiers(specifiers, scope);
  if (specifiers.attributes.length + declarator.attributes.length > 0) {
    type = applyTypeAttributes(type, attributesOf(specifiers, declarator), scope);
  }
  for (const derivation of declarator.derivations) type = derive(type, derivation, scope);
  return type;
}

export function typeAt({ declaration, declarator, scope }: Site): Type {
  return resolveType({ specifiers: declaration.specifiers, declarator }, scope);
}

export function attributesOf(specifiers: Specifiers, declarator: Declarator): readonly Attribute[] {
  return [...specifiers.attributes, ...declarator.attributes];
}

export function resolveTypedef(site: Site): Type {
  const type = typeAt(site);
  const alignedTo = requestedAlignment(attributesOf(site.declaration.specifiers, site.declarator), site.scope) || type.alignedTo;
  const name = site.declarator.name?.last.text ?? '';
  // A member typedef such as `value_type` says less than the type behind it, and cannot be written outside its class.
  const isTelling = site.scope.kind !== 'class' && site.scope.kind !== 'template' && !type.isConst && !type.isVolatile;
  const standardName = STANDARD_TYPEDEF.test(name) ? name : type.standardName;
  return { ...type, alias: isTelling ? site.scope.qualify(name) : type.alias, alignedTo, standardName };
}

/** Undefined where the operand is an expression. */
export function typeOfOperand(operand: Operand, scope: Scope): Type | undefined {
  const { asType } = operand;
  const specifier = asType?.specifiers.type;
  if (!asType || specifier?.kind !== 'named' || asType.specifiers.words.length > 0) return asType && resolveType(asType, scope);
  const found = attempt(() => lookUp(specifier.name, scope));
  const isUndecided = found instanceof Unknown || found.length === 0;
  const isType = isUndecided ? operand.asExpression.kind === 'invalid' : found.every((each) => each.kind === 'type');
  return isType ? resolveType(asType, scope) : undefined;
}

/** Arrays and functions become pointers, as they do in a parameter list. */
export function decayed(type: Type, { context }: Scope): Type {
  if (type.kind === 'array' && !type.isVector) return context.types.pointerTo(type.element);
  return type.kind === 'function' ? context.types.pointerTo(type) : type;
}

export function resolveSpecifiers({ type: specifier, words }: Specifiers, scope: Scope): Type {
  let type: Type;
  try {
    type = specifier ? resolveSpecifier(specifier, scope) : scope.context.types.int;
    if (words.includes('_Atomic')) type = atomic(type);
  } catch (thrown) {
    type = unknownType(asUnknown(thrown), specifier ? scope.context.tokens.spelled(specifier).slice(0, 200) : 'int');
  }
  return withWords(type, words);
}

function withWords(type: Type, words: readonly string[]): Type {
  if (words.length === 0) return type;
  const space = words.find((word) => word.startsWith('__flash') || word === '__memx');
  return qualified(space ? inAddressSpace(type, space) : type, {
    isConst: words.includes('const'),
    isVolatile: words.includes('volatile'),
  });
}

function resolveSpecifier(specifier: TypeSpecifier, scope: Scope): Type {
  switch (specifier.kind) {
    case 'builtin':
      return scope.context.types.fromWords(specifier.words);
    case 'named':
      return typeNamed(specifier.name, scope);
    case 'auto': {
      const parameter = autoParameter(specifier);
      const [bound] = scope.find(parameter.name!, Infinity);
      return bound?.kind === 'type' ? bound.type() : placeholderType(parameter);
    }
    case 'computed':
      return computedType(specifier.keyword, specifier.operand, scope);
    default:
      return tagType(specifier, scope);
  }
}

function typeNamed(name: Name, scope: Scope): Type {
  const found = lookUp(name, scope);
  const entity = found.find((each) => each.kind === 'type');
  if (entity) return entity.type();
  const spelled = scope.context.tokens.spelled(name);
  const standard = found.length === 0 ? exactWidthType(scope.context, spelled, name.start) : undefined;
  if (standard) return standard;
  throw found.length === 0
    ? notDefined(scope.context, spelled, name.start)
    : new Unknown(
        `${quoted(spelled)} is not a type here.`,
        found.some(({ kind }) => kind === 'template') ? 'unsupported' : 'invalid',
      );
}

function tagType(syntax: RecordSyntax | EnumSyntax, scope: Scope): Type {
  const { name } = syntax;
  if (!name || hasBody(syntax)) return defineTag(syntax, scope);
  if (name.qualifiers.length > 0 || name.isGlobal || name.last.templateArguments) return typeNamed(name, scope);
  const key = tagKey(name.last.text);
  const [entity] = [...scope.find(key, name.start), ...scope.find(key, Infinity)];
  if (entity?.kind === 'type') return entity.type();
  return scope.context.tokens.isCpp && lookUp(name, scope).length > 0
    ? typeNamed(name, scope)
    : defineTag(syntax, scope.context.global);
}

function computedType(keyword: string, operand: Operand, scope: Scope): Type {
  if (keyword === '_BitInt') throw new Unknown('`_BitInt` is not understood.');
  const type =
    (keyword !== 'decltype' && typeOfOperand(operand, scope)) || scope.context.declaredTypeOf(operand.asExpression, scope);
  if (keyword === 'decltype') return type;
  if (keyword === '_Atomic') return atomic(type);
  if (keyword === '__underlying_type') {
    if (type.kind === 'enum') return type.definition.underlying();
    throw type.kind === 'unknown' ? type.why.derived : new Unknown('Only an enum has an underlying type.', 'invalid');
  }
  const plain = type.kind === 'reference' ? type.target : type;
  if (keyword.startsWith('__') && plain.kind === 'unknown') throw plain.why.derived;
  if (keyword === '__decay') return unqualified(decayed(plain, scope));
  if (keyword.startsWith('__make_')) return qualified(withSign(plain, keyword === '__make_signed', scope), plain);
  return keyword === 'typeof_unqual' ? unqualified(plain) : plain;
}

/** An enum or a character type gives the first standard type of its size. */
function withSign(type: Type, isSigned: boolean, { context: { types } }: Scope): Type {
  const integer = integerOf(type);
  if (!integer) throw new Unknown('Only an integer has a signed or unsigned twin.');
  const isStandard = type.kind === 'integer' && types.integers.some(({ name }) => name === type.name);
  return types.withSign(isStandard ? integer : types.integers.find(({ size }) => size === integer.size)!, isSigned);
}

function atomic(type: Type): Type {
  if (!isScalar(type)) throw new Unknown('Compilers disagree on the layout of an `_Atomic` struct.');
  return 'align' in type && type.align > 2 && sizeOf(type) === 8 ? { ...type, alignedTo: 8 } : type;
}

function derive(type: Type, derivation: Derivation, scope: Scope): Type {
  const { types, tokens } = scope.context;
  switch (derivation.kind) {
    case 'pointer':
      if (type.kind === 'reference') return unknownType(new Unknown('There is no pointer to a reference.', 'invalid'));
      return withWords(
        derivation.memberOf
          ? types.pointerToMember(resolveType(namedType(derivation.memberOf), scope), type)
          : types.pointerTo(type),
        derivation.words,
      );
    case 'reference':
      if (type.kind === 'void') return unknownType(new Unknown('There is no reference to `void`.', 'invalid'));
      return types.referenceTo(type, derivation.isRvalue);
    case 'array':
      if (type.kind === 'void' || type.kind === 'reference' || type.kind === 'function') {
        return unknownType(new Unknown('No array has such elements.', 'invalid'));
      }
      return { kind: 'array', element: type, length: lengthFrom(derivation, scope), bound: derivation.length };
    case 'function': {
      const parameters = lazy(() =>
        derivation.list.parsed.parameters.flatMap((each) => {
          const scopes =
            each.declarator.isPack && each.specifiers.type?.kind !== 'auto'
              ? expansionScopes(each.specifiers, scope, true)
              : [scope];
          return scopes.map((inner) => decayed(resolveType(each, inner), scope));
        }),
      );
      const isVariadic =
        tokens.isCpp && /^[(,]\.\.\.$/.test(tokens.text(derivation.list.end - 2) + tokens.text(derivation.list.end - 1));
      const { noexcept, returns, words } = derivation;
      const result = returns ? resolveType(returns, scope) : type;
      if (result.kind === 'array' && !result.isVector) {
        return unknownType(new Unknown('No function returns an array.', 'invalid'));
      }
      const isNoexcept = noexcept === undefined ? undefined : lazy(() => isPromised(noexcept, scope));
      return { kind: 'function', returns: result, parameters, ending: endingOf(isVariadic, words), isNoexcept };
    }
  }
}

export function endingOf(isVariadic: boolean, words: readonly string[]): string | undefined {
  return [...(isVariadic ? ['...'] : []), ...words.filter((word) => /^(const|volatile|&&?)$/.test(word))].join(' ') || undefined;
}

/** Whether a `noexcept` holds. Throws Unknown. */
export function isPromised(noexcept: Code | boolean, scope: Scope): boolean {
  if (typeof noexcept === 'boolean') return noexcept;
  const value = scope.context.constant(noexcept.parsed, scope);
  if (value.kind === 'unknown') throw value.why.cause === 'invalid' ? new Unknown(value.why.reason) : value.why.derived;
  return value.value !== 0n;
}

function lengthFrom({ length }: Extract<Derivation, { kind: 'array' }>, scope: Scope): ArrayType['length'] {
  if (!length) return undefined;
  const value = scope.context.constant(length.parsed, scope);
  if (value.kind === 'unknown') return value.why;
  // Compilers allow an empty array, except in a template's signature, where it is a way to disable the template.
  if (value.value === 0n && scope.kind === 'template') return new Unknown('Its length is 0.', 'invalid');
  if (value.value < 0n) return new Unknown(`Its length is negative: ${value.value}.`, 'invalid');
  return value.value > Number.MAX_SAFE_INTEGER
    ? new Unknown('Its length is past the limit of 2^53.', 'limit')
    : Number(value.value);
}
