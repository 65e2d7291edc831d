// Removing code can leave a helper, a constant or a counter without a use, which compilers warn of. Those go with it.
import { tokensSpelled } from '../../../arrays/flow/stability';
import type { Unit } from '../../../arrays/unit';
import type { TextRange } from '../../../base/text';
import type { Span } from '../../../preprocess/tokenStream';
import { isSource } from '../../../project/fileKinds';
import { contains } from '../../../syntax/walk';
import { hasWord, type Entity, type Site } from '../../../types/entities';
import { lookUp } from '../../../types/lookup';
import { known } from '../../../types/unknown';
import type { Draft } from '../../draft';
import { mentions } from '../../place/names';
import { editableRange, isInMain, statementStart } from '../../place/ranges';
import { refuse } from '../../style';
import { endOfTrailingComments, startOfLeadingComments } from '../../text/comments';
import { Layout } from '../../text/layout';
import { hasComments } from './writtenList';

/** The declarations that nothing needs once some code is gone. Refuses where one of them cannot be removed. */
export function orphansOf(unit: Unit, removed: readonly Span[], isKept: (name: string) => boolean): Span[] {
  const gone = [...removed];
  const orphans = new Set<Site>();
  const isGone = (token: number): boolean => gone.some((span) => contains(span, token));
  for (const span of gone) {
    for (const [token, entity] of entitiesIn(unit, span)) {
      const site = entity.kind === 'function' ? entity.site : entity.kind === 'variable' ? entity.sites[0] : undefined;
      if (!site || isKept(entity.name) || isGone(site.declarator.start) || !isWarnedOf(unit, entity, site)) continue;
      const own = {
        start: site.declarator.start,
        end: site.declarator.body?.block.end ?? site.declarator.initializer?.end ?? site.declarator.end,
      };
      const namesakes = [...tokensSpelled(unit, unit.stream.ids[token], [reachOf(unit, entity, site)])];
      const others = namesakes.filter((at) => !isGone(at) && !contains(own, at) && mayMean(unit, at, entity));
      if (others.some((at) => !isDeclaredAt(unit, at))) continue;
      if (others.length > 0 || !isRemovable(unit, entity, site)) refuse(`\`${entity.name}\` would be left unused.`);
      orphans.add(site);
      gone.push(site.declaration.declarators.length > 1 ? own : site.declaration);
    }
  }
  const declarations = new Set([...orphans].map(({ declaration }) => declaration));
  for (const declaration of declarations) {
    const isShared = [...orphans].filter((site) => site.declaration === declaration).length < declaration.declarators.length;
    if (isShared) refuse('A variable would be left unused, and is declared together with others.');
    removableRange(unit, declaration);
  }
  return [...declarations];
}

/** The text of a whole statement or declaration. One with comments in, above or after it is refused, as they would be lost or mislead. */
export function removableRange(unit: Unit, statement: Span): TextRange {
  const { text, stream } = unit;
  const layout = new Layout(text);
  const { end } = editableRange(unit, statement, 'Code that would go');
  if (stream.isFromMacro(statement.end - 1)) refuse('Code that would go comes from a macro.');
  const start = statementStart(unit, statement);
  const top = layout.startsLine(start) ? startOfLeadingComments(text, layout, layout.lineStart(start)) : start;
  if (hasComments(unit, { start: top, end: endOfTrailingComments(text, end) ?? end })) refuse('Code that would go has comments.');
  return { start, end };
}

