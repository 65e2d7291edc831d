// The comment `/* arraysmith: SPEC */` is stored in users' files. This is version 1 of its format, which must stay readable.

import { LIMITS } from '../base/limits';
import type { Recipe } from './sequence';

/** Between the characters that would end the comment, begin another or make a trigraph, one backslash is added. */
const HAZARD = /(?<=\*)\\*(?=\/)|(?<=\/)\\*(?=\*)|(?<=\?)\\*(?=\?)/g;
const RECIPE = /^\/\*\s*arraysmith:(.*)\*\/$|^\/\/\s*arraysmith:(.*)$/s;
const LINE_BREAK = /[\r\n]\s*/g;

/** Always one line: a line break means no more than a space does in a spec. */
export function recipeComment(spec: string): string {
  return `/* arraysmith: ${spec.trim().replace(LINE_BREAK, ' ').replace(HAZARD, '$&\\')} */`;
}

function parseRecipe(comment: string): string | undefined {
  const match = RECIPE.exec(comment);
  return (match?.[1] ?? match?.[2])
    ?.trim()
    .replace(LINE_BREAK, ' ')
    .replace(HAZARD, (backslashes) => backslashes.slice(1));
}

/** Looks through the comments that stand directly before a declaration. One that trails other code belongs to that code. */
export function findRecipe(text: string, declarationStart: number): Recipe | undefined {
  const base = Math.max(0, declarationStart - 2 * LIMITS.specCharacters);
  let before = text.slice(base, declarationStart).trimEnd();
  for (let start = lastComment(before); start !== undefined; start = lastComment(before)) {
    const spec = parseRecipe(before.slice(start));
    if (spec !== undefined) return { spec, start: base + start, end: base + before.length };
    before = before.slice(0, start).trimEnd();
  }
  return undefined;
}

/** Where the comment that ends the text begins, if no code precedes it on its line. */
function lastComment(text: string): number | undefined {
  const lineStart = (offset: number): number => text.lastIndexOf('\n', offset) + 1;
  const lastLine = text.slice(lineStart(text.length)).trimStart();
  if (lastLine.startsWith('//')) return text.length - lastLine.length;
  const start = text.endsWith('*/') ? text.lastIndexOf('/*', text.length - 4) : -1;
  if (start < 0) return undefined;
  const lead = text.slice(lineStart(start), start).trim();
  return lead === '' || (lead.startsWith('/*') && lead.endsWith('*/')) ? start : undefined;
}
