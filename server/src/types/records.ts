import type { Span } from '../preprocess/tokenStream';
import { signatureOf } from '../syntax/declarators';
import { NONE } from '../syntax/names';
import type { Code, RecordSyntax, SimpleDeclaration, Specifiers } from '../syntax/tree';
import { declare } from './declare';
import {
  hasWord,
  type Entity,
  type FunctionEntity,
  type Site,
  type TemplateArgument,
  type TemplateEntity,
  type Variable,
} from './entities';
import { layOut, type Layout } from './layout';
import { lookUp } from './lookup';
import { gapIn, notDefined } from './missing';
import { outOfLineDefinitions } from './outOfLine';
import { expansionScopes } from './packs';
import { resolveSpecifiers, resolveType, typeAt } from './resolve';
import { CONSTRUCTOR, tagKey, type Scope } from './scope';
import { isCopier } from './traits';
import { qualified, unknownIn, unqualified, type RecordType, type Type } from './type';
import { spellArguments } from './typeNames';
import { known, lazy, quoted, Unknown } from './unknown';

export interface Field {
  /** Empty for an anonymous struct or union, and for an unnamed bit-field. */
  readonly name: string;
  readonly type: Type;
  readonly variable?: Variable;
  /** Absent for an anonymous struct or union. */
  readonly site?: Site;
  readonly bitWidth?: Code;
  readonly isPublic: boolean;
}

export interface Body {
  readonly syntax: RecordSyntax;
  /** Where the names of its bases are looked up: the enclosing scope, with any template parameters. */
  readonly outer: Scope;
}

export interface Instantiation {
  readonly entity: TemplateEntity;
  readonly arguments: readonly TemplateArgument[];
  /** Chooses among the template and its specializations. */
  readonly select: () => Body | undefined;
}

/** A struct, class or union, or one instance of a class template. Its methods throw Unknown. */
export class RecordDefinition {
  readonly type: RecordType = { kind: 'record', definition: this };
  /** The first template argument that is not known. */
  readonly unknownArgument?: Unknown;
  private given?: RecordSyntax;
  private captures?: readonly Field[];

  constructor(
    private readonly declaredAs: RecordSyntax['keyword'],
    readonly name: string,
    readonly outer: Scope,
    readonly template?: Instantiation,
  ) {
    for (const each of template?.arguments ?? NONE) {
      this.unknownArgument ??= each.kind === 'unknown' ? each.why : each.kind === 'type' ? unknownIn(each.type) : undefined;
    }
  }

  get keyword(): RecordSyntax['keyword'] {
    return this.given?.keyword ?? this.declaredAs;
  }

  get syntax(): RecordSyntax | undefined {
    return known(this.body)?.syntax;
  }

  get isDefinedHere(): boolean {
    return this.given !== undefined;
  }

  get qualifiedName(): string {
    return this.outer.qualify(
      this.template ? `${this.name}<${spellArguments(this.template.arguments, this.standardName !== undefined)}>` : this.name,
    );
  }

  /** `array` for `std::array<int, 3>`; undefined outside `std`. */
  get standardName(): string | undefined {
    return this.outer.qualify('') === 'std::' ? this.name : undefined;
  }

  /** Whether a name that is not found in it surely does not exist. The library model leaves out members, but no trait's result. */
  get listsAllMembers(): boolean {
    return this.listsAllMembersFor(this.outer.context.global);
  }

  /** The same for code in a scope. The model asks its own classes only what it has declared for them. */
  listsAllMembersFor(from: Scope): boolean {
    const isPartialModel = this.standardName !== undefined && (this.syntax?.members?.length ?? 0) > 0 && !from.isInLibrary;
    const isWhole = (): boolean => this.fields() && this.bases().every((base) => base.definition.listsAllMembersFor(from));
    return !isPartialModel && known(isWhole) === true;
  }

