import { cppFeatureMacros } from './cppFeatures';
import { type Compilation, type Macros, macros } from './macroList';

const C_VERSIONS: Record<number, number | undefined> = { 1999: 199901, 2011: 201112, 2017: 201710, 2023: 202311 };
const CPP_VERSIONS: Record<number, number> = {
  1998: 199711,
  2011: 201103,
  2014: 201402,
  2017: 201703,
  2020: 202002,
  2023: 202302,
  2026: 202400,
};

/** Before version 14, GCC had only drafts of the 2023 standards. */
function isDraft({ dialect, version }: Compilation): boolean {
  return dialect.compiler === 'gcc' && version[0] < 14 && dialect.year === 2023;
}

function cMacros(compilation: Compilation): Macros {
  const { year, compiler } = compilation.dialect;
  const version = isDraft(compilation) ? 202000 : C_VERSIONS[year];
  return macros(version !== undefined && (compiler !== 'msvc' || year >= 2011) && `__STDC_VERSION__=${version}L`);
}

function cppMacros(compilation: Compilation): Macros {
  const { dialect, target, switches } = compilation;
  const version = isDraft(compilation) ? 202100 : CPP_VERSIONS[dialect.year];
  const isMicrosoft = target.abi === 'microsoft';
  // cl.exe reports C++98 until it is asked for the truth.
  const reported = dialect.compiler === 'msvc' && !switches.has('-Zc:__cplusplus') ? CPP_VERSIONS[1998] : version;
  return {
    ...cppFeatureMacros(dialect),
    ...macros(
      `__cplusplus=${reported}L`,
      isMicrosoft ? `_MSVC_LANG=${version}L` : dialect.year >= 2011 && '__GXX_EXPERIMENTAL_CXX0X__',
      switches.toggle('-fexceptions') !== false && `__cpp_exceptions=199711L ${isMicrosoft ? '_CPPUNWIND' : '__EXCEPTIONS'}`,
      switches.toggle('-frtti') !== false && `__cpp_rtti=199711L ${isMicrosoft ? '_CPPRTTI' : '__GXX_RTTI'}`,
    ),
  };
}

export function languageMacros(compilation: Compilation): Macros {
  const { dialect, target, switches, version } = compilation;
  const hasUtfLiterals = dialect.compiler !== 'gcc' || dialect.year >= 2011 || (dialect.gnu && dialect.year === 1999);
  return {
    ...macros(
      `__STDC_HOSTED__=${isFreestanding(switches) ? 0 : 1}`,
      hasUtfLiterals && '__STDC_UTF_16__ __STDC_UTF_32__',
      target.abi !== 'microsoft' && `__STDC__ ${dialect.gnu ? '' : '__STRICT_ANSI__'}`,
      (dialect.compiler === 'clang' || (dialect.compiler === 'gcc' && version[0] >= 15)) &&
        '__STDC_EMBED_NOT_FOUND__=0 __STDC_EMBED_FOUND__=1 __STDC_EMBED_EMPTY__=2',
    ),
    ...(dialect.language === 'c' ? cMacros(compilation) : cppMacros(compilation)),
  };
}

export function isFreestanding(switches: Compilation['switches']): boolean {
  return switches.last(/^-f(freestanding|hosted)$/)?.[1] === 'freestanding';
}
