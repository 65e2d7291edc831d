import type { TemplateParameter } from '../syntax/tree';
import type { TemplateArgument } from './entities';
import type { RecordDefinition } from './records';
import { packExpandedBy, placeholderIn, type Bindings } from './templateParameters';
import { isSameArgument } from './templates';
import { innermost, isSameType, qualified, unknownType, unqualified, type ArrayType, type Type } from './type';
import { Unknown } from './unknown';

/**
 * Finds the arguments that make a pattern equal to a type. A pattern is a type resolved with placeholders for the parameters;
 * what depends on them in any other way is passed over. Each method returns whether they can match, and throws Unknown where
 * that cannot be told.
 */
export class Deduction {
  constructor(
    private readonly parameters: readonly TemplateParameter[],
    readonly bindings: Bindings = new Map(),
  ) {}

  /** With `loosely`, as for a call's argument: the pattern may be more const, or a base. */
  matchType(pattern: Type, actual: Type, loosely = false): boolean {
    if (pattern.kind === 'unknown' && pattern.applied && this.deduces(pattern.applied.template)) {
      if (actual.kind === 'unknown' && actual.why.cause !== 'dependent') throw actual.why.derived;
      const instance =
        actual.kind === 'record' && (loosely || !actual.isConst === !pattern.isConst) ? actual.definition.template : undefined;
      return (
        instance !== undefined &&
        this.bind(pattern.applied.template, { kind: 'template', template: instance.entity }) &&
        this.matchArguments(pattern.applied.arguments, instance.arguments)
      );
    }
    if (pattern.kind === 'unknown') {
      if (!this.deduces(pattern.why)) return !pattern.why.parameter || isSameType(pattern, actual, loosely);
      const held = innermost(actual);
      if (!loosely && ((pattern.isConst && !held.isConst) || (pattern.isVolatile && !held.isVolatile))) return false;
      const rest = { isConst: held.isConst && !pattern.isConst, isVolatile: held.isVolatile && !pattern.isVolatile };
      return this.bind(pattern.why, {
        kind: 'type',
        type: pattern.isConst || pattern.isVolatile ? qualified(unqualified(actual), rest) : actual,
      });
    }
    if (actual.kind === 'unknown' && actual.why.cause !== 'dependent') throw actual.why.derived;
    if (!loosely && (!pattern.isConst !== !actual.isConst || !pattern.isVolatile !== !actual.isVolatile)) return false;
    switch (pattern.kind) {
      case 'pointer':
        return (
          actual.kind === 'pointer' &&
          !actual.isNull === !pattern.isNull &&
          this.matchType(pattern.target, actual.target, loosely)
        );
      case 'reference':
        return (
          actual.kind === 'reference' && pattern.isRvalue === actual.isRvalue && this.matchType(pattern.target, actual.target)
        );
      case 'array':
        return (
          actual.kind === 'array' &&
          this.matchLength(pattern.length, actual.length) &&
          this.matchType(pattern.element, actual.element, loosely)
        );
      case 'function': {
        const asArguments = (types: readonly Type[]): TemplateArgument[] =>
          types.map((type) => ({
            kind: 'type',
            type,
            expands: type.kind === 'reference' ? placeholderIn({ kind: 'type', type: type.target })?.parameter : undefined,
          }));
        return (
          actual.kind === 'function' &&
          pattern.ending === actual.ending &&
          (pattern.isNoexcept?.() ? actual.isNoexcept?.() === true : loosely || !actual.isNoexcept?.()) &&
          this.matchType(pattern.returns, actual.returns) &&
          this.matchArguments(asArguments(pattern.parameters()), asArguments(actual.parameters()))
        );
      }
      case 'record':
        return actual.kind === 'record' && this.matchRecord(pattern.definition, actual.definition, loosely);
      case 'opaque':
        if (!pattern.member || actual.kind !== 'opaque' || !actual.member) return isSameType(pattern, actual, true);
        return (
          this.matchType(pattern.member.owner, actual.member.owner) &&
          this.matchType(pattern.member.type, actual.member.type, loosely)
        );
      default:
        return isSameType(pattern, actual, true);
    }
  }

