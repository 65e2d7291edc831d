// Giving an array an element type that holds all of its values.
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { usesOf } from '../../arrays/uses';
import { isSource } from '../../project/fileKinds';
import { hasWord } from '../../types/entities';
import type { IntegerType } from '../../types/type';
import { usageOf } from '../../usage/mentions';
import type { Fix } from '../rule';
import { replacement } from './fixes';

/** Offered where all the code that can see the array only reads elements, and arithmetic on them keeps its sign. */
export function widerElementFix(unit: Unit, array: ArrayModel, values: readonly bigint[]): Fix | undefined {
  const { element, site, sites, kind, variable } = array;
  const { specifiers, declarators } = site.declaration;
  const isPrivate =
    variable.role === 'local' ||
    (hasWord(site, 'static') && variable.role !== 'static-member') ||
    unit.path.endsWith('.ino') ||
    (unit.tokens.isCpp && array.isConst && variable.role === 'global' && !hasWord(site, 'extern'));
  const isOwnType =
    kind === 'c-array' && site.declarator.derivations.length === array.dimensions.length && declarators.length === 1;
  if (element.kind !== 'integer' || !specifiers.type || !isOwnType || sites.length > 1 || !isPrivate || !isSource(unit.path)) {
    return undefined;
  }
  const { int, integers } = unit.machine.types;
  const promotesToSigned = (type: IntegerType): boolean => type.isSigned || type.size < int.size;
  const holdsAll = (type: IntegerType): boolean =>
    [element.min, element.max, ...values].every((value) => value >= type.min && value <= type.max);
  const candidates = integers.filter(
    (type) => type.size <= 8 && holdsAll(type) && promotesToSigned(type) === promotesToSigned(element),
  );
  const wider =
    candidates.find((type) => type.size === candidates[0].size && type.isSigned === element.isSigned) ?? candidates[0];
  const usages = usesOf(unit, array).map((use) => usageOf(unit, use));
  // A format string names the width of anything wider than `int`.
  const isHarmless = usages.every(
    ({ access, path }) => access === 'read' && (wider?.size <= int.size || path.every((each) => each.kind !== 'call')),
  );
  const written = unit.tokens.spelled(specifiers.type);
  if (!wider || !isHarmless || /\b(const|static|volatile)\b/.test(written)) return undefined;
  const name = /int\d+_t$/.test(written)
    ? written.replace(/u?int\d+_t$/, `${wider.isSigned ? '' : 'u'}int${wider.bits}_t`)
    : wider.name;
  return replacement(unit, `Change the element type to ${name}`, [[specifiers.type, name]]);
}
