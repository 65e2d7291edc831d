// An expression with all that the checks ask about it. Text that is not in the file keeps its tokens only until the next
// such text is read, so whatever needs them is worked out at once.
import type { Unit } from '../../arrays/unit';
import type { Value } from '../../evaluate/value';
import { parseOperand } from '../../syntax/parse';
import type { Expression } from '../../syntax/tree';
import { childExpressions } from '../../syntax/walk';
import type { Entity } from '../../types/entities';
import { lookUp } from '../../types/lookup';
import { resolveType } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import type { Type } from '../../types/type';
import { known, type Unknown } from '../../types/unknown';

export interface Term {
  /** For its kind and operator only. */
  readonly expression: Expression;
  /** With macros expanded. */
  readonly text: string;
  /** A variable is an object here, and an array is still an array. */
  readonly value: Value;
  /** As an operand: a scalar has been read, and an array has become an address. */
  readonly operand: Value;
  /** None for a braced list, which means nothing until it meets a type. */
  readonly parts: readonly Term[];
  /** What a name or a member stands for. */
  readonly entities: readonly Entity[];
  /** The type that a cast, a `T{…}`, a `new` or the name of a type gives. */
  readonly namedType?: Type;
}

export function termOfText(unit: Unit, text: string, offset: number, scope: Scope): Term {
  const { tokens, tree } = unit;
  return termOf(unit, parseOperand(tokens, tokens.scratch(text, offset), tree.names).asExpression, scope);
}

export function termOf(unit: Unit, expression: Expression, scope: Scope): Term {
  const parts = childExpressions(unit.tokens, expression, () => expression.kind !== 'list').map((part) =>
    termOf(unit, part, scope),
  );
  const value = unit.evaluate(expression, scope);
  const entities = known(() => entitiesOf(expression, parts, scope)) ?? [];
  const [first] = entities;
  const isTypeName = first?.kind === 'type' && entities.every(({ kind }) => kind === 'type');
  return {
    expression,
    text: unit.tokens.spelled(expression),
    value,
    operand: value.kind === 'object' ? unit.valueOf(expression, scope) : value,
    parts,
    entities,
    namedType: known(() => ('type' in expression ? resolveType(expression.type, scope) : isTypeName ? first.type() : undefined)),
  };
}

function entitiesOf(expression: Expression, [object]: readonly Term[], scope: Scope): readonly Entity[] {
  if (expression.kind === 'name') return lookUp(expression.name, scope);
  if (expression.kind !== 'member') return [];
  const { type } = object.operand;
  const owner = type.kind === 'pointer' ? type.target : type;
  return owner.kind === 'record' ? owner.definition.scope().member(expression.name.last.text, Infinity) : [];
}

export function bare(term: Term): Term {
  return term.expression.kind === 'parentheses' ? bare(term.parts[0]) : term;
}

/** The term and all that it is made of. */
export function termsIn(term: Term): Term[] {
  return [term, ...term.parts.flatMap(termsIn)];
}

export function whyUnknown({ operand }: Term): Unknown | undefined {
  return operand.kind === 'unknown' ? operand.why : undefined;
}

/** Such a term is checked in each instance of its template instead. */
export function hasDependentType(term: Term): boolean {
  // Whatever the arguments are, `this` is a pointer to a class.
  return isDependent(term.operand.type) && bare(term).expression.kind !== 'this';
}

export function isDependent(type: Type): boolean {
  if (type.kind === 'pointer' || type.kind === 'reference') return isDependent(type.target);
  const why = type.kind === 'unknown' ? type.why : type.kind === 'record' ? type.definition.unknownArgument : undefined;
  return why?.cause === 'dependent';
}

export function numberOf({ operand }: Term): bigint | number | undefined {
  return operand.kind === 'integer' || operand.kind === 'float' ? operand.value : undefined;
}

export function isNumeric({ kind }: Type): boolean {
  return kind === 'integer' || kind === 'float' || kind === 'enum';
}

export function isScoped(type: Type): boolean {
  return type.kind === 'enum' && type.definition.isScoped;
}

/** What `NULL` is in C++: an integer by type, but compilers warn where it is used as one. */
export function isGnuNull(term: Term): boolean {
  return bare(term).text === '__null';
}

/** `0`, `NULL` or `nullptr`. */
export function isNullPointer(term: Term): boolean {
  const { expression, operand, parts } = bare(term);
  const isVoidPointer = operand.type.kind === 'pointer' && operand.type.target.kind === 'void';
  if (expression.kind === 'cast') return isVoidPointer && isNullPointer(parts[0]);
  return expression.kind === 'nullptr' || (expression.kind === 'number' && numberOf(term) === 0n);
}
