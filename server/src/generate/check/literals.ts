// Numbers, characters and strings that the file's standard does not have, or that compilers warn of.
import { decodeQuoted } from '../../preprocess/literals';
import { quote } from '../../sequences/tokens';
import { refuse } from '../style';
import type { Checker } from './checker';
import { numberOf, type Term } from './term';

/** With the first standard of C and of C++ that has each. GNU's dialects always had the first three. */
const LATER_FORMS: readonly (readonly [form: RegExp, c: number, cpp: number])[] = [
  [/^0b/i, 2023, 2014],
  [/^\d.*ll/i, 1999, 2011],
  [/^0x.*p/i, 1999, 2017],
  [/^\.?\d.*'/, 2023, 2014],
  [/^(u8"|[uU]['"])/, 2011, 2011],
  [/^u8'/, 2023, 2017],
  [/^nullptr$/, 2023, 2011],
];
const GNU_FORMS = 3;
const KNOWN_ESCAPES = /\\[\\'"?abfnrtvxuU0-7]/g;

export function requirePlainLiteral(checker: Checker, term: Term): void {
  const { expression, text, operand } = term;
  for (const [form, c, cpp] of LATER_FORMS.slice(checker.unit.configuration.writtenDialect.gnu ? GNU_FORMS : 0)) {
    if (form.test(text)) checker.requireStandard(c, cpp, quote(text));
  }
  const isRaw = /^\w*R"/.test(text);
  if (!isRaw && /\\|\?\?[-=/'()!<>]/.test(text.replace(KNOWN_ESCAPES, ''))) {
    refuse(`${quote(text)} holds an unknown escape or a trigraph.`);
  }
  if (expression.kind === 'character' && decodeQuoted(text)?.pieces.length !== 1) refuse(`${quote(text)} is not one character.`);
  const isTooLarge = operand.kind === 'float' && !operand.exact && !Number.isFinite(numberOf(term));
  if (isTooLarge) refuse(`${quote(text)} is too large for its type.`);
}
