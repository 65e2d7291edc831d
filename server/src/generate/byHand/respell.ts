// A number, spelled as its neighbours are.
import { numberLiteral } from '../../sequences/literals';
import type { Place } from '../../sequences/sequence';

/** An integer or a character as it is written, with any cast and sign before it. */
export const PLAIN_INTEGER =
  /^(?<cast>\([\w\s:]+\)\s*)?[-+]?\s*(?<literal>(?:0x[\da-f']+|0b[01']+|\d[\d']*)[ulz]*|(?:u8|[ul])?'(?:[^'\\]|\\[^']*'?)')$/i;

/**
 * @param model A literal, which gives the radix, the number of digits, their separators and the suffix.
 * @param isLowerCase For a model that has no letter among its digits.
 */
export function respelled(value: bigint, model: string, place: Place, isLowerCase: boolean): string {
  if (model.endsWith("'")) return numberLiteral(value, place, 'character');
  const [, prefix = '', digits, suffix] = /^(0x|0b|0(?=\d))?(.+?)([ulz]*)$/i.exec(model)!;
  const isUnsigned = /u/i.test(suffix);
  // Negating a wide hexadecimal literal would wrap around.
  if (prefix === '' || (value < 0n && (isUnsigned || value <= -0x8000n))) {
    const text = numberLiteral(value, place);
    return /^\d+$/.test(text) ? text + suffix : text;
  }
  const radix = { '0x': 16, '0b': 2 }[prefix.toLowerCase()] ?? 8;
  const own = [...(value < 0n ? -value : value).toString(radix).padStart(digits.replaceAll("'", '').length, '0')];
  for (const { index } of [...digits.matchAll(/'/g)].reverse()) own.splice(own.length - (digits.length - index - 1), 0, "'");
  const text = /[a-f]/.test(digits) || (isLowerCase && !/[A-F]/.test(digits)) ? own.join('') : own.join('').toUpperCase();
  return (value < 0n ? '-' : '') + prefix + text + suffix;
}

/** A decimal number keeps the digits that were typed, and gets the point and the suffix that the old one had. */
export function respelledFloat(typed: string, old: string): string {
  const suffix = /^[-+]?\s*(?:\d*\.\d*(?:e[-+]?\d+)?|\d+e[-+]?\d+)([fl]?)$/i.exec(old)?.[1];
  if (suffix === undefined || !/^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(typed)) return typed;
  return (/[.e]/i.test(typed) ? typed : `${typed}.0`) + suffix;
}
