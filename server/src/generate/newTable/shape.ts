// The type and the dimensions that suit some values.
import type { Unit } from '../../arrays/unit';
import { Refusal } from '../../base/refusal';
import { dataBytes, dataText } from '../../sequences/data/files';
import { pictures, sheets } from '../../sequences/data/parts';
import { PIXEL_FORMATS, type PixelFormat } from '../../sequences/data/pixelFormats';
import { holds } from '../../sequences/integers';
import { hasC99, shortestFloat } from '../../sequences/literals';
import { imageRequest } from '../../sequences/presets/image';
import type { Sequence } from '../../sequences/sequence';
import { argumentsOfCall, quote, spell, stringIn, type Tokens } from '../../sequences/tokens';
import { declare } from '../place/spelling';
import { orRefusal } from '../style';
import { braced } from '../text/layout';

export interface Shape {
  readonly type: string;
  /** With their brackets. */
  readonly dimensions: string;
  /** Declarations that the others need. */
  readonly prelude?: string;
}

export interface Workshop {
  readonly unit: Unit;
  readonly name: string;
  readonly clipboard?: string;
  /** The values, as a table of that shape would hold them. Throws a Refusal where it cannot. */
  valuesIn(shape: Shape, spec: string): Sequence;
  /** A name like this one that the file does not have. */
  unique(wanted: string): string;
  /** Whether it is an identifier, and no macro. */
  isPlainName(name: string): boolean;
}

const TEXT = 'const char *';

