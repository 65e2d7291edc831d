// What a name can mean. Types and values are worked out on first use; each such function may throw Unknown.
import type { InitDeclarator, SimpleDeclaration, TemplateParameter } from '../syntax/tree';
import type { RecordDefinition } from './records';
import type { Scope } from './scope';
import type { Type } from './type';
import type { Unknown } from './unknown';

/** One declarator, and the scope in which its names are looked up. */
export interface Site {
  readonly declaration: SimpleDeclaration;
  readonly declarator: InitDeclarator;
  readonly scope: Scope;
}

interface Named {
  readonly name: string;
  /** The token from which the name is visible. */
  readonly at: number;
}

export interface Variable extends Named {
  readonly kind: 'variable';
  readonly role: 'global' | 'local' | 'static-local' | 'static-member' | 'field' | 'parameter';
  readonly scope: Scope;
  /** The declarations in its own scope, in order. `definitionOf` also finds one outside the class. */
  readonly sites: Site[];
  /** Belongs to the evaluator: see `evaluate/variables.ts`. */
  type?: Type;
  object?: unknown;
}

export interface FunctionEntity extends Named {
  readonly kind: 'function';
  readonly site: Site;
  /** The class that it is a member of. */
  readonly owner?: RecordDefinition;
}

export interface TypeEntity extends Named {
  readonly kind: 'type';
  readonly type: () => Type;
  /** A struct, union, class or enum rather than a typedef. */
  readonly isTag?: boolean;
  /** Of a typedef. */
  readonly declaration?: SimpleDeclaration;
}

export interface IntegerValue {
  readonly kind: 'integer';
  /** An integer, an enum, or a pointer that holds a plain number. */
  readonly type: Type;
  readonly value: bigint;
  /** A zero that is no literal, and so in C++ no null pointer. */
  readonly isComputed?: boolean;
}

export interface UnknownValue {
  readonly kind: 'unknown';
  readonly type: Type;
  readonly why: Unknown;
}

/** An enumerator, or a template's value parameter. */
export interface ConstantEntity extends Named {
  readonly kind: 'constant';
  readonly value: (usedAt: number) => IntegerValue | UnknownValue;
}

export interface NamespaceEntity extends Named {
  readonly kind: 'namespace';
  readonly scope: () => Scope;
}

/** A class, alias or variable template. Function templates are FunctionEntity. */
export interface TemplateEntity extends Named {
  readonly kind: 'template';
  readonly of: 'class' | 'alias' | 'variable';
  readonly scope: Scope;
  /** The primary template's declarations. */
  readonly declarations: SimpleDeclaration[];
  readonly specializations: { readonly declaration: SimpleDeclaration; readonly scope: Scope }[];
  /** By their arguments. */
  readonly instances: Map<string, TypeEntity | Variable>;
}

/** A template or function parameter pack. */
export interface PackEntity extends Named {
  readonly kind: 'pack';
  readonly items: readonly Entity[];
  /** Set in a template that is not instantiated, where the one item stands for any number. */
  readonly unknown?: Unknown;
}

/** `using a::b`. */
export interface UsingEntity extends Named {
  readonly kind: 'using';
  readonly entities: () => readonly Entity[];
}

/** A template argument that is no integer: a float, an address, a reference or an object of a class. */
export interface ValueArgument {
  readonly kind: 'value';
  readonly type: Type;
  /** Belongs to the evaluator. */
  readonly value: unknown;
  readonly spelling: string;
  /** Equal for equal arguments. */
  readonly key: string;
}

export type Entity =
  | Variable
  | FunctionEntity
  | TypeEntity
  | ConstantEntity
  | NamespaceEntity
  | TemplateEntity
  | PackEntity
  | UsingEntity
  | (Named & ValueArgument);

export type TemplateArgument =
  /** `expands` is set in a pattern such as `T *...`. */
  | { readonly kind: 'type'; readonly type: Type; readonly expands?: TemplateParameter }
  | { readonly kind: 'template'; readonly template: TemplateEntity }
  | IntegerValue
  | ValueArgument
  | UnknownValue;

export function hasWord({ declaration }: Pick<Site, 'declaration'>, word: string): boolean {
  return declaration.specifiers.words.includes(word);
}
