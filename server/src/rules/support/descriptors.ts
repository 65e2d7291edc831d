// The lengths in USB descriptors, as chapter 9 of the USB 2.0 specification lays them out. Each begins with its length and its type.
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { quoted } from '../../types/unknown';

export interface WrongLength {
  /** Of the length's first byte. */
  readonly offset: number;
  readonly stated: number;
  /** Undefined where it is not clear which of the length and the contents is wrong. */
  readonly actual?: number;
  readonly message: string;
}

const [DEVICE, CONFIGURATION, STRING, INTERFACE, ENDPOINT, OTHER_SPEED, ASSOCIATION, HID] = [1, 2, 3, 4, 5, 7, 11, 0x21];
/** An audio endpoint has two more bytes than others. */
const STANDARD: Readonly<Record<number, { readonly name: string; readonly lengths: readonly number[] }>> = {
  [CONFIGURATION]: { name: 'configuration', lengths: [9] },
  [OTHER_SPEED]: { name: 'configuration', lengths: [9] },
  [INTERFACE]: { name: 'interface', lengths: [9] },
  [ENDPOINT]: { name: 'endpoint', lengths: [7, 9] },
  [ASSOCIATION]: { name: 'interface association', lengths: [8] },
};
const [REPORT, USAGE_PAGE, END_COLLECTION] = [0x22, [0x05, 0x06], 0xc0];
const CLASS_TYPES = [9, HID, 0x24, 0x25, 0x30, 0x31];
const NAMED_AS_USB = /desc|dscr|usb/i;

/** @param size Of the whole object, which may have zeros after the bytes that are written. */
export function wrongLengthIn(bytes: readonly number[], size: number, name: string): WrongLength | undefined {
  if (bytes[1] === DEVICE) return wrongDevice(bytes, size, name);
  return bytes[1] === STRING ? wrongString(bytes, size, name) : wrongConfiguration(bytes, size, name);
}

function wrongOwnLength(offset: number, stated: number, actual: number, what: string): WrongLength {
  return { offset, stated, actual, message: `\`bLength\` says ${stated}, but this ${what} descriptor has ${actual} bytes.` };
}

function wrongDevice(bytes: readonly number[], size: number, name: string): WrongLength | undefined {
  const [stated, , , major] = bytes;
  const isDevice = NAMED_AS_USB.test(name) && major >= 1 && major <= 3 && [8, 9, 16, 32, 64].includes(bytes[7]);
  if (!isDevice || Math.abs(size - 18) > 3 || !(stated > 0)) return undefined;
  if (size === 18) return stated === 18 ? undefined : wrongOwnLength(0, stated, 18, 'device');
  const isPadded = size > 18 && bytes.slice(18).every((byte) => byte === 0);
  return isPadded ? undefined : { offset: 0, stated, message: `A device descriptor has 18 bytes, but this one has ${size}.` };
}

function wrongString(bytes: readonly number[], size: number, name: string): WrongLength | undefined {
  const [stated] = bytes;
  const isCharacter = (at: number): boolean => bytes[at] >= 0x20 && bytes[at] < 0x7f && (bytes[at + 1] ?? 0) === 0;
  let end = 2;
  while (isCharacter(end)) end += 2;
  const isOnlyText = bytes.slice(end).every((byte) => byte === 0);
  const isString =
    isOnlyText && end >= (NAMED_AS_USB.test(name) || /str/i.test(name) ? 6 : 12) && stated > 0 && Math.abs(stated - end) <= end;
  // Zeros after the text may be room for a serial number, or a terminator that is sent along.
  return isString && (stated < end || stated > size) ? wrongOwnLength(0, stated, end, 'string') : undefined;
}

