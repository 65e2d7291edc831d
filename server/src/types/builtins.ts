import type { FloatLayout, ScalarLayout, Target } from '../targets/target';
import {
  innermost,
  unknownType,
  VOID,
  type FloatType,
  type IntegerType,
  type PointerType,
  type ReferenceType,
  type Type,
} from './type';
import { quoted, Unknown } from './unknown';

const BYTE = { size: 1, align: 1 };
const HALF: FloatLayout = { size: 2, align: 2, format: 'binary16' };
const QUAD: FloatLayout = { size: 16, align: 16, format: 'binary128' };
const SIGNED_NAMES = ['signed char', 'short', 'int', 'long', 'long long', '__int128'];

export function integerType(
  name: string,
  layout: ScalarLayout,
  isSigned: boolean,
  rank: number,
  bits = layout.size * 8,
): IntegerType {
  const { size, align, preferredAlign } = layout;
  const limit = 1n << BigInt(isSigned ? bits - 1 : bits);
  return {
    kind: 'integer',
    name,
    size,
    align,
    preferredAlign,
    bits,
    isSigned,
    rank,
    min: isSigned ? -limit : 0n,
    max: limit - 1n,
  };
}

/** The language's own types, as one target lays them out. */
export class BuiltinTypes {
  readonly bool: IntegerType;
  readonly char: IntegerType;
  readonly int: IntegerType;
  readonly size: IntegerType;
  readonly ptrdiff: IntegerType;
  readonly double: FloatType;
  readonly nullptr: PointerType;
  /** `signed char` up to the widest, each followed by its unsigned twin. */
  readonly integers: IntegerType[] = [];
  private readonly byName = new Map<string, Type>([['void', VOID]]);
  private readonly byWords = new WeakMap<readonly string[], Type>();
  private readonly pointers = new WeakMap<Type, PointerType>();

  constructor(
    private readonly target: Target,
    isCpp: boolean,
  ) {
    [BYTE, target.short, target.int, target.long, target.longLong, target.int128].forEach((layout, index) => {
      const name = SIGNED_NAMES[index];
      if (layout) {
        this.integers.push(
          integerType(name, layout, true, index + 1),
          integerType(`unsigned ${name.replace('signed ', '')}`, layout, false, index + 1),
        );
      }
    });
    this.bool = integerType('bool', BYTE, false, 0, 1);
    this.char = integerType('char', BYTE, target.charIsSigned, 1);
    for (const type of [...this.integers, this.bool, this.char]) this.byName.set(type.name, type);

    // Its rank lies between those of `int` and `long`.
    for (const name of target.platform.architecture === 'avr' ? ['__int24', 'unsigned __int24'] : []) {
      this.byName.set(name, integerType(name, { size: 3, align: 1 }, name === '__int24', 3.5));
    }

    const characters = {
      wchar_t: target.wcharType,
      char8_t: 'unsigned char',
      char16_t: target.char16Type,
      char32_t: target.char32Type,
    };
    for (const [name, like] of Object.entries(characters)) {
      this.byName.set(name, { ...this.integer(like), ...(isCpp ? { name } : { alias: name }) });
    }
    const floats = {
      '_Float16': HALF,
      'float': target.float,
      'double': target.double,
      'long double': target.longDouble,
      '__float128': QUAD,
    };
    Object.entries(floats).forEach(([name, layout], rank) => this.byName.set(name, { kind: 'float', name, ...layout, rank }));
    this.byName.set('__builtin_va_list', { kind: 'opaque', name: 'va_list', ...target.vaList });

    this.int = this.integer('int');
    this.size = { ...this.integer(target.sizeType), alias: 'size_t' };
    this.ptrdiff = this.integer(target.ptrdiffType);
    this.double = this.named('double') as FloatType;
    this.nullptr = { ...this.pointerTo(VOID), isNull: true };
  }

  named(name: string): Type {
    return (
      this.byName.get(name) ??
      unknownType(new Unknown(`The type ${quoted(name)} is not understood on ${this.target.name}.`), name)
    );
  }

  integer(name: string): IntegerType {
    return this.byName.get(name) as IntegerType;
  }

  /** The standard type of the same rank with the given sign. */
  withSign(type: IntegerType, isSigned: boolean): IntegerType {
    if (type.size === 3) return this.integer(isSigned ? '__int24' : 'unsigned __int24');
    return this.integers[2 * (Math.max(type.rank, 1) - 1) + (isSigned ? 0 : 1)];
  }

  pointerTo(target: Type): PointerType {
    let pointer = this.pointers.get(target);
    const reachesAll = innermost(target).addressSpace === '__memx' && this.target.platform.architecture === 'avr';
    const layout = reachesAll ? { size: 3, align: 1 } : this.target.pointer;
    if (!pointer) this.pointers.set(target, (pointer = { kind: 'pointer', target, ...layout }));
    return pointer;
  }

  pointerToMember(owner: Type, type: Type): Type {
    const { abi, pointer } = this.target;
    if (owner.kind !== 'record' && owner.kind !== 'unknown') {
      return unknownType(new Unknown('Only a class has members.', 'invalid'));
    }
    if (abi === 'microsoft') return unknownType(new Unknown('The size of a pointer to a member depends on its class here.'));
    return type.kind === 'function'
      ? {
          kind: 'opaque',
          name: 'pointer to member function',
          size: 2 * pointer.size,
          align: pointer.align,
          member: { owner, type },
        }
      : { kind: 'opaque', name: 'pointer to member', ...pointer, zeroByte: 0xff, member: { owner, type } };
  }

  referenceTo(target: Type, isRvalue = false): ReferenceType {
    if (target.kind === 'reference') return isRvalue ? target : { ...target, isRvalue };
    return { kind: 'reference', target, isRvalue, ...this.target.pointer };
  }

  /** Type keywords in any order, such as `long unsigned int`. */
  fromWords(words: readonly string[]): Type {
    let type = this.byWords.get(words);
    if (!type) this.byWords.set(words, (type = this.combine(words)));
    return type;
  }

  private combine(words: readonly string[]): Type {
    if (words.includes('_Complex')) {
      const part = words.length > 1 ? this.combine(words.filter((word) => word !== '_Complex')) : this.double;
      return part.kind === 'float'
        ? { kind: 'opaque', name: `${part.name} _Complex`, size: 2 * part.size, align: part.align }
        : this.named(words.join(' '));
    }
    const isUnsigned = words.includes('unsigned') || words.includes('__uint128_t') || words.includes('__uint24');
    const rest = words
      .filter((word) => word !== 'signed' && word !== 'unsigned' && word !== 'int')
      .sort()
      .reverse()
      .join(' ');
    const name = { '': 'int', '__int64': 'long long', '__uint128_t': '__int128', '__uint24': '__int24' }[rest] ?? rest;
    return this.named(isUnsigned ? `unsigned ${name}` : name === 'char' && words.includes('signed') ? 'signed char' : name);
  }
}
