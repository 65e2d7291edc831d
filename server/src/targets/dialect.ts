export interface Dialect {
  readonly language: 'c' | 'c++';
  /** The standard's year: 1989, 1999, 2011, 2017 or 2023 for C; 1998, 2011, 2014, 2017, 2020, 2023 or 2026 for C++. */
  readonly year: number;
  /** `gnu17` rather than `c17`. */
  readonly gnu: boolean;
  readonly compiler: 'gcc' | 'clang' | 'msvc';
  /** AVR compilers have keywords that programs define for themselves elsewhere. */
  readonly isAvr?: boolean;
}

export type CompilerFamily = Dialect['compiler'];
export type Language = Dialect['language'];

const YEARS: Record<Language, Record<string, number>> = {
  'c': {
    '89': 1989,
    '90': 1989,
    '99': 1999,
    '9x': 1999,
    '11': 2011,
    '1x': 2011,
    '17': 2017,
    '18': 2017,
    '23': 2023,
    '2x': 2023,
    '2y': 2023,
    'latest': 2023,
    '1990': 1989,
    '199409': 1989,
    '1999': 1999,
    '2011': 2011,
    '2017': 2017,
    '2018': 2017,
    '2024': 2023,
  },
  'c++': {
    '98': 1998,
    '03': 1998,
    '11': 2011,
    '0x': 2011,
    '14': 2014,
    '1y': 2014,
    '17': 2017,
    '1z': 2017,
    '20': 2020,
    '2a': 2020,
    '23': 2023,
    '2b': 2023,
    '23preview': 2023,
    '26': 2026,
    '2c': 2026,
    'latest': 2026,
  },
};

export type Standard = Omit<Dialect, 'compiler'>;

/** Reads what follows `-std=` or `/std:`. */
export function parseStandard(name: string): Standard | undefined {
  const match = /^(c|gnu|iso9899:)(\+\+)?(\d\w+|latest)$/.exec(name);
  if (!match) return undefined;
  const language = match[2] ? 'c++' : 'c';
  const year = YEARS[language][match[3]];
  return year ? { language, year, gnu: match[1] === 'gnu' } : undefined;
}

/** As `-std=` takes it. */
export function standardName({ language, year, gnu }: Standard): string {
  return `${gnu ? 'gnu' : 'c'}${language === 'c' ? '' : '++'}${String(year).slice(2)}`;
}