  matchLength(pattern: ArrayType['length'], actual: ArrayType['length']): boolean {
    if (!(pattern instanceof Unknown) || actual === undefined) return pattern === actual;
    if (!this.deduces(pattern)) return true;
    const type = unknownType(pattern.derived);
    return this.bind(
      pattern,
      actual instanceof Unknown ? { kind: 'unknown', type, why: actual } : { kind: 'integer', type, value: BigInt(actual) },
    );
  }

  matchArguments(patterns: readonly TemplateArgument[], actuals: readonly TemplateArgument[]): boolean {
    for (const [index, pattern] of patterns.entries()) {
      const why = placeholderIn(pattern);
      const pack = packExpandedBy(pattern);
      if (pack && this.parameters.includes(pack)) {
        return this.matchPack([pack], actuals.slice(index), (each, actual) => each.matchArgument(pattern, actual));
      }
      const isWholePack = index < actuals.length && placeholderIn(actuals[index])?.parameter?.isPack;
      if (index >= actuals.length || (isWholePack && why?.parameter) || !this.matchArgument(pattern, actuals[index])) {
        return false;
      }
    }
    return patterns.length === actuals.length;
  }

  /** Matches one pattern against each of several things, collecting an item for every pack from each. */
  matchPack<T>(
    packs: readonly TemplateParameter[],
    actuals: readonly T[],
    matchOne: (deduction: Deduction, actual: T) => boolean,
  ): boolean {
    const earlier = packs.map((pack) => this.bindings.get(pack));
    const collected = packs.map((): TemplateArgument[] => []);
    for (const actual of actuals) {
      for (const pack of packs) this.bindings.delete(pack);
      if (!matchOne(this, actual)) return false;
      packs.forEach((pack, index) => collected[index].push(...(this.bindings.get(pack) ?? [])));
    }
    packs.forEach((pack, index) => this.bindings.set(pack, collected[index]));
    return earlier.every(
      (items, index) =>
        !items ||
        (items.length === collected[index].length && items.every((item, at) => isSameArgument(item, collected[index][at]))),
    );
  }

  private matchArgument(pattern: TemplateArgument, actual: TemplateArgument): boolean {
    const why = placeholderIn(pattern);
    if (pattern.kind === 'type' && actual.kind === 'type') return this.matchType(pattern.type, actual.type);
    if (why) return this.deduces(why) ? this.bind(why, actual) : !why.parameter || why === placeholderIn(actual);
    if (actual.kind === 'unknown' && actual.why.cause !== 'dependent') throw actual.why.derived;
    return isSameArgument(pattern, actual);
  }

  private matchRecord(pattern: RecordDefinition, actual: RecordDefinition, orBase: boolean): boolean {
    if (pattern === actual && !pattern.unknownArgument) return true;
    if (pattern.template && pattern.template.entity.instances === actual.template?.entity.instances) {
      const before = new Map(this.bindings);
      if (this.matchArguments(pattern.template.arguments, actual.template.arguments)) return true;
      this.bindings.clear();
      for (const [parameter, items] of before) this.bindings.set(parameter, items);
    }
    return orBase && !actual.unknownArgument && actual.bases().some((base) => this.matchRecord(pattern, base.definition, true));
  }

  private deduces({ parameter }: Unknown): boolean {
    return parameter !== undefined && this.parameters.includes(parameter);
  }

  private bind({ parameter }: Unknown, argument: TemplateArgument): boolean {
    const [earlier] = this.bindings.get(parameter!) ?? [];
    if (!earlier) this.bindings.set(parameter!, [argument]);
    return !earlier || isSameArgument(earlier, argument);
  }
}
