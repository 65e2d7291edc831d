import type * as Jsonc from 'jsonc-parser';
import { Refusal } from '../base/refusal';
import { LineMap } from '../base/text';

/** JSON as people write it, with comments and trailing commas. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseRelaxed(text);
  }
}

function parseRelaxed(text: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on demand, to keep start-up short
  const jsonc = require('jsonc-parser') as typeof Jsonc;
  const errors: Jsonc.ParseError[] = [];
  const value: unknown = jsonc.parse(text, errors, { allowTrailingComma: true });
  if (errors.length > 0) {
    throw new Refusal(`it is not valid JSON at line ${new LineMap(text).positionAt(errors[0].offset).line + 1}`);
  }
  return value;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** One string or a list of them. */
export function asStrings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

/** An empty object for any other value. */
export function asRecord(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

export function parseJsonObject(text: string): Record<string, unknown> {
  const content = parseJson(text);
  if (!isRecord(content)) throw new Refusal('it must hold an object');
  return content;
}
