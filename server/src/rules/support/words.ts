// Pieces of messages.
import { nameOf } from '../../arrays/declarations';
import { withoutCasts } from '../../arrays/flow/expressions';
import type { Unit } from '../../arrays/unit';
import type { Scalar } from '../../evaluate/value';
import type { Span } from '../../preprocess/tokenStream';
import type { EnumDefinition } from '../../types/enums';
import { unqualified, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { quoted } from '../../types/unknown';
import type { Access, Table } from '../../usage/facts';
import type { Related } from '../rule';

export function code(unit: Unit, span: Span): string {
  return quoted(unit.tokens.source(span));
}

export function typeName(type: Type): string {
  return quoted(spellType(unqualified(type)));
}

export function numberText(value: Scalar | undefined): string | undefined {
  if (value?.kind === 'integer') return String(value.value);
  return value?.kind === 'float' ? String(Number(value.value.toPrecision(value.type.size > 4 ? 15 : 7))) : undefined;
}

/** Up to three names, and how many more there are. */
export function listed(names: readonly string[]): string {
  const shown = [...names.slice(0, 3).map(quoted), ...(names.length > 3 ? [`${names.length - 3} more`] : [])];
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
}

export function tableName(unit: Unit, { named, array }: Table): string {
  const isAllocation = /^(new|[mc]alloc)$/.test(unit.tokens.text(named.start));
  return isAllocation
    ? 'the block'
    : quoted(array && unit.stream.isFromMacro(named.start) ? array.name : unit.tokens.source(named));
}

/** What a message calls the index of a subscript. */
export function subscriptText(unit: Unit, { node, isDirect }: Access): string {
  return isDirect && node.kind === 'index' ? code(unit, withoutCasts(node.index)) : `The index of ${code(unit, node)}`;
}

export function declarationOf({ array, definition }: Pick<Table, 'array' | 'definition'>): Related[] {
  if (definition) {
    return [
      { unit: definition.unit, at: nameOf(definition.array), message: `${quoted(definition.array.name)} is defined here.` },
    ];
  }
  return array ? [{ at: nameOf(array), message: `${quoted(array.name)} is declared here.` }] : [];
}

export function enumeratorAt({ enumerators }: EnumDefinition, name: string): Related[] {
  const token = enumerators.find((each) => each.name === name)?.token;
  return token === undefined ? [] : [{ at: { start: token, end: token + 1 }, message: `${quoted(name)} is declared here.` }];
}

/** A number with the radix, width, case and suffix of another. */
export function spelledLike(model: string, value: bigint | number): string {
  const [, prefix, digits] = /^[-+]?\s*(0x|0b)([\da-f]+)/i.exec(model) ?? [];
  const suffix = (prefix ? /[ul]*$/i : /[ulf]*$/i).exec(model)?.[0] ?? '';
  if (typeof value === 'number') {
    const decimals = /\.(\d*)/.exec(model)?.[1].length ?? 0;
    const text = /e/i.test(model)
      ? value.toExponential(Math.min(decimals, 20))
      : value.toFixed(Math.min(Math.max(decimals, 1), 20));
    return text + suffix;
  }
  if (!prefix) return `${value}${suffix}`;
  const text = (value < 0n ? -value : value).toString(/x/i.test(prefix) ? 16 : 2).padStart(digits.length, '0');
  return `${value < 0n ? '-' : ''}${prefix}${/[A-F]/.test(digits) ? text.toUpperCase() : text}${suffix}`;
}