/** With their lines, and with a blank line that would otherwise double, or begin or end a block. */
export function removeStatements(draft: Draft, statements: readonly Span[]): void {
  const {
    unit: { text },
    layout,
  } = draft;
  const ranges: TextRange[] = [];
  for (const range of statements.map((each) => removableRange(draft.unit, each)).sort((a, b) => a.start - b.start)) {
    const joins = ranges.length > 0 && text.slice(ranges[ranges.length - 1].end, range.start).trim() === '';
    ranges.push(joins ? { start: (ranges.pop() as TextRange).start, end: range.end } : range);
  }
  for (const { start, end } of ranges) {
    const [rest, lineEnd, blank] = /^[ \t]*(?:(\r?\n)((?:[ \t]*\r?\n)*))?/.exec(text.slice(end, end + 200)) as RegExpExecArray;
    const top = layout.lineStart(start);
    const opensParagraph = top === 0 || /(\n|\{)[ \t]*\r?\n$/.test(text.slice(Math.max(0, top - 200), top));
    const isWholeLines = lineEnd !== undefined && layout.startsLine(start);
    const kept = isWholeLines ? (opensParagraph ? 0 : blank.length) : (lineEnd ?? '').length + (blank ?? '').length;
    draft.overwrite({ start: isWholeLines ? top : start, end: end + rest.length - kept }, '');
  }
}

/** The first mention of each name in a span, with what it means there. */
function entitiesIn({ tokens, outline }: Unit, span: Span): [number, Entity][] {
  const firsts = new Map<string, number>();
  for (let token = span.end - 1; token >= span.start; token--) {
    if (tokens.isIdentifier(token)) firsts.set(tokens.text(token), token);
  }
  return [...firsts].flatMap(([name, token]) => {
    const found = outline.expressionsAt(token);
    const last = found?.path.at(-1);
    const scope = found?.visit.scope ?? outline.at(token)?.scope;
    const written = last?.kind === 'name' && last.name.last.token === token ? last.name : undefined;
    const entities = scope && known(() => (written ? lookUp(written, scope) : scope.find(name, token)));
    return (entities ?? []).map((entity): [number, Entity] => [token, entity]);
  });
}

/** Locals, and what has internal linkage in a source file. */
function isWarnedOf(unit: Unit, entity: Entity, site: Site): boolean {
  if (!isInMain(unit, site.declarator) || site.scope.kind === 'class') return false;
  if (entity.kind === 'variable' && entity.role !== 'global') return true;
  const isConstant = entity.kind === 'variable' && unit.tokens.isCpp && (hasWord(site, 'const') || hasWord(site, 'constexpr'));
  const isUnnamed =
    site.scope.enclosing((scope) => scope.kind === 'namespace' && scope.name === '' && scope.parent !== undefined) !== undefined;
  return (
    isSource(unit.path) &&
    (hasWord(site, 'static') || isUnnamed || (isConstant && !hasWord(site, 'extern') && !hasWord(site, 'inline')))
  );
}

function isRemovable(unit: Unit, entity: Entity, { declarator: { initializer }, scope }: Site): boolean {
  const mayCall = initializer !== undefined && unit.tokens.spelled(initializer).includes('(');
  const hasEffect = mayCall && unit.evaluate(initializer.value.parsed, scope).kind === 'unknown';
  return !hasEffect && !(entity.kind === 'variable' && entity.role === 'parameter') && !isMentionedOffStage(unit, entity.name);
}

function isDeclaredAt({ outline }: Unit, token: number): boolean {
  const statement = outline.at(token)?.statement;
  return statement?.kind === 'simple' && statement.declarators.some(({ name }) => name?.last.token === token);
}

function reachOf({ outline, stream }: Unit, entity: Entity, { declarator }: Site): Span {
  const isLocal = entity.kind === 'variable' && entity.role !== 'global';
  const visit = isLocal ? outline.at(declarator.start) : undefined;
  const owner = isLocal && entity.role === 'parameter' ? visit?.statement : visit?.parent?.statement;
  return owner ? { start: declarator.start, end: owner.end } : { start: 0, end: stream.count };
}

/** False only where the name surely means something else, such as another loop's own counter. */
function mayMean({ outline, tokens, stream }: Unit, token: number, entity: Entity): boolean {
  if (stream.siteOf(token).file.isSystem || /^(\.|->)$/.test(tokens.text(token - 1))) return false;
  const found = known(() => outline.at(token)?.scope.find(entity.name, token + 1)) ?? [];
  return found.length === 0 || found.includes(entity) || tokens.text(token - 1) === '::';
}

export function isMentionedOffStage({ stream, text }: Unit, name: string): boolean {
  return stream.inactiveRegions.some(({ start, end }) => mentions(text.slice(start, end), name));
}
