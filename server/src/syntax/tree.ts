// The syntax tree. Every node is a span of token indices; whatever no question has needed yet stays unparsed.
import type { Span } from '../preprocess/tokenStream';

export interface Deferred<T> extends Span {
  readonly parsed: T;
}

export type Code = Deferred<Expression>;

/** Tokens that are a type or an expression, depending on what their names mean: `sizeof(x)`, `X<y>`. */
export interface Operand extends Span {
  readonly asType: TypeId | undefined;
  readonly asExpression: Expression;
  /** Followed by `...`, which the span leaves out. */
  readonly isExpansion: boolean;
}

export interface NamePart {
  /** An identifier, `~X`, `operator+`, or `operator` alone for a conversion. */
  readonly text: string;
  readonly token: number;
  readonly templateArguments?: readonly Operand[];
  /** The type of `operator T` or `decltype(e)::`. */
  readonly type?: TypeId;
}

export interface Name extends Span {
  readonly isGlobal: boolean;
  readonly qualifiers: readonly NamePart[];
  readonly last: NamePart;
}

export interface Attribute extends Span {
  /** Without underscores or a vendor prefix: `aligned`, `packed`, `section`; `alignas` for the keyword. */
  readonly name: string;
  readonly operands: readonly Operand[];
  /** A macro that is not defined. Its name is `unknown`, unless its spelling tells. */
  readonly isUnread?: boolean;
}

export type CastStyle = 'c' | 'static_cast' | 'reinterpret_cast' | 'const_cast' | 'dynamic_cast';

export type Expression = Span &
  (
    | { readonly kind: 'number' | 'character' | 'string' | 'this' | 'nullptr' | 'label-address' }
    | { readonly kind: 'boolean'; readonly value: boolean }
    | { readonly kind: 'name'; readonly name: Name }
    | { readonly kind: 'parentheses' | 'expansion'; readonly operand: Expression }
    | { readonly kind: 'unary' | 'postfix'; readonly operator: string; readonly operand: Expression }
    | { readonly kind: 'binary' | 'assignment'; readonly operator: string; readonly left: Expression; readonly right: Expression }
    | {
        readonly kind: 'conditional';
        readonly condition: Expression;
        readonly whenTrue?: Expression;
        readonly whenFalse: Expression;
      }
    | { readonly kind: 'call'; readonly callee: Expression; readonly items: readonly Expression[] }
    | { readonly kind: 'index'; readonly object: Expression; readonly index: Expression }
    | { readonly kind: 'member'; readonly object: Expression; readonly name: Name; readonly isArrow: boolean }
    | { readonly kind: 'cast'; readonly style: CastStyle; readonly type: TypeId; readonly operand: Expression }
    /** `T{…}`, `int(…)` and the compound literal `(T){…}`. `T(…)` with a named type is a `call`. */
    | { readonly kind: 'construct'; readonly type: TypeId; readonly initializer: Expression }
    /** `{…}`, read by ListScanner. */
    | { readonly kind: 'list'; readonly names: NameScope }
    /** `(a, b)` as an initializer. */
    | { readonly kind: 'arguments'; readonly items: readonly Expression[] }
    /** A keyword whose operands may be types: `sizeof`, `sizeof...`, `alignof`, `__builtin_offsetof`, `__is_same`. */
    | { readonly kind: 'query'; readonly keyword: string; readonly operands: readonly Operand[] }
    | {
        readonly kind: 'generic';
        readonly subject: Code;
        readonly choices: readonly { readonly type?: TypeId; readonly value: Code }[];
      }
    | { readonly kind: 'fold'; readonly operator: string; readonly left?: Expression; readonly right?: Expression }
    | { readonly kind: 'new'; readonly type: TypeId; readonly initializer?: Expression; readonly placement?: Code }
    | { readonly kind: 'lambda'; readonly captures: readonly Capture[]; readonly declaration: SimpleDeclaration }
    /** A `requires` expression, or the definition of a concept. */
    | { readonly kind: 'requires'; readonly signature?: Derivation; readonly requirements: readonly Requirement[] }
    | { readonly kind: 'statements'; readonly body: Block }
    | { readonly kind: 'invalid'; readonly reason: string }
  );

