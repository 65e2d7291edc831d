// Where a declaration's attributes and qualifiers ask the linker to put an array.
import { attributesOf } from '../types/resolve';
import { innermost } from '../types/type';
import type { ArrayModel } from './model';
import type { Unit } from './unit';

/** Its attributes as text, with the macros among them that are not defined. */
export function placementOf({ tokens }: Unit, { sites }: ArrayModel): string {
  const attributes = sites.flatMap(({ declaration, declarator }) => attributesOf(declaration.specifiers, declarator));
  return attributes.map((attribute) => tokens.spelled(attribute)).join(' ');
}

export function isInProgramMemory(unit: Unit, array: ArrayModel): boolean {
  return (
    innermost(array.element).addressSpace !== undefined ||
    /progmem|ICACHE_RODATA|\bcode\b|"\.(rodata|irom|flash|text)/i.test(placementOf(unit, array))
  );
}

/** An AVR that cannot address its flash as data, and the ESP8266, read constants from RAM, where the start-up code copies them. */
export function keepsConstantsInRam({ configuration: { target, predefines } }: Unit): boolean {
  if (target.platform.architecture === 'avr') return !/^#define __AVR_ARCH__ 10[03]$/m.test(predefines);
  return target.platform.isLx106 === true || /^#define ESP8266 /m.test(predefines);
}

/** The start-up code does not clear it. */
export function keepsOldContents(unit: Unit, array: ArrayModel): boolean {
  return /no_?init|uninitialized_(data|ram)/i.test(placementOf(unit, array));
}
