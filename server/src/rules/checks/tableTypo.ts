// When all entries of a table or of a column but one or two follow a progression, a CRC, a sine or another smooth curve, those
// are probably mistyped. The same goes for a slip in a well-known table, which is derived to compare with: an alphabet, the names
// and the lengths of the months, the weekdays, powers, primes, factorials, and the constants of AES, SHA and MD5.
// A decode table must agree with its alphabet. Sentinels, saturated ends and data that looks like noise are left alone.
//
// ```c
// const int squares[] = {0, 1, 4, 9, 16, 25, 36, 94, 64, 81, 100, 121, 144, 169, 196, 225};
// ```
//
// ```c
// const int squares[] = {0, 1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121, 144, 169, 196, 225};
// ```
import type { Contents } from '../../arrays/contents';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import type { Entry } from '../../evaluate/initialize/trace';
import { TokenKind } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import { typosOf, wellKnownSlipsOf, type Series } from '../../sequences/arrayPatterns';
import { recipeOf } from '../../sequences/arrayRecipe';
import type { Typo } from '../../sequences/patterns/pattern';
import type { Slip } from '../../sequences/patterns/wellKnown';
import { sizeOf } from '../../types/type';
import { quoted } from '../../types/unknown';
import { usagesOf } from '../../usage/mentions';
import type { Check, Fix, Report } from '../rule';
import { alphabetListReport, alphabetTextReport, decodeTableReports } from '../support/alphabetReports';
import { misplacedCalendarName } from '../support/calendarNames';
import { replacement } from '../support/fixes';
import { pathTo, type Initialized } from '../support/initialized';
import { spelledLike } from '../support/words';

