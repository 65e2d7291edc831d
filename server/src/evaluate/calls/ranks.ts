// The kinds of implicit conversion, and which of two is better.
import { innermost, isConstType, isSameType, type PointerType, type Type } from '../../types/type';
import { Unknown } from '../../types/unknown';

export enum Step {
  Exact,
  Promotion,
  Conversion,
  UserDefined,
  Ellipsis,
}

export interface Rank {
  readonly step: Step;
  /** Breaks a tie between two conversions of the same step, where both have one; lower is better. */
  readonly distance?: number;
  /** The result, where it is a pointer. Of two that differ only in qualifiers, the one that adds fewer is better. */
  readonly pointer?: PointerType;
  readonly addsQualifier?: boolean;
  /** What is bound. `isRvalue` is left out where it makes no difference. */
  readonly reference?: { readonly target: Type; readonly isRvalue?: boolean };
  /** The constructor, conversion function or aggregate that is used, and the conversion that follows it. */
  readonly through?: { readonly means: object; readonly then: Rank };
  /** A braced list becomes a `std::initializer_list`, which wins over anything else that it could initialize. */
  readonly isList?: boolean;
  /** A braced list gives the one object of a class in it. */
  readonly isOnlyItem?: boolean;
}

export const EXACT: Rank = { step: Step.Exact };

/** Negative where `a` is better, and 0 where neither is. */
export function compareRanks(a: Rank, b: Rank): number {
  if ((a.isList && b.isOnlyItem) || (b.isList && a.isOnlyItem)) {
    throw new Unknown('Compilers differ in whether one object in braces is a list.');
  }
  if (!a.isList !== !b.isList) return a.isList ? -1 : 1;
  if (a.step !== b.step) return a.step - b.step;
  if (a.step === Step.UserDefined) {
    return a.through && a.through.means === b.through?.means ? compareRanks(a.through.then, b.through.then) : 0;
  }
  const byDistance = a.distance === undefined || b.distance === undefined ? 0 : a.distance - b.distance;
  const byLength = Number(a.addsQualifier ?? false) - Number(b.addsQualifier ?? false);
  const byQualifiers = byLength || (a.pointer && b.pointer ? compareQualifiers(a.pointer.target, b.pointer.target) : 0);
  if (byDistance || byQualifiers || !a.reference || !b.reference) return byDistance || byQualifiers;
  const [ours, theirs] = [a.reference.isRvalue, b.reference.isRvalue];
  const byCategory = ours === undefined || theirs === undefined ? 0 : Number(theirs) - Number(ours);
  return byCategory || compareQualifiers(a.reference.target, b.reference.target);
}

/** Whether no other parameter could suit the same argument better. */
export function isUnbeatable({ step, addsQualifier, reference }: Rank): boolean {
  const mayBindBetter =
    reference && (reference.isRvalue === false || isConstType(reference.target) || reference.target.isVolatile);
  return step === Step.Exact && !addsQualifier && !mayBindBetter;
}

function compareQualifiers(a: Type, b: Type): number {
  return Number(addsOnlyQualifiers(b, a)) - Number(addsOnlyQualifiers(a, b));
}

export function keepsQualifiers(from: Type, to: Type): boolean {
  const [ours, theirs] = [innermost(from), innermost(to)];
  return (!ours.isConst || theirs.isConst === true) && (!ours.isVolatile || theirs.isVolatile === true);
}

/** Whether a pointer to one converts to a pointer to the other by qualification alone. */
export function addsOnlyQualifiers(from: Type, to: Type): boolean {
  if (!keepsQualifiers(from, to)) return false;
  if (isSameType(from, to, true)) return true;
  if (from.kind === 'function' && to.kind === 'function') {
    return !to.isNoexcept?.() && isSameType({ ...from, isNoexcept: undefined }, to);
  }
  return (
    from.kind === 'pointer' &&
    to.kind === 'pointer' &&
    to.isConst === true &&
    !from.isNull &&
    addsOnlyQualifiers(from.target, to.target)
  );
}
