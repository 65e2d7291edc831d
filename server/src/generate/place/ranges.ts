// From tokens to the text that may be edited.
import type { Unit } from '../../arrays/unit';
import type { TextRange } from '../../base/text';
import type { Span } from '../../preprocess/tokenStream';
import { refuse } from '../style';

export function isInMain({ stream }: Unit, span: Span): boolean {
  return stream.siteOf(span.start).file.path === stream.main.path;
}

/** The text whose replacement changes these tokens and no others. `what` names them in the refusal. */
export function editableRange(unit: Unit, span: Span, what: string): TextRange {
  if (!isInMain(unit, span)) refuse(`${what} is in another file, ${unit.stream.siteOf(span.start).file.path}.`);
  const { start, end } = unit.tokens.rangeOf(span) ?? refuse(`${what} comes from a macro, which would have to change.`);
  requireNoDirectives(unit, span, what);
  return { start, end };
}

export function requireNoDirectives({ stream }: Unit, span: Span, what: string): void {
  const [{ start }, { end }] = [stream.siteOf(span.start), stream.siteOf(span.end - 1)];
  if (stream.directives.some((directive) => start < directive.start && directive.start < end)) {
    refuse(`${what} holds preprocessor lines, which would be lost.`);
  }
}

/** Takes in macros before it on its line that expand to nothing, such as `EXPORT`. */
export function statementStart({ stream }: Unit, statement: Span): number {
  const { start, file } = stream.siteOf(statement.start);
  const before = /(?:^|[\r\n])[ \t]*((?:\w+[ \t]+)+)$/.exec(file.text.slice(Math.max(0, start - 200), start));
  return before && stream.startsLine(statement.start) ? start - before[1].length : start;
}
