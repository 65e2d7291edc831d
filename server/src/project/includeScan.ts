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

function followCondition(text: string, match: RegExpExecArray, openConditions: boolean[]): void {
  const [directive, , , opens, tested] = match;
  if (opens) openConditions.push(openConditions.length > 0 || !isGuard(text, tested, match.index + directive.length));
  else openConditions.pop();
}

/** A quick look at a file's `#include` lines, to choose which file to preprocess. It decides no value. */
export function scanIncludes(text: string): Include[] {
  const includes: Include[] = [];
  const openConditions: boolean[] = [];
  for (const match of text.matchAll(DIRECTIVE)) {
    const [, delimiter, name] = match;
    if (name) includes.push({ name, quoted: delimiter === '"', conditional: openConditions.includes(true) });
    else followCondition(text, match, openConditions);
  }
  return includes;
}

/** The text that no `#if` but the include guard can turn off. */
export function unconditionalText(text: string): string {
  const openConditions: boolean[] = [];
  let [kept, from] = ['', 0];
  for (const match of text.matchAll(DIRECTIVE)) {
    if (match[2]) continue;
    if (!openConditions.includes(true)) kept += text.slice(from, match.index);
    followCondition(text, match, openConditions);
    from = match.index + match[0].length;
  }
  return openConditions.includes(true) ? kept : kept + text.slice(from);
}