export type ExpressionOf<K extends Expression['kind']> = Narrow<Expression, K>;
type Narrow<T, K> = T extends { readonly kind: infer Kinds } ? (K extends Kinds ? T : never) : never;

/** The type or code must make sense, and the constraint hold. */
export interface Requirement {
  readonly type?: TypeId;
  readonly code?: Code;
  readonly constraint?: Code;
  readonly isNoexcept?: boolean;
}

export interface Capture {
  /** Absent for the default, `[=]` or `[&]`. */
  readonly name?: string;
  readonly byReference: boolean;
  readonly value?: Code;
}

/** What the parser knows of names: only enough to tell declarations, casts and template arguments from expressions. */
export interface NameScope {
  readonly parent?: NameScope;
  roles?: Map<string, number>;
  /** Those from declarations that an edit left alone, shared with other versions of the file. */
  keptRoles?: ReadonlyMap<string, number>;
  /** Where it is set, receives each role as it is added. */
  journal?: NotedName[];
  /** Like the journal, but also with the roles that were known already. */
  heard?: NotedName[];
}

export interface NotedName {
  readonly name: string;
  readonly role: number;
}

export interface RecordSyntax extends Span {
  readonly kind: 'record';
  readonly keyword: 'struct' | 'class' | 'union';
  readonly name?: Name;
  readonly attributes: readonly Attribute[];
  readonly bases: readonly {
    readonly type: TypeId;
    readonly access?: string;
    readonly isVirtual: boolean;
    readonly isExpansion: boolean;
  }[];
  readonly members?: readonly Declaration[];
  readonly isFinal?: boolean;
  /** It has members, none of which defines a type. Reading `members` parses them. */
  readonly isFlat?: boolean;
}

export interface EnumeratorSyntax extends Span {
  readonly name: string;
  readonly value?: Code;
}

export interface EnumSyntax extends Span {
  readonly kind: 'enum';
  readonly name?: Name;
  readonly isScoped: boolean;
  readonly attributes: readonly Attribute[];
  readonly underlying?: Specifiers;
  readonly enumerators?: readonly EnumeratorSyntax[];
}

export type TypeSpecifier =
  | RecordSyntax
  | EnumSyntax
  | (Span &
      (
        | { readonly kind: 'builtin'; readonly words: readonly string[] }
        | { readonly kind: 'named'; readonly name: Name }
        | { readonly kind: 'auto'; readonly isDecltype: boolean; readonly concept?: Name }
        | { readonly kind: 'computed'; readonly keyword: string; readonly operand: Operand }
      ));

export interface Specifiers extends Span {
  /** Storage classes, qualifiers and the like, in their standard spelling: `static`, `const`, `thread_local`. */
  readonly words: readonly string[];
  readonly type?: TypeSpecifier;
  readonly attributes: readonly Attribute[];
}

export interface Parameter extends TypeId {
  readonly defaultValue?: Code;
}

export interface ParameterList {
  readonly parameters: readonly Parameter[];
  readonly isVariadic: boolean;
}

export type Derivation = Span &
  (
    | { readonly kind: 'pointer'; readonly words: readonly string[]; readonly memberOf?: Name }
    | { readonly kind: 'reference'; readonly isRvalue: boolean }
    | { readonly kind: 'array'; readonly length?: Code }
    | {
        readonly kind: 'function';
        readonly list: Deferred<ParameterList>;
        readonly words: readonly string[];
        readonly returns?: TypeId;
        /** From `noexcept` or `throw(…)`. */
        readonly noexcept?: Code | boolean;
      }
  );

