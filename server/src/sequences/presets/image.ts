import { Refusal } from '../../base/refusal';
import { blamingData } from '../data/badData';
import { pictures } from '../data/parts';
import { type FormatName, PIXEL_FORMATS, type PixelFormat, PixelLayout, type Storage } from '../data/pixelFormats';
import { literalOnly } from '../forms/draft';
import { numberLiteral } from '../literals';
import type { SequenceContext } from '../sequence';
import { requireRowsOf, withExactCount } from '../shape';
import { didYouMean } from '../spelling';
import { quote, spell, stringIn, type Tokens } from '../tokens';
import { integerArgument, type Preset, readOptions } from './preset';

export interface ImageRequest {
  readonly name: string;
  readonly storage: Storage;
  readonly options: ReadonlyMap<string, Tokens>;
}

const LONGEST_LINE = 16;

export const image: Preset = {
  name: 'image',
  title: 'Pixels of a picture',
  usage: 'image("name", format)',
  explanation: 'a PNG or BMP as mono, xbm, pages, grey, rgb565 or rgb888; add invert, dither or threshold=N',
  argumentCounts: [2, 3, 4, 5, 6, 7, 8],
  example({ element }) {
    if (element.kind !== 'integer' || element.isBool) return undefined;
    return `image("logo.png", ${element.bits === 8 ? 'mono' : element.bits === 16 ? 'rgb565' : 'rgb888'})`;
  },
  build(args, open, traits) {
    const { name, storage, options } = imageRequest(args);
    const { element } = open;
    if (element.kind !== 'integer' || element.isBool || element.enumerators?.length) {
      throw new Refusal(`\`${element.spelling}\` cannot hold pixels.`);
    }
    const { bits }: PixelFormat = PIXEL_FORMATS[storage.format];
    if (bits > element.bits && !storage.packed) {
      throw new Refusal(
        `A pixel of ${storage.format} does not fit \`${element.spelling}\`. Add the option packed to store its ${bits / 8} bytes, the high one first.`,
      );
    }
    const level = (option: string, usual: number): number =>
      options.has(option) ? greyLevel(option, options.get(option)!, open) : usual;
    const rendering = {
      invert: options.has('invert'),
      dither: options.has('dither'),
      threshold: level('threshold', 128),
      background: level('background', 0),
    };
    const picture = pictures().decodePicture(open.readFile(name), quote(name));
    const layout = new PixelLayout(storage, picture, element.bits);
    const subject = `${quote(name)}, at ${picture.width} × ${picture.height} pixels,`;
    const rowLength = storage.packed ? (layout.rowValues * bits) / element.bits : layout.rowValues;
    const context = blamingData(() => {
      requireRowsOf(open, subject, rowLength);
      return withExactCount(open, subject, Math.ceil(layout.elements));
    });

    const bytes = pictures().packPicture(picture, layout, rendering);
    const size = element.bits / 8;
    const valueAt = (index: number): bigint => {
      let value = 0n;
      for (let byte = size - 1; byte >= 0; byte--) value = (value << 8n) | BigInt(bytes[index * size + byte]);
      return element.signed ? BigInt.asIntN(element.bits, value) : value;
    };
    return literalOnly('The pixels of a picture', context, {
      ...traits,
      radix: 'hex',
      rowLength: Number.isInteger(rowLength) && rowLength > 1 && rowLength <= LONGEST_LINE ? rowLength : undefined,
      picture: () => pictures().encodePng(pictures().unpackPicture(bytes, layout)),
      valueAt,
      literalAt: (index, radix = 'hex') => numberLiteral(valueAt(index), context, radix),
    });
  },
};

export function imageRequest([source, kind, ...rest]: readonly Tokens[]): ImageRequest {
  const name = stringIn(source);
  if (name === undefined || !kind) throw new Refusal(`Write it as ${image.usage}.`);
  const word = spell(kind).replaceAll('"', '');
  const [format, formats] = [word.toLowerCase().replace(/^gray$/, 'grey') as FormatName, Object.keys(PIXEL_FORMATS)];
  if (!formats.includes(format)) {
    throw new Refusal(`${quote(word)} is none of the formats ${formats.join(', ')}.${didYouMean(word, formats)}`);
  }
  const options = readOptions(rest, ['invert', 'dither', 'swap', 'packed'], ['threshold', 'background']);
  const { colors, bits }: PixelFormat = PIXEL_FORMATS[format];
  const idle = [colors && 'threshold', bits === 8 && 'swap'].find((option) => option && options.has(option));
  if (idle) throw new Refusal(`The option ${idle} means nothing for ${format}.`);
  return { name, storage: { format, swap: options.has('swap'), packed: options.has('packed') }, options };
}

function greyLevel(option: string, tokens: Tokens, context: SequenceContext): number {
  const level = integerArgument(tokens, context);
  if (level < 0n || level > 255n) throw new Refusal(`The ${option} is a grey from 0 to 255.`);
  return Number(level);
}
