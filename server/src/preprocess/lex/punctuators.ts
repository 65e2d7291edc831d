import { fixed } from '../spellings';

export const COMMA = fixed(',');
export const OPEN_PAREN = fixed('(');
export const CLOSE_PAREN = fixed(')');
export const LESS = fixed('<');
export const ELLIPSIS = fixed('...');
export const HASH = fixed('#');
export const PASTE = fixed('##');

const DIGRAPHS = { '<:': '[', ':>': ']', '<%': '{', '%>': '}', '%:': '#', '%:%:': '##' };
const OPERATOR_WORDS = {
  and: '&&',
  and_eq: '&=',
  bitand: '&',
  bitor: '|',
  compl: '~',
  not: '!',
  not_eq: '!=',
  or: '||',
  or_eq: '|=',
  xor: '^',
  xor_eq: '^=',
};
const PUNCTUATORS =
  '[ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : ; ... = *= /= %= += -= <<= >>= &= ^= |= , # ## :: .* ->* <=>';

/** A trie of the punctuators: `NEXT_STATE[state * 128 + code]`, from state 0, is 0 where none goes on. */
export const NEXT_STATE = new Uint8Array(64 * 128);
/** The punctuator that ends in a state, or 0. */
export const ACCEPTED = new Int32Array(64);

let stateCount = 1;
for (const punctuator of [...PUNCTUATORS.split(' '), ...Object.keys(DIGRAPHS)]) {
  let state = 0;
  for (let at = 0; at < punctuator.length; at++) state = NEXT_STATE[state * 128 + punctuator.charCodeAt(at)] ||= stateCount++;
  ACCEPTED[state] = fixed(punctuator);
}

/** By id, the usual punctuator for an alternative spelling, or 0. */
export type Alternatives = Int32Array;

export const C_ALTERNATIVES = alternativesOf(DIGRAPHS);
export const CPP_ALTERNATIVES = alternativesOf({ ...DIGRAPHS, ...OPERATOR_WORDS });

/** Tokens keep their own spelling until they are used, because `#` must reproduce it. */
export function usualSpelling(id: number, alternatives: Alternatives): number {
  return (id < alternatives.length && alternatives[id]) || id;
}

function alternativesOf(spellings: Readonly<Record<string, string>>): Alternatives {
  const table = new Int32Array(Math.max(...Object.keys(spellings).map(fixed)) + 1);
  for (const [alternative, usual] of Object.entries(spellings)) table[fixed(alternative)] = fixed(usual);
  return table;
}