  /** @param captures The fields of a lambda's class, which has no syntax for them. */
  define(syntax: RecordSyntax, captures?: readonly Field[]): void {
    this.given = syntax;
    this.captures = captures;
  }

  readonly body = lazy((): Body => {
    if (this.given) return { syntax: this.given, outer: this.outer };
    const [elsewhere] = this.template
      ? NONE
      : outOfLineDefinitions(this.name, this.outer).filter(({ declarator }) => !declarator);
    const syntax = elsewhere?.declaration.specifiers.type;
    const body = syntax?.kind === 'record' ? { syntax, outer: elsewhere.scope } : this.template?.select();
    if (body?.syntax.members) return body;
    if (this.standardName) throw new Unknown(`The layout of ${quoted(this.qualifiedName)} depends on the C++ library.`);
    throw notDefined(this.outer.context, `${this.keyword} ${this.qualifiedName}`, Infinity);
  });

  readonly scope = lazy((): Scope => {
    const { syntax, outer } = this.body();
    const scope = outer.child('class', this.name);
    scope.record = this;
    if (this.name && outer.context.tokens.isCpp) {
      for (const key of [this.name, tagKey(this.name)]) {
        scope.add({ kind: 'type', name: this.name, at: -1, type: () => this.type, isTag: true }, key);
      }
    }
    for (const member of syntax.members ?? NONE) {
      declare(member, scope);
      const anonymous = member.kind === 'simple' && outer.context.tokens.isCpp ? anonymousMember(member, scope) : undefined;
      for (const variable of anonymous ? variablesIn(anonymous.definition) : NONE) scope.add(variable);
    }
    return scope;
  });

  readonly bases = lazy((): readonly RecordType[] => {
    const { syntax, outer } = this.body();
    return syntax.bases.flatMap(({ type, isExpansion }) =>
      (isExpansion ? expansionScopes(type, outer) : [outer]).map((scope) => {
        const base = unqualified(resolveType(type, scope));
        if (base.kind !== 'record') {
          throw base.kind === 'unknown' ? base.why.derived : new Unknown('One of its bases is no class.');
        }
        if (base.definition === this) throw new Unknown('It is its own base.');
        return base;
      }),
    );
  });

  readonly fields = lazy((): readonly Field[] => {
    if (this.captures) return this.captures;
    const { syntax } = this.body();
    const scope = this.scope();
    const gap = gapIn(scope.context, syntax);
    if (gap) throw gap.why;
    let isPublic = syntax.keyword !== 'class';
    return (syntax.members ?? NONE).flatMap((member): Field[] => {
      if (member.kind === 'access') isPublic = member.level === 'public';
      if (member.kind === 'invalid') {
        throw new Unknown(`A member of ${this.label} is not understood: ${quoted(scope.context.tokens.spelled(member))}.`);
      }
      return member.kind === 'simple' ? fieldsOf(member, scope, isPublic) : [];
    });
  });

  readonly layout = lazy((): Layout => layOut(this));

  /** For a reason. */
  get label(): string {
    return this.name ? quoted(this.qualifiedName) : `its ${this.keyword}`;
  }

  /** Those that it declares or inherits with `using`. */
  constructors(): readonly FunctionEntity[] {
    return this.outer.context.tokens.isCpp
      ? this.scope()
          .member(CONSTRUCTOR, Infinity)
          .filter((each) => each.kind === 'function')
          .filter((each) => each.owner === this || !isCopier(each))
      : NONE;
  }

  /** The bases that are written without any template parameter. */
  private readonly fixedBases = lazy((): readonly RecordType[] => {
    const { syntax, outer } = this.body();
    const { tokens } = outer.context;
    const isParameter = (token: number): boolean =>
      outer.enclosing((each) => each.own(tokens.text(token)).length > 0)?.kind === 'template';
    const isFixed = ({ start, end }: Span): boolean =>
      !Array.from({ length: end - start }, (_, index) => start + index).some(isParameter);
    return syntax.bases
      .flatMap(({ type }) => (isFixed(type) ? [resolveType(type, outer)] : []))
      .filter((base) => base.kind === 'record');
  });

