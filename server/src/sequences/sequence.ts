// The values language: what it needs to know about an array, and what it gives back.
//
//   resolve.ts    resolveSequence(spec, context): Sequence       throws a Refusal
//                 previewSequence(spec, context): string         the same checks on a sample, cheap on every keystroke
//   literals.ts   numberLiteral(value, place, radix?): string    any number as an initializer of the element
//   recipe.ts     recipeComment(spec): string
//                 findRecipe(text, declarationStart): Recipe | undefined
//   catalogue.ts  suggestionsFor(context): Suggestion[]

import type { SourceText } from '../base/host';
import type { TextRange } from '../base/text';
import type { Dialect } from '../targets/dialect';
import type { Target } from '../targets/target';
import type { Parts } from './formula/namedParts';

export interface Enumerator {
  /** Without any qualifier. */
  readonly name: string;
  /** How to write it at the array's declaration, such as `Color::red`, where the name alone will not do. */
  readonly spelling?: string;
  readonly value: bigint;
}

export interface IntegerElement {
  readonly kind: 'integer';
  readonly spelling: string;
  readonly bits: number;
  readonly signed: boolean;
  /** Plain `char` and the wide character types; not `uint8_t`. */
  readonly isCharacter?: boolean;
  readonly isBool?: boolean;
  /** Of a bit-field. */
  readonly width?: number;
  /** Present for an enum. `std::byte` is an enum without any. */
  readonly enumerators?: readonly Enumerator[];
}

export interface FloatElement {
  readonly kind: 'float';
  readonly spelling: string;
  /** The type behind any typedef. */
  readonly name: 'float' | 'double' | 'long double';
  readonly bits: number;
}

/** `other` is a struct, a class or a type that depends on a template parameter. */
export interface OpaqueElement {
  readonly kind: 'pointer' | 'other';
  readonly spelling: string;
}

/** The innermost element. `spelling` is its type without top-level qualifiers, fit for a cast: `uint8_t`, `const char *`. */
export type Element = IntegerElement | FloatElement | OpaqueElement;

/** With neither field it is an open `[]`, which only the first dimension can be. */
export interface Dimension {
  /** Absent where it depends on a template parameter or a run-time value. */
  readonly length?: number;
  /** As the source spells it: `16`, `N + 1`, `length`. */
  readonly text?: string;
}

export interface IntegerType {
  readonly bits: number;
  readonly signed: boolean;
}

/** What an expression from the file stands for. */
export interface Constant {
  /** How to write it inside a formula: a macro may need parentheses. */
  readonly operand?: string;
  /** A bigint for integers and enumerators, a number for floats. Absent for a template parameter, a variable or an object. */
  readonly value?: bigint | number;
  /** For an integer or an unscoped enumerator, even without a value. Generated code casts what has none. */
  readonly type?: IntegerType;
}

/** What decides how a value is spelled. */
export interface Place {
  readonly element: Element;
  readonly dialect: Dialect;
  readonly target: Target;
}

/** Names that stand for a formula whose values are integers or floats. No program may use them. */
export const PLACEHOLDERS = { integer: '__integer_formula', float: '__float_formula' };

/** In code, it stands for the array that is being filled, which only the style can name. */
export const FILLED_ARRAY = '__filled_array';

/** Another array of the program, whose initial values are read. */
export interface SourceTable {
  /** Outermost first. */
  readonly lengths: readonly number[];
  /** Undefined for what is no known number. */
  valueAt(index: number): bigint | number | undefined;
  /** A sentence on why code that reads it might get other values. */
  readonly whyNoCode?: string;
}

/** A number or a string among the parts of an element. */
export interface Field {
  /** With its path, such as `origin.x` or `gains[1]`. Empty for the element itself. */
  readonly name: string;
  /** Set for a string: what stands before its opening quote. */
  readonly prefix?: string;
}

export interface Initializer {
  readonly text: string;
  /** The field or parameter that each placeholder goes to, in order. */
  readonly slots: readonly Element[];
}

export interface SequenceContext extends Place {
  /** Outermost first; at least one. */
  readonly dimensions: readonly Dimension[];
  /** Evaluates a C expression in the array's scope. Undefined when it names something that is not declared there. */
  constant(text: string): Constant | undefined;
  /** The same for an expression that the user gave. Throws a Refusal unless it is valid there, and is a number. */
  number(text: string): Constant & { readonly needsCast?: boolean };
  /** The text as a valid initializer of the element, or a Refusal. It may hold `PLACEHOLDERS` in the place of formulas. */
  initializer(text: string): Initializer;
  /** In order of declaration. Undefined when `name` is no enum. */
  enumerators(name: string): readonly Enumerator[] | undefined;
  /** Undefined when `name` is no array. Throws a Refusal for one whose values cannot be relied on. */
  table(name: string): SourceTable | undefined;
  /** The code units of the string that an expression stands for, without its NUL. */
  characters(text: string): readonly number[] | undefined;
  /** In the order that a list gives them. Undefined for a class with constructors. */
  fields(): readonly Field[] | undefined;
  /** Words that may be names in the file, for a suggestion. */
  words(): Iterable<string>;
  /** These throw a Refusal for a file that cannot be read, or is outside the workspace. */
  readFile(name: string): Uint8Array;
  readText(name: string): SourceText;
  /** What `csv(clipboard)` reads. */
  readonly clipboard?: string;
  /** Whether string literals must do without characters beyond ASCII. */
  needsAscii?(): boolean;
  readonly parts?: Parts;
}

