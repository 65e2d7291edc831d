// Values are shown the way their author wrote them.
import type { Contents } from '../../arrays/contents';
import { enumOfName } from '../../arrays/enums';
import type { Unit } from '../../arrays/unit';
import type { Entry, Trace } from '../../evaluate/initialize/trace';
import type { Span } from '../../preprocess/tokenStream';
import type { EnumDefinition } from '../../types/enums';
import type { Scope } from '../../types/scope';
import { innermost, isSameType, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import { flagNamesOf } from './flags';

export type Names = ReadonlyMap<bigint, string>;

export interface Notation {
  /** Absent where the type decides. */
  readonly radix?: 'decimal' | 'hex' | 'binary' | 'octal' | 'character';
  readonly isUpperCase?: boolean;
  /** Leading zeros fill up to this many digits. */
  readonly digits?: number;
  /** For an integer type that holds enumerators. */
  readonly names?: Names;
  /** For values that the source writes as flags, such as `F_ADMIN | F_SLOW`. */
  readonly flags?: Names;
  /** Shows a negative number as its bits. */
  readonly asBits?: boolean;
}

/** How the value at a byte offset within an element was written. The type tells a union's members apart. */
export type NotationAt = (offsetInElement: number, type?: Type) => Notation;

const SAMPLED_ENTRIES = 128;
const namesByEnum = new WeakMap<EnumDefinition, Names>();

/** Of enumerators with one value, the first. */
export function namesOf(definition: EnumDefinition): Names {
  let names = namesByEnum.get(definition);
  if (!names) {
    const pairs = definition.enumerators.map((each) => [known(() => each.value()), each.name] as const);
    names = new Map(pairs.filter((pair): pair is [bigint, string] => pair[0] !== undefined).reverse());
    namesByEnum.set(definition, names);
  }
  return names;
}

/** With `base`, the contents lie at that offset of the traced variable. */
export function notationsOf(unit: Unit, trace: Trace, scope: Scope, contents: Contents, base = 0): NotationAt {
  const byOffset = new Map<number, Entry[]>();
  let sampled = 0;
  for (const entry of trace.all()) {
    if (entry.offset < base || entry.offset >= base + contents.memory.size) continue;
    const offset = (entry.offset - base) % Math.ceil(contents.elementBits / 8);
    byOffset.set(offset, [...(byOffset.get(offset) ?? []), entry]);
    if (++sampled === SAMPLED_ENTRIES) break;
  }
  const notations = new Map(
    [...byOffset].map(([offset, entries]) => {
      const types = [...new Set(entries.map(({ type }) => innermost(type)))].slice(0, 8);
      return [
        offset,
        types.map((type) => ({
          type,
          notation: notationOf(
            unit,
            entries.filter((entry) => isOfType(entry, type)),
            scope,
          ),
        })),
      ];
    }),
  );
  const flagsAt = flagNamesOf(unit, trace, scope, Math.ceil(contents.elementBits / 8), base);
  return (offset, type) => {
    const found = notations.get(offset)?.find((each) => !type || isOfType(each, type));
    const flags = found && flagsAt(offset, found.type);
    return flags ? { ...found.notation, flags } : (found?.notation ?? {});
  };
}

function isOfType(item: { readonly type: Type }, type: Type): boolean {
  return isSameType(innermost(item.type), innermost(type), true);
}

export function notationOf(unit: Unit, values: readonly Span[], scope: Scope): Notation {
  const spellings = values
    .map(({ start, end }) => literalIn(unit, start, Math.min(end, start + 8)))
    .filter((text) => text !== '0' && text !== '');
  const mostly = (pattern: RegExp): string[] | undefined => {
    const matching = spellings.filter((text) => pattern.test(text));
    return matching.length > 0 && 2 * matching.length >= spellings.length ? matching : undefined;
  };
  const digits = (texts: string[]): number => Math.max(...texts.map((text) => text.replace(/'|[ulz]+$/gi, '').length - 2));
  const definition = commonEnum(unit, values, scope);
  if (definition) return { names: namesOf(definition) };
  const [hex, binary] = [mostly(/^0x/i), mostly(/^0b/i)];
  if (hex) return { radix: 'hex', digits: digits(hex), isUpperCase: hex.some((text) => /[A-F]/.test(text)) };
  if (binary) return { radix: 'binary', digits: digits(binary) };
  if (mostly(/^0[0-7]+[ul]*$/i)) return { radix: 'octal' };
  if (mostly(/['"]$/)) return { radix: 'character' };
  return spellings.length > 0 ? { radix: 'decimal' } : {};
}

function literalIn({ tokens }: Unit, start: number, end: number): string {
  for (let token = start; token < end; token++) if (/^\.?\d|['"]$/.test(tokens.text(token))) return tokens.text(token);
  return '';
}

/** The enum to which every one of the values belongs, each being a lone enumerator. */
export function commonEnum(unit: Unit, values: readonly Span[], scope: Scope): EnumDefinition | undefined {
  const enumOfLone = ({ start, end }: Span): EnumDefinition | undefined => {
    const last = { text: unit.tokens.text(start), token: start };
    const isLone = end - start === 1 && unit.tokens.isIdentifier(start);
    return isLone ? enumOfName({ start, end, isGlobal: false, qualifiers: [], last }, scope) : undefined;
  };
  const first = values.length > 0 ? enumOfLone(values[0]) : undefined;
  return first && values.every((value) => enumOfLone(value) === first) ? first : undefined;
}
