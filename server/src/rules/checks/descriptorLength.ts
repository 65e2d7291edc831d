// A USB descriptor states its own length, and a configuration also that of all its parts. A host that is told a wrong one drops
// an endpoint or the device. This reads byte tables and packed structs that hold a device, configuration or string descriptor.
// A HID descriptor must give the length of the file's report descriptor.
// A length that the code writes later, or leaves zero, is left alone.
//
// ```c
// const unsigned char config_descriptor[] = {
//     9, 2, 18, 0, 1, 1, 0, 0x80, 50,
//     9, 4, 0, 0, 1, 0xFF, 0, 0, 0,
//     7, 5, 0x81, 2, 64, 0, 0,
// };
// ```
//
// ```c
// const unsigned char config_descriptor[] = {
//     9, 2, 25, 0, 1, 1, 0, 0x80, 50,
//     9, 4, 0, 0, 1, 0xFF, 0, 0, 0,
//     7, 5, 0x81, 2, 64, 0, 0,
// };
// ```
import { accessToObject } from '../../arrays/flow/access';
import { mentionsOf } from '../../arrays/flow/stability';
import type { Unit } from '../../arrays/unit';
import { ByteState } from '../../evaluate/memory/memory';
import { isConstType } from '../../types/type';
import { isWritten, usageOf } from '../../usage/mentions';
import type { Check, Fix } from '../rule';
import { wrongLengthIn, wrongReportLength, type WrongLength } from '../support/descriptors';
import type { Initialized } from '../support/initialized';
import { spelledLike } from '../support/words';

const LONGEST = 4096;

export const descriptorLength: Check = {
  initializer(unit, initialized) {
    const { memory, trace, variable, array } = initialized;
    if (
      memory.size < 4 ||
      memory.size > LONGEST ||
      ![1, 2, 3, 7].includes(memory.cellAt(1) & 0xff) ||
      (array && array.dimensions.length > 1)
    ) {
      return undefined;
    }
    const cells = Array.from({ length: memory.size }, (_, offset) => memory.cellAt(offset));
    if (cells.some((cell) => cell >> 8 === ByteState.Address || cell >> 8 === ByteState.Padding)) return undefined;
    const written = cells.findLastIndex((cell) => cell >> 8 !== ByteState.Implicit) + 1;
    const bytes = cells
      .slice(0, array ? written : undefined)
      .map((cell) => (cell >> 8 === ByteState.Unknown ? NaN : cell & 0xff));
    const wrong = wrongLengthIn(bytes, memory.size, variable.name) ?? wrongReportLength(unit, bytes);
    const entry = wrong && trace.atOffset(wrong.offset);
    if (!wrong || !entry || isPatched(unit, initialized)) return undefined;
    return { at: entry, message: wrong.message, fixes: () => [lengthFix(unit, entry.start, wrong)] };
  },
};

function isPatched(unit: Unit, { variable, type }: Initialized): boolean {
  if (isConstType(type)) return false;
  return [...mentionsOf(unit, variable)].some((use) => {
    const usage = usageOf(unit, use);
    return (
      isWritten(usage) ||
      accessToObject(unit, use, usage.depth) === 'write' ||
      (usage.access === 'escape' &&
        use.path.some((each) => /^(cast|unary|binary)$/.test(each.kind)) &&
        use.visit.statement.kind !== 'return')
    );
  });
}

/** Offered where the stated length is one plain number, also as the argument of a macro that splits it into bytes. */
function lengthFix(unit: Unit, token: number, { stated, actual }: WrongLength): Fix | undefined {
  const site = unit.stream.siteOf(token);
  const [, head = '', number] = /^(\w+\(\s*)?(0x[\da-f]+|\d+)\s*\)?$/i.exec(unit.text.slice(site.start, site.end)) ?? [];
  const fitsInPlace = head !== '' || (actual ?? 0) >> 8 === stated >> 8;
  if (
    actual === undefined ||
    site.file !== unit.stream.main ||
    Number(number) !== (head ? stated : stated & 0xff) ||
    !fitsInPlace
  ) {
    return undefined;
  }
  const text = spelledLike(number, BigInt(head ? actual : actual & 0xff));
  const start = site.start + head.length;
  return { title: `Change it to ${text}`, isSafe: false, edits: () => [{ start, end: start + number.length, text }] };
}
