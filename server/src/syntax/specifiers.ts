import { fixed } from '../preprocess/spellings';
import { parseAttributes } from './attributes';
import { Cursor, SyntaxFault } from './cursor';
import { parseDeclarations } from './declarations';
import { plainType } from './declarators';
import { deferExpression } from './expressions';
import { namesType, newNameScope, noteMember, noteName, Role, rolesOf } from './nameRoles';
import { NONE, operandOf, parseName, splitAtCommas, startsName, trimmed } from './names';
import type { Attribute, Declaration, EnumeratorSyntax, EnumSyntax, Name, RecordSyntax, Specifiers, TypeSpecifier } from './tree';
import { isStrayCall, looksLikeMacro, parseRecordMacros, parseStrayMacro, usualMeaning } from './unreadMacros';

export interface SpecifierContext {
  /** Where a constructor may stand, a name followed by `(` is no type. Inside a class, this is the class's name. */
  readonly constructorOf?: string;
  readonly isDeclaration?: boolean;
  readonly isTemplate?: boolean;
}

/** What a body must hold to declare a name outside itself, or one that the parser must know there. */
const REACHES_OUT_IN_C = new Set([fixed('{')]);
const REACHES_OUT_IN_CPP = new Set(['struct', 'class', 'union', 'enum', 'typedef', 'using', 'template'].map(fixed));

// specifiers: (modifier | attribute | builtin type word | name | record | enum | typeof(…))*
export function parseSpecifiers(cursor: Cursor, context: SpecifierContext = {}): Specifiers {
  const start = cursor.at;
  const words: string[] = [];
  const attributes: Attribute[] = [];
  let type: TypeSpecifier | undefined;

  for (;;) {
    parseAttributes(cursor, attributes);
    const { keyword, at } = cursor;
    const lastNamed = type?.kind === 'named' ? type : undefined;
    if (keyword?.class === 'type' && (!type || type.kind === 'builtin' || lastNamed || type.kind === 'computed')) {
      if (lastNamed) attributes.push(asStrayMacro(cursor, lastNamed.name));
      if (type?.kind === 'computed') throw new SyntaxFault();
      type = {
        kind: 'builtin',
        start: type?.kind === 'builtin' ? type.start : at,
        end: ++cursor.at,
        words: withWord(type?.kind === 'builtin' ? type.words : NONE, keyword.word),
      };
    } else if (keyword?.word === 'auto' && (!type || lastNamed) && deducesType(cursor)) {
      type = { kind: 'auto', start: at, end: ++cursor.at, isDecltype: false, concept: lastNamed?.name };
    } else if (keyword?.class === 'computed' || (keyword?.word === '_Atomic' && cursor.peek() === '(')) {
      type = parseComputedType(cursor, keyword.word);
    } else if (keyword?.class === 'modifier') {
      words.push(keyword.word);
      cursor.at++;
      if (keyword.word === 'explicit' && cursor.text === '(') cursor.group('(');
    } else if (keyword?.class === 'tag' && (!type || lastNamed)) {
      if (lastNamed) attributes.push(asStrayMacro(cursor, lastNamed.name));
      type =
        keyword.word === 'enum'
          ? parseEnum(cursor)
          : parseRecord(
              cursor,
              context,
              attributes.filter(({ isUnread }) => isUnread),
            );
    } else if (keyword?.word === 'typename') {
      cursor.at++;
    } else if (context.isDeclaration && cursor.text !== context.constructorOf && isStrayCall(cursor, type !== undefined)) {
      attributes.push(parseStrayMacro(cursor));
    } else if (!type && startsName(cursor) && cursor.text !== 'operator') {
      const name = parseName(cursor);
      if (isDeclaratorName(cursor, name, context)) {
        cursor.at = at;
        break;
      }
      type = { kind: 'named', start: at, end: cursor.at, name };
    } else if (type && context.isDeclaration && isStrayMacro(cursor, type)) {
      if (lastNamed && isMoreLikelyMacro(cursor, lastNamed.name)) {
        attributes.push(asStrayMacro(cursor, lastNamed.name));
        type = undefined;
      } else attributes.push(parseStrayMacro(cursor));
    } else break;
  }
  return { start, end: cursor.at, words: trimmed(words), type, attributes: trimmed(attributes) };
}

const wordLists = new WeakMap<readonly string[], Map<string, readonly string[]>>();

