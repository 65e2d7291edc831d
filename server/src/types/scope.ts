import type { Span } from '../preprocess/tokenStream';
import { NONE } from '../syntax/names';
import type { Tokens } from '../syntax/tokens';
import type { Expression, InitDeclarator, Name, SimpleDeclaration, TypeId } from '../syntax/tree';
import type { Target } from '../targets/target';
import type { BuiltinTypes } from './builtins';
import type { Entity, IntegerValue, UnknownValue, ValueArgument } from './entities';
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
  /** Whether a template is asking if something is valid, so that all that a compiler would reject must be found. */
  readonly isSubstituting: boolean;
  substituting<T>(work: () => T, isSubstituting?: boolean): T;
  /** An integer constant, converted to the type where one is given. Throws no Unknown. */
  constant(expression: Expression, scope: Scope, type?: Type): IntegerValue | UnknownValue;
  /** A template argument that is no integer. Throws Unknown. */
  valueArgument(expression: Expression, scope: Scope): ValueArgument;
  /** Throws Unknown. */
  convertArgument(argument: ValueArgument, parameter: TypeId, scope: Scope): ValueArgument;
  /** What `decltype` gives. Throws Unknown. */
  declaredTypeOf(expression: Expression, scope: Scope): Type;
}

/** `expansion` binds each pack's name to one of its items. */
export type ScopeKind = 'namespace' | 'class' | 'enum' | 'template' | 'function' | 'block' | 'expansion';

/** Keys that no identifier can collide with. */
export const CONSTRUCTOR = '%constructor';
export const tagKey = (name: string): string => `%tag ${name}`;
export const friendKey = (name: string): string => `%friend ${name}`;
export const nameOfKey = (key: string): string => (key.startsWith('%') ? key.slice(key.indexOf(' ') + 1) : key);

export class Scope {
  private names?: Map<string, Entity[]>;
  /** Namespaces whose names show through: by `using namespace`, or because they are inline or unnamed. */
  usings?: { readonly at: number; readonly scope: () => Scope | undefined }[];
  /** Adds what is declared under a key, where that has been put off. */
  enterWaiting?: (key: string) => void;
  /** The structs and enums defined here, by their syntax. */
  definitions?: Map<Span, Type>;
  record?: RecordDefinition;
  isInline = false;
  /** Binds a template parameter to a placeholder rather than to an argument. */
  hasPlaceholders = false;
  /** The type of `*this`, in a member function. */
  selfType?: Type;

  constructor(
    readonly context: Context,
    readonly kind: ScopeKind,
    readonly parent?: Scope,
    readonly name = '',
  ) {}

  child(kind: ScopeKind, name = ''): Scope {
    return new Scope(this.context, kind, this, name);
  }

  add(entity: Entity, key = entity.name): void {
    this.enterWaiting?.(key);
    const sameName = (this.names ??= new Map<string, Entity[]>()).get(key);
    if (!sameName) this.names.set(key, [entity]);
    else if (this.kind !== 'namespace' || sameName[sameName.length - 1].at <= entity.at) sameName.push(entity);
    else sameName.splice(sameName.findLastIndex(({ at }) => at <= entity.at) + 1, 0, entity);
  }

  /** What is declared right here, wherever in the scope. */
  own(key: string): readonly Entity[] {
    this.enterWaiting?.(key);
    return this.names?.get(key) ?? NONE;
  }

  private visible(key: string, at: number): readonly Entity[] {
    let found = this.own(key);
    if (found.length > 0 && this.kind !== 'class' && found[found.length - 1].at > at) {
      found = found.filter((each) => each.at <= at);
    }
    return found.length > 1 || found[0]?.kind === 'using'
      ? found.flatMap((each) => (each.kind === 'using' ? each.entities() : each))
      : found;
  }

  private nominated(at: number): readonly Scope[] {
    return this.usings?.flatMap((using) => (using.at <= at && using.scope()) || NONE) ?? NONE;
  }

  /** What a namespace and its inline namespaces declare before a token. */
  declaredInline(key: string, at: number): readonly Entity[] {
    const inner = this.nominated(at).filter((scope) => scope.isInline && scope.parent === this);
    return [...this.visible(key, at), ...inner.flatMap((scope) => scope.declaredInline(key, at))];
  }

  /** What `thisScope::name` means at a token. */
  member(key: string, at: number, seen?: Set<Scope>): readonly Entity[] {
    let found = this.visible(key, at);
    if (found.length > 0 && found[0].kind !== 'function') return found;
    if (this.record) return found.length > 0 || key === CONSTRUCTOR ? found : this.record.inherited(key);

    for (const scope of this.nominated(at)) {
      if ((seen ??= new Set([this])).has(scope)) continue;
      const more = scope.member(key, at, seen.add(scope));
      if (more.length > 0) found = found.length > 0 ? [...found, ...more] : more;
    }
    return found;
  }

  /**
   * What an unqualified name means at a token.
   * @param waiting From `using namespace` further in: their names appear in the nearest namespace that also holds them.
   */
  find(key: string, at: number, waiting: readonly Scope[] = NONE): readonly Entity[] {
    let found = this.names || this.enterWaiting ? this.visible(key, at) : NONE;
    if (found.length > 0 && found[0].kind !== 'function') return found;
    if (this.record && found.length === 0) found = this.record.inherited(key, true);
    if (this.usings) waiting = [...waiting, ...this.nominated(at)];
    for (const scope of waiting) {
      const appearsHere = scope.kind === 'enum' || scope.enclosing((each) => each === this);
      const more = appearsHere ? scope.member(key, at, new Set([this, scope])) : NONE;
      if (more.length > 0) found = [...new Set([...found, ...more])];
    }
    if (found.length === 0 && this.parent) found = this.parent.find(key, at, waiting);
    // Microsoft's compiler looks into dependent bases too.
    return found.length === 0 && this.record ? this.record.inherited(key) : found;
  }

  /** The nearest scope, from this one outwards, that passes a test. */
  enclosing(test: (scope: Scope) => boolean): Scope | undefined {
    return test(this) ? this : this.parent?.enclosing(test);
  }

  /** Whether it belongs to the model of the C++ library. */
  get isInLibrary(): boolean {
    return this.enclosing(({ kind, name, parent }) => kind === 'namespace' && name === 'std' && !parent?.parent) !== undefined;
  }

  /** A name declared here, with the namespaces and classes around it. */
  qualify(name: string): string {
    if (this.record) return this.record.name ? `${this.record.qualifiedName}::${name}` : name;
    if (this.kind === 'function' || this.kind === 'block' || !this.parent) return name;
    return this.parent.qualify(this.name && !this.name.startsWith('__') ? `${this.name}::${name}` : name);
  }
}
