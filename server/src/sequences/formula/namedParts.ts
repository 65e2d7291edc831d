// Named parts: `hz = 440 * pow(2, i / 12.0); round(16e6 / hz)`.
import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import type { SequenceContext } from '../sequence';
import { freeNames, quote, spell, split, tokenize, type Tokens } from '../tokens';

export interface Part {
  readonly tokens: Tokens;
  /** Those that were named before it. */
  readonly parts: Parts;
  readonly mentionsIndex: boolean;
}

export type Parts = ReadonlyMap<string, Part>;

export const INDEX_NAMES = ['i', 'j', 'k'];

/** Whether the value differs from one element to the next. */
export function mentionsIndex(tokens: Tokens, { parts }: Pick<SequenceContext, 'parts'>): boolean {
  return freeNames(tokens).some((name) => parts?.get(name)?.mentionsIndex ?? INDEX_NAMES.includes(name));
}

/** The definitions before the last `;`, and the values after it. */
export function readParts(tokens: Tokens, { dimensions }: SequenceContext): { parts: Parts; values: Tokens } {
  const statements = split(tokens, ({ text }) => text === ';').filter((each) => each.length > 0);
  const values = statements.pop();
  if (
    statements
      .flat()
      .concat(values ?? [])
      .some(({ text }) => text === ';') ||
    !values
  ) {
    throw new Refusal('Unexpected `;`.');
  }
  if (statements.length > 0 && tokens.length > 2 * LIMITS.formulaOperations) {
    throw new Refusal(`The formula has more than ${LIMITS.formulaOperations} operations.`);
  }
  if (isDefinition(values)) throw new Refusal(`Give the values after the last part, as in x = i + 1; x * x.`);
  let parts: Parts = new Map();
  for (const statement of statements.map(withTypeAsCast)) {
    if (!isDefinition(statement)) throw new Refusal('What stands before a `;` must name a part, as in x = i + 1; x * x.');
    const [{ text: name }, , ...definition] = statement;
    const isTaken = parts.has(name) || name === 'n' || INDEX_NAMES.slice(0, dimensions.length).includes(name);
    if (isTaken) throw new Refusal(`${quote(name)} already has a meaning. Give the part another name.`);
    parts = new Map(parts).set(name, { tokens: definition, parts, mentionsIndex: mentionsIndex(definition, { parts }) });
  }
  return { parts, values };
}

/** `double x = i` is `x = (double)(i)`. */
function withTypeAsCast(statement: Tokens): Tokens {
  const equals = statement.findIndex(({ kind }) => kind !== 'name');
  if (equals < 2 || statement[equals].text !== '=') return statement;
  const type = statement.slice(0, equals - 1).filter(({ text }) => !/^(?:const|constexpr|auto)$/.test(text));
  const [name, value] = [statement[equals - 1].text, spell(statement.slice(equals + 1))];
  return tokenize(type.length > 0 ? `${name} = (${spell(type)})(${value})` : `${name} = ${value}`);
}

function isDefinition([name, equals]: Tokens): boolean {
  return name.kind === 'name' && !name.text.includes('::') && equals?.text === '=';
}