/** Equal lists are one array, so the type that they spell is worked out once. */
function withWord(words: readonly string[], word: string): readonly string[] {
  if (words.length > 4) throw new SyntaxFault();
  if (!wordLists.has(words)) wordLists.set(words, new Map());
  const longer = wordLists.get(words)!;
  if (!longer.has(word)) longer.set(word, [...words, word]);
  return longer.get(word)!;
}

/** In C, `auto int x` is a storage class. */
function deducesType(cursor: Cursor): boolean {
  const next = cursor.tokens.keyword(cursor.at + 1)?.class;
  return (
    next !== 'type' && next !== 'tag' && !(cursor.tokens.isIdentifier(cursor.at + 1) && cursor.tokens.isIdentifier(cursor.at + 2))
  );
}

function asStrayMacro(cursor: Cursor, name: Name): Attribute {
  const isOnEarlierLine = cursor.tokens.stream.startsLine(cursor.at);
  if (namesType(cursor.names, name) !== undefined || isOnEarlierLine) throw new SyntaxFault();
  return {
    start: name.start,
    end: name.end,
    name: usualMeaning(name.last.text) === 'packed' ? 'packed' : 'unknown',
    operands: NONE,
    isUnread: true,
  };
}

/** Than the name at the cursor. One of the two is the type. */
function isMoreLikelyMacro(cursor: Cursor, name: Name): boolean {
  if (namesType(cursor.names, name) !== undefined) return false;
  if (looksLikeMacro(cursor, name.start) || rolesOf(cursor.names, cursor.text, false) !== 0) return true;
  return !name.last.text.endsWith('_t') && !looksLikeMacro(cursor, cursor.at);
}

/** The middle word of `int PROGMEM table[]` or `API word_t *table[]`. */
function isStrayMacro(cursor: Cursor, type: TypeSpecifier): boolean {
  const { tokens, at } = cursor;
  if (!cursor.isIdentifier || tokens.stream.startsLine(at + 1) || cursor.peek() === '_at_') return false;
  // The first word of `int x PACKED;` is the name.
  const isName = !looksLikeMacro(cursor, at) && looksLikeMacro(cursor, at + 1) && /^[=;,]$/.test(cursor.peek(2));
  if (isName || (type.kind === 'record' && tokens.text(at - 1) === '}')) return false;
  const keywordClass = tokens.keyword(at + 1)?.class;
  return tokens.isIdentifier(at + 1) || cursor.peek() === '*' || keywordClass === 'modifier' || keywordClass === 'type';
}

function isDeclaratorName(cursor: Cursor, name: Name, context: SpecifierContext): boolean {
  if (!context.isDeclaration) return false;
  const { text } = name.last;
  if (text.startsWith('~') || /^operator(\W|$)/.test(text)) return true;
  if (cursor.text !== '(' || /^[*&]/.test(cursor.peek())) return false;
  if (text === (name.qualifiers.at(-1)?.text ?? context.constructorOf)) return true;
  // Implicit int, a deduction guide, or a macro from an unread header such as `TEST(a, b) {`.
  return !namesType(cursor.names, name) || cursor.tokens.text(cursor.tokens.after(cursor.at)) === '->';
}

function parseComputedType(cursor: Cursor, keyword: string): TypeSpecifier {
  const start = cursor.at++;
  const inside = cursor.group('(');
  if (cursor.tokens.text(inside.start) === 'auto') return { kind: 'auto', start, end: cursor.at, isDecltype: true };
  const type: TypeSpecifier = { kind: 'computed', start, end: cursor.at, keyword, operand: operandOf(cursor, inside) };
  if (cursor.text !== '::') return type;
  const specifiers = { start, end: cursor.at, words: NONE, type, attributes: NONE };
  const name = parseName(cursor, { text: keyword, token: start, type: plainType(specifiers) });
  return { kind: 'named', start, end: cursor.at, name };
}

