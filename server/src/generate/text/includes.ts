import type { Unit } from '../../arrays/unit';
import type { TextEdit } from '../../base/text';
import type { IncludeDirective } from '../../preprocess/tokenStream';
import { isSource } from '../../project/fileKinds';
import { endOfTrailingComments } from './comments';
import type { Layout } from './layout';

const FILE_COMMENT = /^(?:\s*(?:\/\/.*|\/\*(?:[^*]|\*(?!\/))*\*\/))+?[ \t]*\r?\n[ \t]*\r?\n/;

/** Whether a standard header is in force at an offset. A header file must include what it needs by itself. */
function isIncluded({ stream, path }: Unit, header: string, offset: number): boolean {
  const providers = [header, 'bits/stdc++.h', `c${header.replace(/\.h$/, '')}`];
  const token = stream.tokensIn({ start: offset, end: stream.main.text.length }).start;
  return providers.some(
    (name) =>
      stream.includes.some((each) => each.name === name && each.end <= offset && !each.conditional) ||
      (isSource(path) &&
        !stream.includes.some((each) => each.name === name) &&
        (stream.standardIncludes.get(name) ?? Infinity) <= token),
  );
}

/** Adds the headers that are not yet in force at an offset, somewhere before it. */
export function includeEdit(unit: Unit, layout: Layout, headers: Iterable<string>, offset: number): TextEdit | undefined {
  const missing = [...headers].filter((header) => !isIncluded(unit, header, offset)).sort();
  if (missing.length === 0) return undefined;
  const { newline } = layout;
  const block = missing.map((header) => `#include <${header}>`).join(newline);
  const candidates = unit.stream.includes.filter((each) => each.end <= offset && !each.conditional && isAtTopLevel(unit, each));
  const include = candidates.findLast((each) => each.angled) ?? candidates[0];
  const previous = include?.end ?? endOfPreamble(unit, offset);
  if (previous !== undefined) {
    const end = endOfTrailingComments(unit.text, previous) ?? previous;
    return { start: end, end, text: (include ? newline : newline + newline) + block };
  }
  const start = Math.min(FILE_COMMENT.exec(unit.text)?.[0].length ?? 0, offset);
  return { start, end: start, text: block + newline + newline };
}

function isAtTopLevel({ tree }: Unit, { token }: IncludeDirective): boolean {
  return !tree.declarations.some(({ start, end }) => start < token && token < end);
}

/** The end of the include guard's opening and of feature-test macros, which must come before any header. */
function endOfPreamble({ stream, text }: Unit, offset: number): number | undefined {
  const firstCode = Math.min(offset, stream.mainSpans[0] ? stream.siteOf(stream.mainSpans[0].start).start : offset);
  const directives = stream.directives.filter(({ end }) => end <= firstCode);
  const textOf = (index: number): string => (directives[index] ? text.slice(directives[index].start, directives[index].end) : '');
  const guard = /^\s*#\s*(?:ifndef\s+|if\s*!\s*defined\W*)(\w+)/.exec(textOf(0))?.[1];
  const closesAtOnce = /^\s*#\s*endif/.test(textOf(2));
  let count = guard && /^\s*#\s*define\s+(\w+)/.exec(textOf(1))?.[1] === guard ? (closesAtOnce ? 3 : 2) : 0;
  while (/^\s*#\s*(pragma\s+once|define\s+_\w+)/.test(textOf(count))) count++;
  return directives[count - 1]?.end;
}
