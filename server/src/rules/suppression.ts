// `arraysmith-ignore CODE` in a comment silences its own line, or the next one if it stands alone.
// `arraysmith-ignore-file CODE` silences the whole file. Without a code, both silence every rule.
import type { Unit } from '../arrays/unit';
import type { TextEdit, TextRange } from '../base/text';
import type { Fix } from './rule';
import type { RuleCode } from './table';

interface Directive extends TextRange {
  readonly codes: readonly string[];
}

const DIRECTIVE = /(?:\/\/|\/\*)[ \t*/!]*arraysmith-ignore(-file)?(?![\w-]):?([\w \t,-]*)/g;
const directives = new WeakMap<Unit, Directive[]>();

export function isSuppressed(unit: Unit, code: RuleCode, range: TextRange): boolean {
  if (!directives.has(unit)) {
    directives.set(
      unit,
      [...unit.text.matchAll(DIRECTIVE)].flatMap((match) => directiveOf(unit, match) ?? []),
    );
  }
  const covers = ({ start, end }: TextRange): boolean => start <= range.start && range.start <= end;
  return directives.get(unit)?.some((each) => covers(each) && (each.codes.length === 0 || each.codes.includes(code))) === true;
}

function directiveOf(unit: Unit, match: RegExpExecArray): Directive | undefined {
  const { text, stream } = unit;
  const inside = stream.tokensIn({ start: match.index + 1, end: match.index + 1 });
  if (inside.start < inside.end && !stream.isFromMacro(inside.start)) return undefined;
  const codes = match[2]
    .split('--')[0]
    .split(/[ \t,]+/)
    .filter((word) => word !== '');
  if (match[1]) return { start: 0, end: text.length, codes };
  const line = lineAround(text, match.index);
  const isAlone = /^\s*(\/\/.*|\/\*((?!\*\/).)*(\*\/)?)\s*$/.test(text.slice(line.start, line.end));
  return { ...(isAlone ? reachBelow(unit, line.end) : line), codes };
}

/** The next line of code, and all of a declaration or call that begins there. */
function reachBelow({ text, stream, outline }: Unit, offset: number): TextRange {
  const { start: token } = stream.tokensIn({ start: offset + 1, end: text.length });
  const site = stream.siteOf(token);
  if (token >= stream.count || site.file !== stream.main) return { start: offset, end: offset };
  const statement = outline.at(token)?.statement;
  const isWhole =
    statement?.start === token &&
    (statement.kind === 'expression' || (statement.kind === 'simple' && !statement.declarators.some((each) => each.body)));
  return { start: offset, end: lineAround(text, isWhole ? stream.siteOf(statement.end - 1).start : site.start).end };
}

function lineAround(text: string, offset: number): TextRange {
  const end = text.indexOf('\n', offset);
  return { start: offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1, end: end < 0 ? text.length : end };
}

/** The actions that add a comment to silence a finding. */
export function suppressions(unit: Unit, { code, range }: { readonly code: RuleCode; readonly range: TextRange }): Fix[] {
  const {
    text,
    configuration: { dialect },
  } = unit;
  const commentAt = (start: number, words: string): TextEdit[] => {
    const indentation = /^[ \t]*/.exec(text.slice(start, start + 200))?.[0] ?? '';
    const comment = dialect.year === 1989 ? `/* ${words} */` : `// ${words}`;
    return [{ start, end: start, text: `${indentation}${comment}${text.includes('\r\n') ? '\r\n' : '\n'}` }];
  };
  return [
    {
      title: `Suppress ${code} here`,
      isSafe: false,
      edits: () => commentAt(freeLineAbove(unit, range.start), `arraysmith-ignore ${code}`),
    },
    { title: `Disable ${code} in this file`, isSafe: false, edits: () => commentAt(0, `arraysmith-ignore-file ${code}`) },
  ];
}

/** The start of the line to put a comment above: that of the whole declaration or call, so that no table is broken up. */
function freeLineAbove({ text, stream, outline }: Unit, offset: number): number {
  const statement = outline.at(stream.tokensIn({ start: offset, end: offset + 1 }).start)?.statement;
  const site = statement?.kind === 'expression' || statement?.kind === 'simple' ? stream.siteOf(statement.start) : undefined;
  const isFirstOnLine = site?.file === stream.main && text.slice(lineAround(text, site.start).start, site.start).trim() === '';
  return lineAround(text, isFirstOnLine ? site.start : offset).start;
}
