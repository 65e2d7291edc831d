// Pieces of messages.
import type { Unit } from '../../arrays/unit';
import type { Scalar } from '../../evaluate/value';
import type { Span } from '../../preprocess/tokenStream';
import { unqualified, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { quoted } from '../../types/unknown';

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
