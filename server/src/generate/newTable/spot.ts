// Where a new declaration can stand: at the cursor, or else as near above it as the language allows.
import type { Visit } from '../../arrays/outline';
import type { Unit } from '../../arrays/unit';
import { lexOnly } from '../../preprocess/lexOnly';
import { hasC99 } from '../../sequences/literals';
import { findRecipe } from '../../sequences/recipe';
import { statementStart } from '../place/ranges';
import { refuse } from '../style';
import { startOfLeadingComments } from '../text/comments';
import type { Layout } from '../text/layout';

export interface Spot {
  /** The start of a line, or the end of the file. */
  readonly offset: number;
  readonly indent: string;
}

export function spotNear(unit: Unit, layout: Layout, cursor: number): Spot {
  const { stream, tokens, text } = unit;
  const offset = outsideComments(unit, layout, cursor);
  if (stream.inactiveRegions.some(({ start, end }) => start <= offset && offset < end)) {
    refuse('The cursor is in code that an #if turns off.');
  }
  const rest = stream.tokensIn({ start: offset, end: text.length });
  const holder = offset < text.length && rest.end > rest.start ? unit.outline.at(rest.start) : undefined;
  if (!holder) return { offset, indent: '' };

  const next = stream.siteOf(rest.start).start;
  const isAtCloser = tokens.text(rest.start) === '}' && holder.statement.end === rest.start + 1;
  if (isAtCloser && layout.startsLine(next) && takesTables(unit, holder)) {
    return { offset, indent: layout.indentAt(next) + (holder.statement.kind === 'block' ? layout.indentUnit : '') };
  }
  for (let visit: Visit | undefined = holder; visit; visit = visit.parent) {
    const start = statementStart(unit, visit.statement);
    const hasRoom = !visit.parent || takesTables(unit, visit.parent);
    if (!hasRoom || !unit.isInMain(visit.statement.start) || !layout.startsLine(start)) continue;
    const above = layout.lineStart(findRecipe(text, start)?.start ?? start);
    return { offset: Math.min(offset, startOfLeadingComments(text, layout, above)), indent: layout.indentAt(start) };
  }
  return refuse('No declaration can stand here. Put the cursor on an empty line between two declarations.');
}

/** The start of the cursor's line, or of the next line that is no part of the comment or directive that the cursor is in. */
function outsideComments({ stream, text }: Unit, layout: Layout, cursor: number): number {
  const lineStart = layout.lineStart(cursor);
  const before = stream.tokensIn({ start: 0, end: lineStart });
  const from = lineStart > 0 && before.end > before.start ? stream.siteOf(before.end - 1).end : 0;
  let holder = stream.directives.find(({ start, end }) => start <= cursor && lineStart < end);
  for (const { kind, start, end } of holder ? [] : lexOnly(text.slice(from), { comments: true })) {
    if (from + start >= lineStart) break;
    if (kind === 'comment' && from + end > lineStart) holder = { start: from + start, end: from + end };
  }
  if (!holder) return lineStart;
  const lineEnd = /\r\n?|\n|$/g;
  lineEnd.lastIndex = holder.end;
  const match = lineEnd.exec(text)!;
  return match.index + match[0].length;
}

/** In C89 a block has its declarations first, and a constexpr function can have no static variable. */
function takesTables({ configuration: { writtenDialect: dialect } }: Unit, visit: Visit): boolean {
  const { kind } = visit.statement;
  if (kind !== 'block') return kind === 'namespace' || kind === 'linkage';
  if (visit.parent?.statement.kind === 'switch') return false;
  for (let outer = visit.parent; outer; outer = outer.parent) {
    if (outer.statement.kind === 'simple' && outer.statement.specifiers.words.some((word) => /^const(expr|eval)$/.test(word))) {
      return false;
    }
  }
  return dialect.language === 'c++' || hasC99(dialect);
}
