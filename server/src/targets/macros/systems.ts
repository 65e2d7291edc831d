import { type Compilation, type Macros, macros } from './macroList';

const APPLE_SYSTEMS = 'OSX IPHONE IOS TV WATCH VISION MACCATALYST DRIVERKIT SIMULATOR EMBEDDED WIN32 WINDOWS LINUX UNIX';
const CALLING_CONVENTIONS = ['cdecl', 'stdcall', 'fastcall', 'thiscall'];

function unix({ dialect }: Compilation): Macros {
  return macros('__unix __unix__', dialect.gnu && 'unix');
}

function linux(compilation: Compilation): Macros {
  const { dialect, target } = compilation;
  return {
    ...unix(compilation),
    ...macros('__linux __linux__', dialect.gnu && 'linux', dialect.language === 'c++' && '_GNU_SOURCE'),
    ...macros(target.platform.system === 'android' ? '__ANDROID__' : '__gnu_linux__'),
  };
}

function apple({ dialect, target }: Compilation): Macros {
  const common = macros('__APPLE__ __MACH__ __APPLE_CC__=6000 __STDC_NO_THREADS__');
  if (dialect.compiler !== 'clang') return common;
  const isPhone = target.platform.system === 'ios';
  const active = isPhone ? 'TARGET_OS_IPHONE TARGET_OS_IOS TARGET_OS_EMBEDDED' : 'TARGET_OS_OSX';
  return { ...common, ...macros(APPLE_SYSTEMS.replace(/\w+/g, 'TARGET_OS_$&=0'), 'TARGET_OS_MAC', active) };
}

function mingw({ dialect, target }: Compilation): Macros {
  const names = ['WIN32', 'WINNT', ...(target.pointer.size === 8 ? ['WIN64'] : [])];
  return {
    ...macros('_WIN32 __MINGW32__ __MSVCRT__', target.pointer.size === 8 ? '_WIN64 __MINGW64__' : '_X86_'),
    ...macros(...names.map((name) => `__${name} __${name}__ ${dialect.gnu ? name : ''}`)),
    ...Object.fromEntries(CALLING_CONVENTIONS.map((name) => [`__${name}`, `__attribute__((__${name}__))`])),
    '__declspec(a)': '__attribute__((a))',
  };
}

function microsoft({ dialect, target, version }: Compilation): Macros {
  const { architecture } = target.platform;
  const release = dialect.compiler === 'msvc' ? version[0] * 100 + version[1] : 1933;
  return macros(
    `_WIN32 _MSC_VER=${release} _MSC_FULL_VER=${release}00000 _MSC_EXTENSIONS _INTEGRAL_MAX_BITS=64 __STDC_NO_THREADS__`,
    target.pointer.size === 8 && '_WIN64',
    architecture === 'x86_64' && '_M_X64=100 _M_AMD64=100',
    architecture === 'i386' && '_M_IX86=600',
    architecture === 'aarch64' && '_M_ARM64',
    !target.charIsSigned && '_CHAR_UNSIGNED',
    dialect.language === 'c++' && '_NATIVE_WCHAR_T_DEFINED _WCHAR_T_DEFINED',
  );
}

export function systemMacros(compilation: Compilation): Macros {
  const { system, architecture } = compilation.target.platform;
  const elf = macros(architecture !== 'wasm32' && '__ELF__');
  switch (system) {
    case 'none':
      return elf;
    case 'linux':
    case 'android':
      return { ...elf, ...linux(compilation) };
    case 'freebsd':
      return { ...elf, ...unix(compilation), __FreeBSD__: 14 };
    case 'macos':
    case 'ios':
      return apple(compilation);
    case 'windows-gnu':
      return mingw(compilation);
    case 'windows-msvc':
      return microsoft(compilation);
    case 'wasi':
      return macros('__wasi__', compilation.dialect.language === 'c++' && '_GNU_SOURCE');
    case 'emscripten':
      return { ...unix(compilation), ...macros('__EMSCRIPTEN__', compilation.dialect.language === 'c++' && '_GNU_SOURCE') };
  }
}