  /** An unqualified name is not looked for in a base that depends on a template parameter. */
  inherited(key: string, isUnqualified = false): readonly Entity[] {
    for (const { definition } of known(isUnqualified ? this.fixedBases : this.bases) ?? NONE) {
      if (definition === this) continue;
      const found =
        definition.unknownArgument?.cause === 'dependent' ? NONE : (known(definition.scope)?.member(key, Infinity) ?? NONE);
      if (found.length > 0) return found;
    }
    return NONE;
  }
}

/** Also those of the anonymous members inside it. */
function variablesIn(record: RecordDefinition): Variable[] {
  return record
    .fields()
    .flatMap(({ name, type, variable }) => (!name && type.kind === 'record' ? variablesIn(type.definition) : (variable ?? [])));
}

export function isAnonymousMember(record: RecordDefinition): boolean {
  return (
    record.outer.record?.fields().some(({ name, type }) => !name && type.kind === 'record' && type.definition === record) === true
  );
}

function anonymousMember({ specifiers, declarators, heads }: SimpleDeclaration, scope: Scope): RecordType | undefined {
  const { type: specifier, words } = specifiers;
  if (declarators.length > 0 || heads.length > 0 || words.includes('friend') || words.includes('typedef')) return undefined;
  const { tokens, target } = scope.context;
  const isUnnamed = specifier?.kind === 'record' && !specifier.name;
  // Microsoft's C lets any struct type stand as an anonymous member.
  const type = isUnnamed || (!tokens.isCpp && target.abi === 'microsoft') ? resolveSpecifiers(specifiers, scope) : undefined;
  return type?.kind === 'record' ? type : undefined;
}

/** Through typedefs too. avr-libc writes `signed` in each of its own. */
function saysSigned({ type }: Specifiers, scope: Scope): boolean {
  if (type?.kind !== 'named') return type?.kind !== 'builtin' || type.words.includes('signed');
  if (scope.context.target.platform.architecture === 'avr' && /^int\w*\d_t$/.test(type.name.last.text)) return true;
  const declaration = known(() => lookUp(type.name, scope))?.find((each) => each.kind === 'type')?.declaration;
  return !declaration || declaration.start >= type.start || saysSigned(declaration.specifiers, scope);
}

function bitFieldType(site: Site): Type {
  const { target, types } = site.scope.context;
  const type = typeAt(site);
  const isPlain =
    target.unsignedBitFields && type.kind === 'integer' && type.isSigned && !saysSigned(site.declaration.specifiers, site.scope);
  return isPlain ? qualified(types.withSign(type, false), type) : type;
}

function fieldsOf(declaration: SimpleDeclaration, scope: Scope, isPublic: boolean): Field[] {
  const anonymous = anonymousMember(declaration, scope);
  if (anonymous) return [{ name: '', type: anonymous, isPublic }];
  if (declaration.heads.length > 0 || ['static', 'typedef', 'friend'].some((word) => hasWord({ declaration }, word))) return [];
  return declaration.declarators.flatMap((declarator): Field[] => {
    const name = declarator.name?.last.text ?? '';
    if (signatureOf(declarator)) {
      // What looks like a function without a return type is a macro from a header that was not read, and may hide fields.
      const isSpecial = declaration.specifiers.type || name === scope.name || /^(~|operator)/.test(name);
      if (!isSpecial || !scope.context.tokens.isCpp) throw notDefined(scope.context, name, declarator.start);
      return [];
    }
    const site = { declaration, declarator, scope };
    const variable = scope.own(name).find((each) => each.kind === 'variable');
    const type = declarator.bitWidth ? bitFieldType(site) : typeAt(site);
    return type.kind === 'function' ? [] : [{ name, type, variable, site, bitWidth: declarator.bitWidth, isPublic }];
  });
}