// record: (`struct` | `class` | `union`) attributes name? `final`? (`:` bases)? (`{` members `}` attributes)?
function parseRecord(cursor: Cursor, context: SpecifierContext, strayMacros: Attribute[]): RecordSyntax {
  const { tokens } = cursor;
  const start = cursor.at;
  const keyword = tokens.text(cursor.at++) as RecordSyntax['keyword'];
  const attributes = parseAttributes(cursor, strayMacros);
  const hasExportMacro =
    cursor.isIdentifier &&
    tokens.isIdentifier(cursor.at + 1) &&
    cursor.peek() !== 'final' &&
    (cursor.peek(2) === ':' || cursor.peek(2) === '{') &&
    rolesOf(cursor.names, cursor.text, false) === 0;
  if (tokens.isCpp && hasExportMacro) attributes.push(parseStrayMacro(cursor));
  parseRecordMacros(cursor, 'head', attributes);
  const name = startsName(cursor) ? parseName(cursor) : undefined;
  if (name && tokens.isCpp) {
    noteMember(cursor.names, name.last.text, context.isTemplate || name.last.templateArguments ? Role.TypeTemplate : Role.Type);
  }
  const isFinal = (cursor.peek() === ':' || cursor.peek() === '{') && cursor.accept('final');

  const bases: RecordSyntax['bases'][number][] = [];
  if (tokens.isCpp && context.isDeclaration && cursor.accept(':')) {
    do {
      const words: string[] = [];
      while (/^(virtual|public|protected|private)$/.test(cursor.text)) words.push(tokens.text(cursor.at++));
      const [isVirtual, access] = [words.includes('virtual'), words.find((word) => word !== 'virtual')];
      bases.push({ type: plainType(parseSpecifiers(cursor)), access, isVirtual, isExpansion: cursor.accept('...') });
    } while (cursor.accept(','));
  }
  if (cursor.text !== '{') return { kind: 'record', start, end: cursor.at, keyword, name, attributes, bases };

  const body = cursor.over(cursor.group('{'), tokens.isCpp ? newNameScope(cursor.names) : cursor.names);
  // In an inner scope, a later declaration could hide a type that a member names.
  const isFlat = !cursor.names.parent && tokens.find(body.rest, tokens.isCpp ? REACHES_OUT_IN_CPP : REACHES_OUT_IN_C) < 0;
  const members = isFlat ? undefined : parseDeclarations(body, { place: 'class', className: name?.last.text });
  parseAttributes(cursor, attributes);
  parseRecordMacros(cursor, 'tail', attributes);
  return members
    ? { kind: 'record', start, end: cursor.at, keyword, name, attributes, bases, members, isFinal }
    : new FlatRecord(start, cursor.at, keyword, name, attributes, bases, isFinal, body);
}

/** A struct that defines no other type or template matters to nothing around it, so its members can wait. */
class FlatRecord implements RecordSyntax {
  readonly kind = 'record';
  readonly isFlat = true;
  private parsed: readonly Declaration[] | undefined = undefined;

  constructor(
    readonly start: number,
    readonly end: number,
    readonly keyword: RecordSyntax['keyword'],
    readonly name: Name | undefined,
    readonly attributes: readonly Attribute[],
    readonly bases: RecordSyntax['bases'],
    readonly isFinal: boolean,
    private readonly body: Cursor,
  ) {}

  get members(): readonly Declaration[] {
    const { tokens, rest, names, depth } = this.body;
    return (this.parsed ??= parseDeclarations(new Cursor(tokens, rest, names, depth), {
      place: 'class',
      className: this.name?.last.text,
    }));
  }
}

// enum: `enum` `class`? attributes name? (`:` specifiers)? (`{` (identifier attributes (`=` expression)? `,`)* `}`)?
function parseEnum(cursor: Cursor): EnumSyntax {
  const { tokens } = cursor;
  const start = cursor.at++;
  const isScoped = tokens.isCpp && (cursor.accept('class') || cursor.accept('struct'));
  const attributes = parseAttributes(cursor);
  const name = startsName(cursor) ? parseName(cursor) : undefined;
  if (name && tokens.isCpp) noteMember(cursor.names, name.last.text, Role.Type);
  const underlying = cursor.attempt(() => {
    const specifiers = cursor.accept(':') ? parseSpecifiers(cursor) : undefined;
    return specifiers?.type && (cursor.text === '{' || cursor.text === ';') ? specifiers : undefined;
  });
  if (cursor.text !== '{') return { kind: 'enum', start, end: cursor.at, name, isScoped, attributes, underlying };

  const enumerators = splitAtCommas(cursor.over(cursor.group('{'))).map((span): EnumeratorSyntax => {
    const item = cursor.over(span);
    const enumerator = item.identifier();
    parseAttributes(item);
    if (!item.isDone) item.expect('=');
    if (!isScoped) noteName(cursor.names, enumerator, Role.Value);
    return {
      start: span.start,
      end: span.end,
      name: enumerator,
      value: item.isDone ? undefined : deferExpression(item, { start: item.at, end: span.end }),
    };
  });
  parseAttributes(cursor, attributes);
  if (cursor.isIdentifier && usualMeaning(cursor.text) === 'packed') attributes.push(parseStrayMacro(cursor));
  return { kind: 'enum', start, end: cursor.at, name, isScoped, attributes, underlying, enumerators };
}
