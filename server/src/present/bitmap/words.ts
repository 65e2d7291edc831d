// A table as the words that hold its pixels.
import type { Contents } from '../../arrays/contents';
import { ByteState } from '../../evaluate/memory/memory';
import { offsetInWords } from '../../sequences/data/pixelFormats';

/** An integer's pixels are the bits of its value, whichever way round the target stores them. Anything else is read as bytes. */
export class Words {
  readonly bits: number;
  readonly count: number;

  constructor(private readonly contents: Contents) {
    const { element, elementBits, memory } = contents;
    this.bits = element.kind === 'integer' && elementBits >= 8 && elementBits <= 64 ? elementBits : 8;
    this.count = (8 * memory.size) / this.bits;
  }

  /** `byte` counts from the word's low end. */
  offsetOf(index: number, byte: number): number {
    return offsetInWords(index, byte, this.bits, this.contents.target.littleEndian);
  }

  /** Undefined where it has no known value. */
  readonly byteAt = (index: number, byte: number): number | undefined => {
    const cell = index < this.count ? this.contents.memory.cellAt(this.offsetOf(index, byte)) : undefined;
    const isKnown = cell !== undefined && (cell >> 8 === ByteState.Written || cell >> 8 === ByteState.Implicit);
    return isKnown ? cell & 0xff : undefined;
  };
}
