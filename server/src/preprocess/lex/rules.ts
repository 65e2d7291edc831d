import type { Dialect } from '../../project/configuration';
import { type Alternatives, C_ALTERNATIVES, CPP_ALTERNATIVES } from './punctuators';

/** Where dialects cut text into tokens differently. */
export interface LexicalRules {
  readonly trigraphs: boolean;
  readonly digitSeparators: boolean;
  readonly literalSuffixes: boolean;
  /** Each with its quote, such as `u8"`. */
  readonly literalOpenings: ReadonlySet<string>;
  readonly alternatives: Alternatives;
}

export function lexicalRules({ language, year, gnu, compiler }: Dialect): LexicalRules {
  const isCpp = language === 'c++';
  const isGnuC = !isCpp && gnu && year >= 1999;
  const openings = ['L"', "L'"];
  if (year >= 2011 || (isGnuC && compiler === 'gcc')) openings.push('u"', 'U"', 'u8"', "u'", "U'");
  if (year >= (isCpp ? 2017 : 2023)) openings.push("u8'");
  if (isGnuC || (isCpp && year >= 2011)) openings.push('R"', 'LR"', 'uR"', 'UR"', 'u8R"');
  return {
    trigraphs: !gnu && compiler !== 'msvc' && year < (isCpp ? 2017 : 2023),
    digitSeparators: year >= (isCpp ? 2014 : 2023),
    literalSuffixes: isCpp && year >= 2011,
    literalOpenings: new Set(openings),
    alternatives: isCpp ? CPP_ALTERNATIVES : C_ALTERNATIVES,
  };
}
