// Places where an initializer would break other code.
import type { ArrayModel } from '../../arrays/model';
import { keepsOldContents } from '../../arrays/placement';
import { fixed, intern } from '../../preprocess/spellings';
import type { RecordSyntax, Statement } from '../../syntax/tree';
import { childStatements, contains } from '../../syntax/walk';
import { hasMemberInitializers } from '../../types/traits';
import { known } from '../../types/unknown';
import { isConstantTerm } from '../check/constants';
import { termOfText } from '../check/term';
import { constructorsOf, definedOutside } from '../place/classes';
import { editableRange, requireNoDirectives, statementStart } from '../place/ranges';
import type { Request } from '../request';
import { isCppSince, refuse } from '../style';

const GOTO = new Set([fixed('goto')]);
const RAW_MEMORY = new Set(['memset', 'memcpy', 'memmove', 'realloc', 'union'].map(fixed));

export function requireInitializable(request: Request): void {
  const { unit, array, place } = request;
  const {
    declaration,
    declarator: { initializer, end },
  } = array.site;
  place.requireDefinition();
  requireNoDirectives(unit, { start: end - 1, end: end + 1 }, `The declaration of \`${array.name}\``);
  if (initializer) return void editableRange(unit, initializer, `The initializer of \`${array.name}\``);
  if (keepsOldContents(unit, array)) refuse(`\`${array.name}\` is in a section that is not initialized at start-up.`);
  // In C even a const variable makes the length variable.
  const isRunTime = (text: string): boolean => !isConstantTerm(request, termOfText(unit, text, place.offset, place.names.scope));
  const isVariable = ({ lacks, text }: ArrayModel['dimensions'][number]): boolean =>
    lacks === 'runtime' || (!unit.tokens.isCpp && place.role === 'local' && text !== '' && isRunTime(text));
  if (array.kind === 'c-array' && array.dimensions.some(isVariable)) {
    refuse(`\`${array.name}\` has a variable length, so it cannot have an initializer.`);
  }
  if (/\b__shared__\b/.test(unit.text.slice(statementStart(unit, declaration), place.offset))) {
    refuse('Shared memory cannot have an initializer.');
  }
  if (place.role === 'field') requireDefaultMemberInitializer(request);
  if (place.role === 'local' && isJumpedOver(request)) {
    refuse(`A jump to a later label passes the declaration of \`${array.name}\`, and may not skip an initializer.`);
  }
}

function isJumpedOver({ unit: { tokens }, place: { visit } }: Request): boolean {
  let { statement, parent } = visit;
  for (; parent && (parent.statement.kind === 'case' || parent.statement.kind === 'label'); parent = parent.parent) {
    statement = parent.statement;
  }
  const siblings = parent ? childStatements(parent.statement) : [];
  const later = siblings.filter(({ start }) => start > statement.start);
  // C may jump past an initializer, and only warns of one that stands before the first case.
  if (!tokens.isCpp) return (siblings.find(({ kind }) => kind === 'case')?.start ?? 0) > statement.start;
  const labels = later.flatMap(labelsIn);
  const { start, end } = visit.function?.declaration ?? statement;
  for (let jump = tokens.find({ start, end }, GOTO); jump >= 0; jump = tokens.find({ start: jump + 1, end }, GOTO)) {
    if (labels.includes(tokens.text(jump + 1)) && !later.some((each) => contains(each, jump))) return true;
  }
  return later.some(({ kind }) => kind === 'case');

  function labelsIn(each: Statement): string[] {
    return [...(each.kind === 'label' ? [tokens.text(each.start)] : []), ...childStatements(each).flatMap(labelsIn)];
  }
}

/** A class's first default member initializer ends its being trivial, and in C++11 its being an aggregate. */
export function requireDefaultMemberInitializer(request: Request): void {
  const {
    unit,
    array,
    place: { record },
  } = request;
  if (!unit.tokens.isCpp) {
    refuse(`In C, the member \`${array.name}\` cannot have an initializer. Fill it where the struct is defined or allocated.`);
  }
  if (!isCppSince(request, 2011)) refuse(`An initializer for the member \`${array.name}\` needs C++11 or later.`);
  if (!record?.name || record.keyword === 'union') {
    refuse(`\`${array.name}\` is a member of a union or of a struct without a name, which must stay plain data.`);
  }
  if (array.dimensions[0].text === '') refuse(`\`${array.name}\` is a flexible array member.`);
  const constructors = [...constructorsOf(record), ...definedOutside(unit, record)];
  if (
    constructors.some(({ declarator }) => declarator.body?.memberInitializers.some(({ name }) => name.last.text === array.name))
  ) {
    refuse(`A constructor initializes \`${array.name}\` itself, and would override the new values.`);
  }
  const definition = array.variable.scope.record;
  const isPlain =
    constructors.every(({ declarator }) => !declarator.body) && !(definition && known(() => hasMemberInitializers(definition)));
  const problem = isPlain ? plainDataUse(request, record) : undefined;
  if (problem) {
    refuse(`An initializer for \`${array.name}\` would give \`${record.name.last.text}\` a constructor, and ${problem}.`);
  }
}

function plainDataUse(request: Request, record: RecordSyntax): string | undefined {
  const { tokens, stream } = request.unit;
  const name = new Set([intern(record.name?.last.text ?? '')]);
  const next = (token: number): number => tokens.find({ start: token + 1, end: stream.count }, name);
  if (next(record.end) >= 0 && tokens.find({ start: record.end, end: stream.count }, RAW_MEMORY) >= 0) {
    return 'this file may treat it as raw bytes';
  }
  if (isCppSince(request, 2014)) return undefined;
  for (let token = record.end - 1; token >= 0; token = next(token)) {
    let at = token + 1;
    while (at < stream.count && !/^[;{()]$/.test(tokens.text(at))) at = tokens.after(at);
    if (tokens.text(at) === '{' && tokens.text(at + 1) !== '}') return 'C++11 would no longer let a braced list initialize it';
  }
  return undefined;
}