const ROWS = 64;
const COLUMNS = 8;
const FEWEST_ROWS = 7;
const MAPPED_PINS = 40;
/** An entry of a mapping that differs in more digits is another code, not a slip. */
const SLIPPED_DIGITS = 2;
const LITERAL = /^[-+]?\s*\.?\d[\w.']*([-+]\d+\w*)?$/;

export const tableTypo: Check = {
  *initializer(unit, initialized) {
    const { array, trace } = initialized;
    const contents = array?.contents;
    if (!array || !contents || (trace.lists[0].isDesignated && trace.count !== contents.count) || recipeOf(unit, array)) return;
    const ofAlphabets = [...decodeTableReports(unit, initialized, array), ...alphabetListReport(unit, initialized, array)];
    if (ofAlphabets.length > 0) return yield* ofAlphabets;
    const all = [...seriesOf(array, contents, trace.count)];
    for (const [series, role] of all) {
      const others = role === 'column' ? all.flatMap(([other, its]) => (its === role && other !== series ? other : [])) : [];
      const slips = wellKnownSlipsOf(contents, series);
      const typos = slips ? [] : typosOf(contents, series, others).filter((typo) => isTelling(typo, role));
      const reports = [
        ...(slips ?? []).map((slip) => slipReport(unit, initialized, series, slip)),
        ...typos.map((typo) => typoReport(unit, initialized, series, typo)),
      ].filter((report) => report !== undefined);
      yield* reports;
      if (role === 'whole' && (slips || typos.length > 0)) return;
    }
  },
  array: misplacedCalendarName,
  text: alphabetTextReport,
};

type Role = 'whole' | 'row' | 'column';

/** The whole table, then each row and each column. */
function* seriesOf({ dimensions, element }: ArrayModel, contents: Contents, written: number): Generator<[Series, Role]> {
  const size = sizeOf(element);
  const width = dimensions.length > 1 ? (dimensions.at(-1)?.length ?? 1) : 1;
  const rows = contents.count / width;
  if (element.kind === 'record') {
    const fields = dimensions.length === 1 && rows >= FEWEST_ROWS ? element.definition.layout().fields.slice(0, COLUMNS) : [];
    for (const { offset, type, bitField } of fields) if (!bitField) yield [{ offset, stride: size, count: rows, type }, 'column'];
    return;
  }
  // A list that is one short has lost an entry somewhere, which a well-known table can tell.
  if (written !== contents.count && (width > 1 || written !== contents.count - 1)) return;
  yield [{ offset: 0, stride: size, count: written, type: element }, 'whole'];
  if (width === 1 || rows === 1) return;
  for (let row = 0; row < rows && rows <= ROWS; row++) {
    yield [{ offset: row * width * size, stride: size, count: width, type: element }, 'row'];
  }
  for (let column = 0; column < width && width <= COLUMNS && rows >= FEWEST_ROWS; column++) {
    yield [{ offset: column * size, stride: width * size, count: rows, type: element }, 'column'];
  }
}

/** A row alone is too short to show anything but a CRC, and a column of consecutive numbers is one of identifiers. */
function isTelling({ pattern }: Typo, role: Role): boolean {
  return role === 'whole' || pattern?.kind === 'crc' || (role === 'column' && !/steps of -?1$/.test(pattern?.title ?? ''));
}

function entryOf({ trace }: Initialized, { offset, stride }: Series, index: number): Entry | undefined {
  return trace.atOffset(offset + index * stride);
}

function slipReport(
  unit: Unit,
  initialized: Initialized,
  series: Series,
  { title, index, kind, expected }: Slip,
): Report | undefined {
  const entry = entryOf(initialized, series, index);
  const written = entry && unit.tokens.source(entry);
  if (!entry || !written || !LITERAL.test(written)) return undefined;
  const beginsWithZero = (index === 0 || expected === 1n) && Number(written.replace(/[ulf]+$/i, '')) === 0;
  if (beginsWithZero && (expected !== 1n || !isUsedAsFactor(unit, initialized.array!))) {
    return undefined;
  }
  const text = /^[-+]?[\d']*(\.|\de)/i.test(written) ? spelledLike(written, Number(expected)) : spelledLike(written, expected);
  const name = quoted(pathTo(initialized, entry.offset, entry.size));
  const isFlat = series.stride === entry.size && !initialized.array!.dimensions[0].bound;
  if (kind === 'extra') {
    return { at: entry, message: `${name} is ${written}, which is not among ${title} as the other entries are.` };
  }
  if (kind === 'missing') {
    const hasRoom = isFlat || series.count < initialized.array!.count!;
    const fix = (): (Fix | undefined)[] => [
      hasRoom && series.stride === entry.size ? replacement(unit, `Insert ${text}`, [[entry, `${text}, ${written}`]]) : undefined,
    ];
    return { at: entry, message: `The entries are ${title}, but ${text} is missing before ${written}.`, fixes: fix };
  }
  return {
    at: entry,
    message: `${name} is ${written}. The other entries are ${title}, which gives ${text}.`,
    fixes: () => [replacement(unit, `Change it to ${text}`, [[entry, text]])],
  };
}

/** Thresholds for counting digits begin with 0 on purpose. A factor of 0 wipes out the result. */
function isUsedAsFactor(unit: Unit, array: ArrayModel): boolean {
  return usagesOf(unit, array).some(({ path, depth, index, visit }) => {
    const parent = path.slice(0, depth).findLast((each) => each.kind !== 'parentheses' && each.kind !== 'cast');
    const isScaled = parent ? 'operator' in parent && /^[*/%]=?$/.test(parent.operator) : visit.statement.kind === 'return';
    return index !== undefined && isScaled;
  });
}

function typoReport(unit: Unit, initialized: Initialized, series: Series, typo: Typo): Report | undefined {
  const entry = entryOf(initialized, series, typo.index);
  const neighbour = entryOf(initialized, series, typo.index + (typo.index > 0 ? -1 : 1));
  const literal = entry && (LITERAL.test(unit.tokens.source(entry)) ? entry : neighbour && varyingFactor(unit, entry, neighbour));
  // A name or an expression of its own was chosen, not mistyped.
  if (!entry || !literal) return undefined;
  const written = unit.tokens.source(literal);
  const scaled = (parseFloat(written) * Number(typo.expected)) / Number(typo.actual);
  const expected = spelledLike(
    written,
    literal === entry ? typo.expected : written.includes('.') ? scaled : BigInt(Math.round(scaled) || 0),
  );
  const isHint = mayBeMapping(initialized.array!.contents!, typo);
  const slips = (digits: string): number => [...digits].filter((digit, at) => digit !== expected[at]).length;
  if (isHint && slips(written) > SLIPPED_DIGITS) return undefined;
  // An estimate is off in its last digit, and says little of a table's last entry.
  const isUnexplained = /^0x/i.test(written) && slips(written.slice(0, -1)) > SLIPPED_DIGITS;
  const isOtherNumber = !typo.isExact && (isUnexplained || typo.index === series.count - 1);
  // A CRC's entry for zero is changed on purpose, so that a run of zeros changes the sum.
  const isSeed = typo.pattern?.kind === 'crc' && typo.index === 0;
  const pattern = typo.pattern
    ? `The other entries follow a pattern (${typo.pattern.title})`
    : 'The other entries lie on a smooth curve';
  const name = quoted(pathTo(initialized, entry.offset, entry.size));
  return {
    at: literal,
    message: `${name} ${literal === entry ? 'is' : 'has'} ${written}. ${pattern}, which gives ${typo.isExact ? '' : 'about '}${expected}.`,
    // In `23 * SAMPLES`, the digits that were typed are not those of the value.
    isHint: isHint || isSeed || ((typo.mayBeChosen || isOtherNumber) && literal === entry),
    fixes: () => [replacement(unit, `Change it to ${expected}`, [[literal, expected]])],
  };
}

/** The one number in which an entry such as `23 * SAMPLES` differs from its neighbour. */
function varyingFactor({ tokens, stream }: Unit, entry: Span, neighbour: Span): Span | undefined {
  const length = entry.end - entry.start;
  if (length !== neighbour.end - neighbour.start || /[-+|&^]|>>/.test(tokens.spelled(entry).replace(/^\(*-/, ''))) {
    return undefined;
  }
  const steps = Array.from({ length }, (_, step) => step).filter(
    (step) => stream.ids[entry.start + step] !== stream.ids[neighbour.start + step],
  );
  const token = entry.start + steps[0];
  const isDecimal = steps.length === 1 && tokens.kind(token) === TokenKind.Number && /^[1-9]|^0\./.test(tokens.text(token));
  return isDecimal && stream.writtenAt(token) && !/^(\/|<<)$/.test(tokens.text(token - 1))
    ? { start: token, end: token + 1 }
    : undefined;
}

/** A short list of consecutive numbers with one from elsewhere is what a map of pins or channels looks like. A repeated number is not. */
function mayBeMapping(contents: Contents, { pattern, actual, expected }: Typo): boolean {
  if (pattern?.kind !== 'arithmetic' || contents.count > MAPPED_PINS) return false;
  const numbers = Array.from({ length: contents.count }, (_, index) => contents.numberAt(index));
  return (
    [-1, 1].some((step) => numbers.includes(Number(expected) + step)) &&
    numbers.filter((each) => each === Number(actual)).length === 1
  );
}