export interface Declarator extends Span {
  readonly name?: Name;
  /** In the order in which they apply to the specifiers' type: `*a[2][3]` gives pointer, `[3]`, `[2]`. */
  readonly derivations: readonly Derivation[];
  /** An identifier that can only be an undefined macro, such as `PROGMEM`, is the attribute `unknown`. */
  readonly attributes: readonly Attribute[];
  readonly isPack: boolean;
  /** The names of a structured binding. */
  readonly bindings?: readonly string[];
}

export interface TypeId extends Span {
  readonly specifiers: Specifiers;
  readonly declarator: Declarator;
}

/** The span takes in the `=`. */
export interface Initializer extends Span {
  readonly form: 'equals' | 'braces' | 'parentheses';
  readonly value: Code;
}

export interface FunctionBody {
  readonly block: Block;
  readonly memberInitializers: readonly { readonly name: Name; readonly value: Code }[];
}

/** The span ends before the initializer or body. */
export interface InitDeclarator extends Declarator {
  readonly initializer?: Initializer;
  readonly bitWidth?: Code;
  readonly body?: FunctionBody;
  readonly definedAs?: 'default' | 'delete' | 'pure';
}

export interface TemplateParameter extends Span {
  readonly kind: 'type' | 'value' | 'template';
  readonly name?: string;
  readonly isPack: boolean;
  /** The type of a value parameter. */
  readonly type?: TypeId;
  readonly defaultValue?: Operand;
}

export interface TemplateHead extends Span {
  readonly parameters: readonly TemplateParameter[];
}

/** Variables, functions, types and aliases; `using X = T` is a `typedef`. The span takes in template heads and `;`. */
export interface SimpleDeclaration extends Span {
  readonly kind: 'simple';
  readonly heads: readonly TemplateHead[];
  /** `requires` clauses, and the concepts of its template parameters. */
  readonly constraints: readonly Code[];
  readonly specifiers: Specifiers;
  readonly declarators: readonly InitDeclarator[];
}

export type Declaration =
  | SimpleDeclaration
  | (Span &
      (
        | {
            readonly kind: 'namespace';
            readonly name?: string;
            readonly isInline: boolean;
            readonly members: readonly Declaration[];
          }
        | { readonly kind: 'linkage'; readonly members: readonly Declaration[] }
        | { readonly kind: 'namespace-alias'; readonly alias: string; readonly name: Name }
        | { readonly kind: 'using' | 'using-all'; readonly name: Name; readonly isExpansion: boolean }
        | { readonly kind: 'access'; readonly level: string }
        | { readonly kind: 'assertion'; readonly condition: Code }
        | { readonly kind: 'empty' | 'invalid' }
      ));

export interface Block extends Span {
  readonly kind: 'block';
  readonly statements: Deferred<readonly Statement[]>;
}

/** A `condition` is a declaration or an expression statement. */
export type Statement =
  | Block
  | Declaration
  | (Span &
      (
        | { readonly kind: 'expression'; readonly code: Code }
        | {
            readonly kind: 'if';
            readonly init?: Statement;
            readonly condition: Statement;
            readonly body: Statement;
            readonly otherwise?: Statement;
          }
        | {
            readonly kind: 'switch' | 'while' | 'do';
            readonly init?: Statement;
            readonly condition: Statement;
            readonly body: Statement;
          }
        | {
            readonly kind: 'for';
            readonly init?: Statement;
            readonly condition?: Statement;
            readonly step?: Code;
            readonly body: Statement;
          }
        | {
            readonly kind: 'for-range';
            readonly init?: Statement;
            readonly variable: SimpleDeclaration;
            readonly range: Code;
            readonly body: Statement;
          }
        | { readonly kind: 'case'; readonly first?: Code; readonly last?: Code; readonly body: Statement }
        | { readonly kind: 'label'; readonly body: Statement }
        | { readonly kind: 'try'; readonly body: Statement; readonly handlers: readonly Block[] }
        | { readonly kind: 'return'; readonly code?: Code }
        | { readonly kind: 'break' | 'continue' | 'goto' | 'asm' }
      ));

export type StatementOf<K extends Statement['kind']> = Narrow<Statement, K>;
