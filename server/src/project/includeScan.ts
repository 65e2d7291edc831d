export interface Include {
  readonly name: string;
  readonly quoted: boolean;
  /** Under an `#if` other than the file's include guard. */
  readonly conditional: boolean;
}

const DIRECTIVE =
  /^[ \t]*#[ \t]*(?:include[ \t]*([<"])([^>"\n]+)|(if)(?:(?:ndef[ \t]+|[ \t]*![ \t]*defined[ \t(]*)(\w+)\)?)?|(endif))/gm;

function isGuard(text: string, name: string | undefined, end: number): boolean {
  return name !== undefined && /^\s*#\s*define\s+(\w+)/m.exec(text.slice(end, end + 400))?.[1] === name;
}

/** A quick look at a file's `#include` lines, to choose which file to preprocess. It decides no value. */
export function scanIncludes(text: string): Include[] {
  const includes: Include[] = [];
  const openConditions: boolean[] = [];
  for (const match of text.matchAll(DIRECTIVE)) {
    const [directive, delimiter, name, opens, tested] = match;
    if (name) includes.push({ name, quoted: delimiter === '"', conditional: openConditions.includes(true) });
    else if (opens) openConditions.push(openConditions.length > 0 || !isGuard(text, tested, match.index + directive.length));
    else openConditions.pop();
  }
  return includes;
}

const EMBEDDED_HEADER = /^(avr\/|msp430|Arduino\.h|stm32|nrf|esp_|core_cm|cmsis|pico\/|zephyr\/|xc\.h)/;

/** A header near the top of a file that suggests it is not for a desktop machine. */
export function embeddedHeader(text: string): string | undefined {
  return scanIncludes(text.slice(0, 8192)).find(({ name, conditional }) => !conditional && EMBEDDED_HEADER.test(name))?.name;
}