export type Radix = 'decimal' | 'hex' | 'octal' | 'binary' | 'character';

/**
 * A bigint for an integer element; a number, already rounded to the type, for a float; the contents of a string literal;
 * or undefined where only the compiler knows, as for `{"key", 0}` or `std::nullopt`.
 */
export type Value = bigint | number | string | undefined;

export interface CodeRequest {
  /** One for each dimension: a name, or an expression in parentheses. */
  readonly indices: readonly string[];
  readonly indexType: 'int' | 'long' | 'size_t';
  /** For C++11 constexpr and pack expansions: loops become recursive `helpers`, and there are no `statements`. */
  readonly expressionOnly?: boolean;
  /** For a macro: a named part is written out wherever it is used. */
  readonly inlinesParts?: boolean;
  /** A name like `wanted` that collides with nothing, for a local or a helper. */
  freshName(wanted: string): string;
}

/** Source that computes one element. In every line, each leading tab stands for one level of indentation. */
export interface ElementCode {
  /** Whole `constexpr` functions, to stand before the expression; a class needs `static` in front of each. */
  readonly helpers: readonly (readonly string[])[];
  /** Lines to run before the expression, at the start of a block of their own. */
  readonly statements: readonly string[];
  /** Converts to the element without narrowing. It is a braced list only where the user gave one. */
  readonly expression: string;
  /** Header names without brackets: `math.h`, `cstdint`. */
  readonly includes: readonly string[];
  /** The first C++ standard in which it is a constant expression. Absent if it calls the likes of `sin`. */
  readonly constexprSince?: 2011 | 2014;
  /** Whether it names `FILLED_ARRAY`, and so must run for the elements in their order. */
  readonly readsEarlier?: boolean;
  /** About how many statements its loops run, where that is more than a pass over the bits of a word. */
  readonly rounds?: number;
  /** For each index, whether the code reads it. An unread parameter should go unnamed. */
  readonly usesIndex: readonly boolean[];
}

export interface Sequence {
  readonly kind: 'constant' | 'range' | 'list' | 'cycle' | 'formula' | 'preset';
  /** The context's, with an open first one decided. */
  readonly dimensions: readonly Dimension[];
  /** Elements over all dimensions. Absent when a dimension has no number. */
  readonly count?: number;
  /** Whether `valueAt` and `literalAt` work. If not, the values depend on a template parameter and only `code` can write them. */
  readonly isConcrete: boolean;
  /** The index is flat, in memory order. */
  valueAt(index: number): Value;
  /** An initializer that neither warns nor narrows. Without a radix, or for a name, it is spelled as the user did. */
  literalAt(index: number, radix?: Radix): string;
  /** Set where the innermost dimension holds text: the string literal for each of its rows. */
  readonly strings?: readonly string[];
  /** For the values of a picture: how they look, as a PNG file in base64. */
  picture?(): string;
  /** How many values belong on one line, such as those of a picture's row. */
  readonly rowLength?: number;
  /** The radix that the spec implies: hex for a CRC, `character` for `'a'..'z'`. Absent when the file's own should be kept. */
  readonly radix?: Radix;
  /** Headers that `literalAt`, `uniform` and `iotaStart` need. */
  readonly includes: readonly string[];
  /** Set when one value stands for all elements. */
  readonly uniform?: { readonly value: Value; readonly text: string };
  /** Set when each element is one more than the last: the first, of a type that `std::iota` can count in. */
  readonly iotaStart?: string;
  /** For values that are not concrete: the names that they depend on, and the values where each of those stands for `TRIAL`. */
  readonly trial?: { readonly symbols: readonly string[]; valueAt(index: number): Value };
  /** Where the values were spelled out rather than computed: the initializers, which repeat if the array is longer. */
  readonly items?: readonly string[];
  /** The spec to keep in a recipe comment above baked values. */
  readonly recipe?: string;
  /** Throws a Refusal where only a literal can hold the values, as for `file(...)`. */
  code(request: CodeRequest): ElementCode;
}

/** A recipe comment; the range is the whole comment. */
export interface Recipe extends TextRange {
  readonly spec: string;
}

/** A form or preset, with an example that is valid for the array. */
export interface Suggestion {
  readonly title: string;
  readonly example: string;
  readonly explanation: string;
}