function wrongConfiguration(bytes: readonly number[], size: number, name: string): WrongLength | undefined {
  const beginsPart = (at: number): boolean => at === bytes.length || isPlausible(bytes, at);
  const hasInterface = [9, 17, 12, 14].some((at) => bytes[at] === 9 && bytes[at + 1] === INTERFACE) || bytes[10] === INTERFACE;
  const hasAttributes = bytes[7] >= 0x80 || bytes[7] === 0x40;
  if (!hasInterface || bytes[4] < 1 || bytes[4] > 32 || !(hasAttributes || NAMED_AS_USB.test(name))) return undefined;
  const stated = bytes[2] + 256 * bytes[3];
  let at = 0;
  while (at < bytes.length && !(at > 0 && (bytes[at] === 0 || beginsOther(bytes, at)))) {
    const [length, standard] = [bytes[at], STANDARD[bytes[at + 1]]];
    if (Number.isNaN(length)) return undefined;
    const next = at + length;
    const endsWell =
      beginsPart(next) || beginsOther(bytes, next) || (next <= size && bytes.slice(next).every((byte) => byte === 0));
    if (endsWell && length >= 2 && (!standard || standard.lengths.includes(length))) at = next;
    else return wrongPart(bytes, at, beginsPart);
  }
  // The first descriptors alone, with the others in tables of their own, have no endpoint yet.
  const isBeginning =
    stated > at && at <= 27 && bytes[13] > 0 && !bytes.some((byte, offset) => byte === 7 && bytes[offset + 1] === ENDPOINT);
  if (!(stated > 0) || stated === at || isBeginning) return undefined;
  return {
    offset: 2,
    stated,
    actual: at,
    message: `\`wTotalLength\` says ${stated}, but the configuration's descriptors have ${at} bytes.`,
  };
}

function isPlausible(bytes: readonly number[], at: number): boolean {
  const [length, type] = [bytes[at], bytes[at + 1]];
  const isOfConfiguration = type !== CONFIGURATION && type !== OTHER_SPEED && STANDARD[type] !== undefined;
  return (
    length >= 3 && (isOfConfiguration ? length >= 5 && length <= 12 : CLASS_TYPES.includes(type) || (type >= 0x40 && type < 0x60))
  );
}

/** Some stacks keep all their descriptors in one table. */
function beginsOther(bytes: readonly number[], at: number): boolean {
  const [length, type] = [bytes[at], bytes[at + 1]];
  return (
    (length === 9 && (type === CONFIGURATION || type === OTHER_SPEED)) ||
    (type === STRING && length % 2 === 0) ||
    (length === 10 && type === 6)
  );
}

/** The part's real end is the nearest place at which another begins. */
function wrongPart(bytes: readonly number[], at: number, beginsPart: (at: number) => boolean): WrongLength | undefined {
  const [stated, standard] = [bytes[at], STANDARD[bytes[at + 1]]];
  const candidates = [...(standard?.lengths ?? []), ...[1, -1, 2, -2, 3, -3, 4, -4].map((step) => stated + step)];
  const actual = candidates.find((length) => length >= 3 && length !== stated && beginsPart(at + length));
  if (actual === undefined) return undefined;
  const wrong = wrongOwnLength(at, stated, actual, standard?.name ?? 'class');
  return standard && !standard.lengths.includes(actual) ? { ...wrong, actual: undefined } : wrong;
}

/** For a configuration with one HID descriptor, in a file with one report descriptor. */
export function wrongReportLength(unit: Unit, bytes: readonly number[]): WrongLength | undefined {
  const isHid = (at: number): boolean =>
    bytes[at] === 9 && bytes[at + 1] === HID && bytes[at + 5] === 1 && bytes[at + 6] === REPORT;
  const parts = bytes[1] === CONFIGURATION ? [...bytes.keys()].filter(isHid) : [];
  const reports = parts.length === 1 ? unit.arrays().filter(isReportDescriptor) : [];
  if (reports.length !== 1) return undefined;
  const offset = parts[0] + 7;
  const [stated, { count: actual = 0, name }] = [bytes[offset] + 256 * bytes[offset + 1], reports[0]];
  // A length that is far off belongs to a report in another file.
  if (stated === actual || !(Math.abs(stated - actual) <= actual / 2)) return undefined;
  return { offset, stated, actual, message: `\`wDescriptorLength\` says ${stated}, but ${quoted(name)} has ${actual} bytes.` };
}

function isReportDescriptor({ contents, count = 0, size }: ArrayModel): boolean {
  return (
    size === count &&
    count > 8 &&
    USAGE_PAGE.includes(contents?.numberAt(0) ?? 0) &&
    ((contents?.numberAt(count - 1) ?? 0) & 0xff) === END_COLLECTION
  );
}
