import { type Compilation, type Macros, macros } from './macroList';

const PROCESSORS: readonly (readonly [RegExp, string])[] = [
  [/^cortex-m(0|0plus|1)\b/, '6m'],
  [/^cortex-m3\b/, '7m'],
  [/^cortex-m[47]\b/, '7em'],
  [/^cortex-m23/, '8m.base'],
  [/^cortex-m3[35]/, '8m.main'],
  [/^cortex-m[58]\d/, '8.1m.main'],
  [/^cortex-r\d\b/, '7r'],
  [/^cortex-a1?\d\b/, '7a'],
  [/^cortex-a/, '8a'],
  [/^arm7/, '4t'],
  [/^arm9/, '5te'],
  [/^arm11/, '6'],
];

/** Such as `7em` or `8m.main`. */
function armVersion({ target, switches, dialect }: Compilation): string {
  const byProcessor = PROCESSORS.find(([pattern]) => pattern.test(switches.value('-mcpu=') ?? ''))?.[1];
  const named = switches.last(/^-march=armv([^+]+)/)?.[1].replaceAll('-', '') ?? byProcessor ?? target.platform.armVersion;
  if (named) return named === '7' ? '7a' : named;
  if (target.platform.system !== 'none') return target.platform.hardFloat || target.platform.system === 'android' ? '7a' : '5te';
  return dialect.compiler === 'gcc' ? '4t' : '5te';
}

function dataMacros({ target, dialect }: Compilation): Macros {
  // Clang says 4 on Windows, though `wchar_t` has 2 bytes there.
  const isShort =
    target.wcharType === 'unsigned short' && !(dialect.compiler === 'clang' && target.platform.system.startsWith('windows'));
  return { __ARM_SIZEOF_MINIMAL_ENUM: target.shortEnums ? 1 : 4, __ARM_SIZEOF_WCHAR_T: isShort ? 2 : 4 };
}

function floatUnit({ target, switches, dialect }: Compilation, version: string): Macros {
  const { hardFloat, system } = target.platform;
  const convention = switches.value('-mfloat-abi=') ?? (hardFloat ? 'hard' : system === 'android' ? 'softfp' : 'soft');
  if (convention === 'soft') return macros('__SOFTFP__');
  const isSingle = version.includes('m') && switches.value('-mcpu=') !== 'cortex-m7';
  const unit =
    switches.value('-mfpu=') ??
    (system === 'android' ? 'neon' : isSingle ? 'fpv4-sp-d16' : version.includes('m') ? 'fpv5-d16' : 'vfpv3');
  const hasHalf = /v[458]|fp16/.test(unit) && (dialect.compiler === 'clang' || !unit.startsWith('fpv4'));
  const precisions = 4 | (unit.includes('-sp-') ? 0 : 8) | (hasHalf ? 2 : 0);
  return macros(
    `__ARM_FP=0x${precisions.toString(16)}`,
    convention === 'hard' && '__ARM_PCS_VFP',
    unit.includes('neon') && '__ARM_NEON __ARM_NEON__',
  );
}

export function armMacros(compilation: Compilation): Macros {
  const { target, switches, dialect } = compilation;
  const version = armVersion(compilation);
  const major = parseInt(version);
  const profile = /^[\d.]+e?([amr])/.exec(version)?.[1].toUpperCase();
  const isThumb =
    profile === 'M' || (switches.last(/^-m(thumb|arm)$/)?.[1] ?? (target.platform.thumb ? 'thumb' : 'arm')) === 'thumb';
  const hasThumb2 = major >= 7 && version !== '8m.base';
  const order = target.littleEndian ? 'EL' : 'EB';
  return {
    ...macros(
      `__arm__ __ARM_EABI__ __VFP_FP__ __ARM${order}__`,
      (dialect.compiler === 'clang' || version !== '6m') && '__ARM_32BIT_STATE',
      `__ARM_ARCH=${major} __ARM_ARCH_${version.toUpperCase().replaceAll('.', '_')}__ __ARM_ARCH_ISA_THUMB=${hasThumb2 ? 2 : 1}`,
      profile && `__ARM_ARCH_PROFILE='${profile}'`,
      profile !== 'M' && '__ARM_ARCH_ISA_ARM',
      !target.littleEndian && '__ARM_BIG_ENDIAN',
      isThumb && `__thumb__ __THUMB${dialect.compiler === 'clang' ? 'EL' : order}__`,
      isThumb && hasThumb2 && '__thumb2__',
      hasThumb2 && '__ARM_FEATURE_CLZ __ARM_FEATURE_SAT __ARM_FEATURE_UNALIGNED',
      version === '5te' && '__ARM_FEATURE_DSP',
      (version === '7em' ||
        (major >= 6 && profile !== 'M') ||
        /^cortex-m(3[35]|[58]\d)(?!.*nodsp)/.test(switches.value('-mcpu=') ?? '')) &&
        '__ARM_FEATURE_DSP __ARM_FEATURE_SIMD32',
    ),
    ...floatUnit(compilation, version),
    ...dataMacros(compilation),
  };
}

export function aarch64Macros(compilation: Compilation): Macros {
  const { target, dialect, switches } = compilation;
  if (dialect.compiler === 'msvc') return {};
  const isApple = target.platform.system === 'macos' || target.platform.system === 'ios';
  return {
    ...macros(
      "__aarch64__ __ARM_64BIT_STATE __ARM_ARCH=8 __ARM_ARCH_ISA_A64 __ARM_ARCH_PROFILE='A' __ARM_FEATURE_CLZ __ARM_FEATURE_UNALIGNED",
      !switches.has('-mgeneral-regs-only') && '__ARM_NEON __ARM_FP=0xE __ARM_FEATURE_FMA',
      target.littleEndian ? '__AARCH64EL__' : '__AARCH64EB__ __ARM_BIG_ENDIAN',
      isApple && '__arm64 __arm64__ __ARM_NEON__',
      (target.platform.system === 'macos' || switches.last(/^-march=(.*\+crc|armv8\.[1-9]|armv9)/) !== undefined) &&
        '__ARM_FEATURE_CRC32',
    ),
    ...dataMacros(compilation),
  };
}
