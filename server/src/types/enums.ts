import type { EnumSyntax } from '../syntax/tree';
import { hasAttribute } from './attributes';
import type { ConstantEntity, IntegerValue, UnknownValue } from './entities';
import { gapIn, notDefined } from './missing';
import { resolveSpecifiers } from './resolve';
import type { Scope } from './scope';
import { integerOf, unqualified, type IntegerType, type Type } from './type';
import { attempt, lazy, Unknown } from './unknown';

export interface Enumerator {
  readonly name: string;
  readonly token: number;
  /** Throws Unknown. */
  readonly value: () => bigint;
}

const owners = new WeakMap<ConstantEntity, EnumDefinition>();

/** In C an enumerator's type is `int`, so its type does not tell. */
export function enumOf(entity: ConstantEntity): EnumDefinition | undefined {
  return owners.get(entity);
}

export class EnumDefinition {
  readonly scope: Scope;
  enumerators: readonly Enumerator[] = [];
  /** As each is seen inside the braces. Worked out in order, since most follow from the one before. */
  private readonly values: (IntegerValue | UnknownValue)[] = [];

  constructor(
    readonly name: string,
    private readonly outer: Scope,
    public syntax: EnumSyntax,
  ) {
    this.scope = outer.child('enum', name);
  }

  get isScoped(): boolean {
    return this.syntax.isScoped;
  }

  get isDefinedHere(): boolean {
    return this.syntax.enumerators !== undefined;
  }

  get qualifiedName(): string {
    return this.outer.qualify(this.name);
  }

  /** Throws Unknown. */
  readonly underlying = lazy((): IntegerType => {
    const { types, target } = this.outer.context;
    const fixed = this.fixedType();
    if (fixed) return fixed;
    if (target.abi === 'microsoft') return types.int;
    const [low, high] = this.extent();
    const isShort = target.shortEnums || hasAttribute(this.syntax.attributes, 'packed');
    return this.firstToHold(low, high, (type) => type.isSigned === low < 0n && (isShort || type.rank >= types.int.rank));
  });

  /** The type that its values have in arithmetic, before the usual promotion to `int`. Throws Unknown. */
  readonly promoted = lazy((): IntegerType => {
    const { types, tokens, target } = this.outer.context;
    if (!tokens.isCpp || this.fixedType() || target.abi === 'microsoft') return this.underlying();
    return this.firstToHold(...this.extent(), (type) => type.rank >= types.int.rank);
  });

  define(syntax: EnumSyntax, type: Type): void {
    this.syntax = syntax;
    this.enumerators = (syntax.enumerators ?? []).map(({ name, start, end }, index) => {
      const value = (usedAt: number): IntegerValue | UnknownValue => this.seenFrom(usedAt, index, type);
      const entity: ConstantEntity = { kind: 'constant', name, at: end, value };
      owners.set(entity, this);
      this.scope.add(entity);
      if (!syntax.isScoped) this.outer.add(entity);
      return { name, token: start, value: () => numberOf(this.valueOf(index)) };
    });
  }

  private fixedType(): IntegerType | undefined {
    const { underlying, isScoped } = this.syntax;
    if (!underlying) return isScoped ? this.outer.context.types.int : undefined;
    const type = unqualified(resolveSpecifiers(underlying, this.outer));
    if (type.kind !== 'integer') {
      throw type.kind === 'unknown' ? type.why.derived : new Unknown('An enum must rest on an integer type.');
    }
    return type;
  }

  private extent(): [bigint, bigint] {
    if (!this.isDefinedHere) throw notDefined(this.outer.context, `enum ${this.name}`, this.syntax.start);
    const gap = gapIn(this.outer.context, this.syntax);
    if (gap) throw gap.why;
    let [low, high] = [0n, 0n];
    for (const enumerator of this.enumerators) {
      const value = enumerator.value();
      [low, high] = [value < low ? value : low, value > high ? value : high];
    }
    return [low, high];
  }

  private firstToHold(low: bigint, high: bigint, isAllowed: (type: IntegerType) => boolean): IntegerType {
    const type = this.outer.context.types.integers.find((each) => isAllowed(each) && each.min <= low && high <= each.max);
    if (!type) throw new Unknown('No integer type holds all the values of its enum.');
    return type;
  }

  private seenFrom(usedAt: number, index: number, type: Type): IntegerValue | UnknownValue {
    const { tokens, types, target } = this.outer.context;
    const inner = this.valueOf(index);
    if (inner.kind === 'unknown' || (this.syntax.start <= usedAt && usedAt < this.syntax.end)) return inner;
    const value = target.abi === 'microsoft' && !this.syntax.underlying ? BigInt.asIntN(32, inner.value) : inner.value;
    const isInt = !tokens.isCpp && !this.syntax.underlying && types.int.min <= value && value <= types.int.max;
    return { kind: 'integer', type: isInt ? types.int : type, value };
  }

  private valueOf(index: number): IntegerValue | UnknownValue {
    while (this.values.length <= index) {
      const next = this.values.length;
      const value = attempt(() => this.compute(next));
      this.values[next] =
        value instanceof Unknown ? { kind: 'unknown', type: this.outer.context.types.int, why: value.derived } : value;
    }
    return this.values[index];
  }

  private compute(index: number): IntegerValue {
    const { context } = this.outer;
    const { value: code, start } = this.syntax.enumerators![index];
    const fixed = this.fixedType();
    if (code) {
      const given = context.constant(code.parsed, this.scope, fixed);
      const value = numberOf(given);
      const isInt = !fixed && !context.tokens.isCpp && context.types.int.min <= value && value <= context.types.int.max;
      return {
        kind: 'integer',
        type: isInt ? context.types.int : given.type.kind === 'enum' ? given.type.definition.promoted() : given.type,
        value,
      };
    }
    const gap = gapIn(context, { start: this.syntax.enumerators![index - 1]?.start ?? this.syntax.start, end: start + 1 });
    if (gap) throw gap.why;
    if (index === 0) return { kind: 'integer', type: fixed ?? context.types.int, value: 0n };
    const previous = this.values[index - 1];
    const value = numberOf(previous) + 1n;
    return {
      kind: 'integer',
      type: value <= integerOf(previous.type)!.max ? previous.type : this.firstToHold(0n, value, () => true),
      value,
    };
  }
}

function numberOf(value: IntegerValue | UnknownValue): bigint {
  if (value.kind === 'unknown') throw value.why;
  return value.value;
}
