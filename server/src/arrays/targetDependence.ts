// Whether an array would be the same on another target. Where that is hard to tell, it counts as different.
import type { Span } from '../preprocess/tokenStream';
import type { Target } from '../targets/target';
import { tagKey, type Scope } from '../types/scope';
import { typeAt } from '../types/resolve';
import { innermost, sizeOf, withoutReference, type IntegerType, type RecordType, type Type } from '../types/type';
import { known } from '../types/unknown';
import type { ArrayModel } from './model';
import type { Unit } from './unit';

export interface Code {
  readonly span: Span;
  readonly scope: Scope;
  /** Whether its types take part in arithmetic: an initializer, or a function. */
  readonly computes?: boolean;
}

const UNSIGNED_OR_LONG = /^(0x[\da-f]+|\d+)(u|l|ul|lu)$/i;

export class TargetDifference {
  constructor(
    private readonly unit: Unit,
    private readonly rival: Target,
  ) {}

  /** @param codes Its own, and that of all that it names. */
  reaches(array: ArrayModel, codes: readonly Code[]): boolean {
    if (array.kind === 'bitset' ? this.differs(({ long }) => long.size) : this.inLayout(array.element)) return true;
    const overflows = (): boolean => array.trace.entries.some(({ overflow }) => overflow !== undefined);
    const isWide = (array.elementBits ?? 0) > 16;
    return codes.some((code) => this.inCode(code, isWide)) || (this.differs(({ int }) => int.size) && overflows());
  }

  reachesCode(codes: readonly Code[]): boolean {
    return codes.some((code) => this.inCode(code, true));
  }

  private differs(measure: (target: Target) => unknown): boolean {
    return measure(this.unit.configuration.target) !== measure(this.rival);
  }

  private inLayout(written: Type): boolean {
    const type = innermost(withoutReference(written));
    const size = known(() => sizeOf(type));
    if (size === undefined) return false;
    if (type.kind === 'record') return this.inRecord(type);
    if (size > 1 && this.differs(({ littleEndian }) => littleEndian)) return true;
    if (type.kind === 'integer') return this.inInteger(type);
    if (type.kind === 'float') return this.inWord(type.name);
    if (type.kind !== 'enum') return this.differs(({ pointer }) => pointer.size);
    const { syntax } = type.definition;
    if (syntax.underlying || syntax.isScoped) return this.inInteger(type.definition.underlying());
    return (
      !syntax.attributes.some(({ name }) => name === 'packed') && this.differs(({ shortEnums, int }) => !shortEnums && int.size)
    );
  }

  private inInteger({ standardName = '', name, alias }: IntegerType): boolean {
    if (/fast/.test(standardName)) return this.differs(({ platform }) => platform.architecture);
    if (/size|ptr/.test(standardName)) return this.differs(({ pointer }) => pointer.size);
    if (/^char(16|32)_t$/.test(alias ?? '') || /\d/.test(standardName)) return false;
    return this.inWord(standardName || (alias === 'wchar_t' ? alias : name.replace('unsigned ', '')));
  }

  private inWord(word: string): boolean {
    if (word === 'int' || word === 'long' || word === 'double') return this.differs((target) => target[word].size);
    if (word === 'long double') return this.differs(({ longDouble }) => longDouble.format + longDouble.size);
    return word === 'wchar_t' && this.differs(({ wcharType, int }) => wcharType.replace('unsigned ', '') + int.size);
  }

  /** Fields that are the same, and that lie one after another on multiples of their size, lie so on every target. */
  private inRecord({ definition }: RecordType): boolean {
    const { fields, bases, size, hasOwnVtablePointer } = definition.layout();
    const parts = [...bases, ...fields];
    if (parts.some(({ type }) => this.inLayout(type)) || (hasOwnVtablePointer && this.differs(({ pointer }) => pointer.size))) {
      return true;
    }
    const isPacked =
      definition.syntax?.attributes.some(({ name }) => name === 'packed') ||
      this.unit.stream.packAt(definition.syntax?.start ?? 0) === 1;
    const bitRules = (target: Target): string =>
      [target.littleEndian, target.microsoftBitFields, isPacked || target.packedBitFields].join();
    if (fields.some(({ bitField }) => bitField) && this.differs(bitRules)) return true;
    if (isPacked) return false;
    const widest = Math.max(1, ...parts.map(({ type }) => widestScalar(type)));
    const isDense =
      definition.keyword === 'union' || parts.reduce((sum, { type }) => sum + (known(() => sizeOf(type)) ?? 0), 0) >= size;
    const isNatural = isDense && size % widest === 0 && parts.every(({ type, offset }) => offset % widestScalar(type) === 0);
    const alignment = ({ short, float, longLong, packStruct = 8 }: Target): number =>
      Math.min(packStruct, widest, (widest > 4 ? longLong : widest > 2 ? float : short).align);
    return !isNatural && this.differs(alignment);
  }

  private inCode({ span, scope, computes }: Code, isWide: boolean): boolean {
    const { tokens } = this.unit;
    for (let token = span.start; token < span.end; token++) {
      const keyword = tokens.keyword(token);
      if (keyword?.class === 'query' && /^sizeof|alignof|offsetof/.test(keyword.word.replace(/^__(builtin_)?/, ''))) {
        const end = tokens.after(token + 1);
        // `sizeof a / sizeof a[0]` counts elements.
        const isCount = tokens.text(end) === '/' && tokens.text(end + 1) === 'sizeof';
        if (!isCount && this.inOperand({ start: token + 1, end }, scope)) return true;
        token = (isCount ? tokens.after(end + 2) : end) - 1;
      } else if (computes && keyword?.class === 'type') {
        const isUnsignedInt = keyword.word === 'unsigned' && !/^(char|short|long)$/.test(tokens.text(token + 1));
        if (keyword.word !== 'int' && this.inWord(isUnsignedInt ? 'int' : keyword.word)) return true;
        if (
          keyword.word === 'char' &&
          !/signed$/.test(tokens.text(token - 1)) &&
          this.differs(({ charIsSigned }) => charIsSigned)
        ) {
          return true;
        }
      } else if (isWide && (tokens.text(token) === '~' || tokens.text(token) === '-')) {
        const suffix = UNSIGNED_OR_LONG.exec(tokens.text(token + 1))?.[2];
        if (suffix && /u/i.test(suffix) && this.inWord(/l/i.test(suffix) ? 'long' : 'int')) return true;
      }
    }
    return false;
  }

  private inOperand({ start, end }: Span, scope: Scope): boolean {
    const { tokens } = this.unit;
    if (tokens.text(end - 2) === '*' && this.differs(({ pointer }) => pointer.size)) return true;
    for (let token = start; token < end; token++) {
      const name = tokens.text(token);
      if (this.inWord(name === 'unsigned' && tokens.text(token + 1) === ')' ? 'int' : name)) return true;
      const key = tokens.keyword(token - 1)?.class === 'tag' ? tagKey(name) : name;
      for (const entity of tokens.isIdentifier(token) ? scope.find(key, Infinity) : []) {
        const type = known(() =>
          entity.kind === 'type' ? entity.type() : entity.kind === 'variable' ? typeAt(entity.sites[0]) : undefined,
        );
        if (type && this.inLayout(type)) return true;
      }
    }
    return false;
  }
}

function widestScalar(written: Type): number {
  const type = innermost(written);
  if (type.kind !== 'record') return known(() => sizeOf(type)) ?? 1;
  return Math.max(1, ...type.definition.layout().fields.map((field) => widestScalar(field.type)));
}