/** @param dimensions Those that the user has given. */
export function shapeFor(workshop: Workshop, spec: string, dimensions?: string): Shape {
  const [picture, sheet] = ['image', 'csv'].map((preset) => argumentsOfCall(spec, preset));
  if (picture) return { ...pictureShape(workshop, picture), ...(dimensions && { dimensions, prelude: undefined }) };
  if (sheet?.length) return sheetShape(workshop, spec, sheet, dimensions);
  const own = dimensions ?? '[]';
  const numbers = orRefusal(() => numberType(workshop, spec, own));
  if (numbers instanceof Refusal && !/^\s*(?:names\s*\(|(?:cycle\s*\(\s*)?")/.test(spec)) throw numbers;
  return { type: numbers instanceof Refusal ? TEXT : numbers, dimensions: own };
}

/** The length names the width and the height, so that a picture of another size cannot replace it unnoticed. */
function pictureShape({ unit, name, unique }: Workshop, args: readonly Tokens[]): Shape {
  const { name: file, storage } = imageRequest(args);
  const size = pictures().decodePicture(dataBytes(unit, file), quote(file));
  const { bits, colors, isPaged }: PixelFormat = PIXEL_FORMATS[storage.format];
  const [width, height] = ['WIDTH', 'HEIGHT'].map((side) => unique(`${name.toUpperCase()}_${side}`));
  const [inBytes, bytes] = [(pixels: string) => `((${pixels} + 7) / 8)`, storage.packed && bits > 8 ? ` * ${bits / 8}` : ''];
  const length = colors
    ? `${width} * ${height}${bytes}`
    : isPaged
      ? `${width} * ${inBytes(height)}`
      : `${inBytes(width)} * ${height}`;
  return {
    type: integerType(unit, { low: 0n, high: storage.packed ? 255n : (1n << BigInt(bits)) - 1n }),
    dimensions: `[${length}]`,
    prelude: `enum { ${width} = ${size.width}, ${height} = ${size.height} };`,
  };
}

/** One column is a list. Several are rows of numbers, or structs if they have headings or text. */
function sheetShape(workshop: Workshop, spec: string, [source, ...rest]: readonly Tokens[], dimensions?: string): Shape {
  const { unit, name, clipboard = '', unique } = workshop;
  const file = stringIn(source);
  const outline = sheets().outlineOf(file === undefined ? clipboard : dataText(unit, file).text);
  const [options, chosen] = [true, false].map((isOption) => rest.filter((tokens) => (tokens[1]?.text === '=') === isOption));
  const named = (tokens: Tokens): (typeof columns)[number] => {
    const key = stringIn(tokens) ?? spell(tokens);
    const column = outline.columns.find(({ heading, number }) => heading === key || String(number) === key);
    return { heading: key, isText: false, ...column, key: spell(tokens) };
  };
  const columns: { key: string; heading?: string; isText: boolean }[] =
    chosen.length > 0 ? chosen.map(named) : outline.columns.map((column) => ({ ...column, key: String(column.number) }));

  const isUniform = columns.length === 1 || columns.every(({ heading, isText }) => !heading && !isText);
  if (isUniform) {
    const isGrid = columns.length > 1 && outline.rows > 1 && outline.isEven;
    const own = dimensions ?? (isGrid ? `[][${columns.length}]` : '[]');
    return { type: columns[0].isText ? TEXT : numberType(workshop, spec, own), dimensions: own };
  }
  const fields: string[] = [];
  const members = columns.map(({ key, heading = '', isText }, at) => {
    const wanted = identifierFor(heading);
    fields.push(workshop.isPlainName(wanted) && !fields.includes(wanted) ? wanted : `column_${at + 1}`);
    const column = `csv(${[spell(source), key, ...options.map(spell)].join(', ')})`;
    return `${declare(isText ? TEXT : numberType(workshop, column, '[]'), fields[at])};`;
  });
  const tag = unique(`${name}_row`);
  return {
    type: unit.tokens.isCpp ? tag : `struct ${tag}`,
    dimensions: dimensions ?? '[]',
    prelude: `struct ${tag} ${braced(members.join('\n'))};`,
  };
}

/** `Raw value (mV)` becomes `raw_value`. Empty where nothing is left. */
export function identifierFor(words: string): string {
  return words
    .replace(/\s*(?:\(.*\)|\[.*\])\s*$/, '')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '_')
    .replace(/^[_\d]+|_$/g, '');
}

/** The smallest that holds every value. */
function numberType({ unit, valuesIn }: Workshop, spec: string, dimensions: string): string {
  const numbersIn = (type: string): { values: (bigint | number)[]; radix?: string } => {
    const { count = 0, uniform, valueAt, radix } = valuesIn({ type, dimensions }, spec);
    return { values: Array.from({ length: uniform ? 1 : count }, (_, index) => valueAt(index) as bigint | number), radix };
  };
  const widest = hasC99(unit.configuration.writtenDialect) ? 'long long' : 'long';
  const unsigned = orRefusal(() => numbersIn(`unsigned ${widest}`));
  const whole = unsigned instanceof Refusal ? orRefusal(() => numbersIn(widest)) : unsigned;
  if (whole instanceof Refusal) return floatType(numbersIn('double').values);

  const [low, high] = [whole.values.reduce((a, b) => (b < a ? b : a), 0n), whole.values.reduce((a, b) => (b > a ? b : a), 0n)];
  // Presets round for integers, which leaves nothing of a curve such as `linspace(0, 1)`.
  const exact = low >= -1 && high <= 1 ? orRefusal(() => numbersIn('double')) : undefined;
  if (exact && !(exact instanceof Refusal) && !exact.values.every(Number.isInteger)) return floatType(exact.values);
  return whole.radix === 'character' && high < 128 ? 'char' : integerType(unit, { low: BigInt(low), high: BigInt(high) });
}

/** A float will do if it keeps every digit that the values have. */
function floatType(values: readonly (bigint | number)[]): string {
  return values.every((value) => shortestFloat(Math.fround(Number(value))) === value) ? 'float' : 'double';
}

function integerType({ configuration: { writtenDialect, target } }: Unit, values: { low: bigint; high: bigint }): string {
  const signed = values.low < 0n;
  const bits = [8, 16, 32].find((width) => holds({ bits: width, signed }, values)) ?? 64;
  if (hasC99(writtenDialect)) return `${signed ? '' : 'u'}int${bits}_t`;
  if (bits === 8) return signed ? 'signed char' : 'unsigned char';
  return (signed ? '' : 'unsigned ') + ((['short', 'int'] as const).find((type) => 8 * target[type].size >= bits) ?? 'long');
}
