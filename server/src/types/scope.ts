import type { Span } from '../preprocess/tokenStream';
import { NONE } from '../syntax/names';
import type { Tokens } from '../syntax/tokens';
import type { Expression, InitDeclarator, Name, SimpleDeclaration } from '../syntax/tree';
import type { Target } from '../targets/target';
import type { BuiltinTypes } from './builtins';
import type { Entity, IntegerValue, UnknownValue } from './entities';
import type { RecordDefinition } from './records';
import type { Type } from './type';

/** A definition whose name is qualified, such as `int C::table[] = …` or `struct A::B {…}`. */
export interface OutOfLine {
  readonly name: Name;
  readonly declaration: SimpleDeclaration;
  readonly declarator?: InitDeclarator;
  readonly scope: Scope;
}

/** What all scopes of a unit share. Types need values (`int a[N]`) and values need types, so the evaluator is passed in. */
export interface Context {
  readonly tokens: Tokens;
  readonly target: Target;
  readonly types: BuiltinTypes;
  readonly global: Scope;
  /** By the last part of the name. */
  readonly outOfLine: Map<string, OutOfLine[]>;
  /** An integer constant, converted to the type where one is given. Never throws. */
  constant(expression: Expression, scope: Scope, type?: Type): IntegerValue | UnknownValue;
  /** What `decltype` gives. Throws Unknown. */
  declaredTypeOf(expression: Expression, scope: Scope): Type;
}

/** `expansion` binds each pack's name to one of its items. */
export type ScopeKind = 'namespace' | 'class' | 'enum' | 'template' | 'function' | 'block' | 'expansion';

/** Keys that no identifier can collide with. */
export const CONSTRUCTOR = '%constructor';
export const tagKey = (name: string): string => `%tag ${name}`;
export const friendKey = (name: string): string => `%friend ${name}`;

export class Scope {
  private names?: Map<string, Entity[]>;
  /** Namespaces whose names show through: by `using namespace`, or because they are inline or unnamed. */
  usings?: { readonly at: number; readonly scope: () => Scope | undefined }[];
  /** The structs and enums defined here, by their syntax. */
  definitions?: Map<Span, Type>;
  record?: RecordDefinition;
  /** Binds a template parameter to a placeholder rather than to an argument. */
  hasPlaceholders = false;
  /** Belongs to the evaluator: the call that a function scope stands for. */
  frame?: unknown;

  constructor(readonly context: Context, readonly kind: ScopeKind, readonly parent?: Scope, readonly name = '') {}

  child(kind: ScopeKind, name = ''): Scope {
    return new Scope(this.context, kind, this, name);
  }

  add(entity: Entity, key = entity.name): void {
    const sameName = (this.names ??= new Map()).get(key);
    if (sameName) sameName.push(entity);
    else this.names.set(key, [entity]);
  }

  /** What is declared right here, wherever in the scope. */
  own(key: string): readonly Entity[] {
    return this.names?.get(key) ?? NONE;
  }

  /** What `thisScope::name` means at a token. */
  member(key: string, at: number, seen?: Set<Scope>): readonly Entity[] {
    let found = this.own(key);
    if (found.length > 0 && this.kind !== 'class' && found[found.length - 1].at > at) found = found.filter((each) => each.at <= at);
    if (found.length > 1 || found[0]?.kind === 'using') found = found.flatMap((each) => (each.kind === 'using' ? each.entities() : each));
    if (found.length > 0 && found[0].kind !== 'function') return found;
    if (this.record) return found.length > 0 || key === CONSTRUCTOR ? found : this.record.inherited(key);

    for (const using of this.usings ?? NONE) {
      const scope = using.at <= at ? using.scope() : undefined;
      if (!scope || (seen ??= new Set([this])).has(scope)) continue;
      const more = scope.member(key, at, seen.add(scope));
      if (more.length > 0) found = found.length > 0 ? [...found, ...more] : more;
    }
    return found;
  }

  /** What an unqualified name means at a token. */
  find(key: string, at: number): readonly Entity[] {
    const found = this.names || this.usings || this.record ? this.member(key, at) : NONE;
    return found.length > 0 || !this.parent ? found : this.parent.find(key, at);
  }

  /** The nearest scope, from this one outwards, that passes a test. */
  enclosing(test: (scope: Scope) => boolean): Scope | undefined {
    return test(this) ? this : this.parent?.enclosing(test);
  }

  /** A name declared here, with the namespaces and classes around it. */
  qualify(name: string): string {
    if (this.record) return this.record.name ? `${this.record.qualifiedName}::${name}` : name;
    if (this.kind === 'function' || this.kind === 'block' || !this.parent) return name;
    return this.parent.qualify(this.name && !this.name.startsWith('__') ? `${this.name}::${name}` : name);
  }
}
