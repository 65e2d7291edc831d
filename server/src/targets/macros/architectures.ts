import { aarch64Macros, armMacros } from './arm';
import { avrMacros } from './avr';
import { type Compilation, type Macros, macros } from './macroList';
import { x86Macros } from './x86';

function riscv({ target, switches }: Compilation): Macros {
  const isLinux = target.platform.system === 'linux';
  const letters = (switches.last(/^-march=rv\d\d([a-y\d]+)/)?.[1] ?? (isLinux ? 'gc' : 'imac'))
    .replace('g', 'imafd')
    .replace(/\dp\d/g, '');
  const floatBytes = letters.includes('d') ? 8 : letters.includes('f') ? 4 : 0;
  const convention = switches.value('-mabi=')?.at(-1) ?? (floatBytes === 8 ? 'd' : floatBytes === 4 ? 'f' : '');
  return macros(
    `__riscv __riscv_xlen=${8 * target.pointer.size}`,
    `__riscv_float_abi_${convention === 'd' ? 'double' : convention === 'f' ? 'single' : 'soft'}`,
    letters.includes('m') && '__riscv_mul __riscv_div __riscv_muldiv',
    letters.includes('a') && '__riscv_atomic',
    letters.includes('c') && '__riscv_compressed',
    letters.includes('v') && '__riscv_vector',
    floatBytes > 0 && `__riscv_flen=${8 * floatBytes} __riscv_fdiv __riscv_fsqrt`,
  );
}

function msp430({ dialect, switches }: Compilation): Macros {
  const mcu = switches.last(/^-mmcu=(\w+)$/)?.[1];
  return macros('__MSP430__', dialect.compiler === 'clang' && 'MSP430', mcu && `__${mcu.toUpperCase()}__`);
}

function powerpc({ target, dialect }: Compilation): Macros {
  return macros(
    '__powerpc__ __PPC__ _ARCH_PPC',
    dialect.compiler === 'clang' ? '__ppc__ __POWERPC__' : !target.littleEndian && '__BIG_ENDIAN__',
    target.littleEndian ? '_LITTLE_ENDIAN __LITTLE_ENDIAN__' : '_BIG_ENDIAN',
    target.pointer.size === 8 &&
      `__powerpc64__ __PPC64__ _ARCH_PPC64 _CALL_ELF=${target.littleEndian || target.platform.musl ? 2 : 1}`,
    target.longDouble.size === 16 && '__LONG_DOUBLE_128__',
  );
}

export function architectureMacros(compilation: Compilation): Macros {
  switch (compilation.target.platform.architecture) {
    case 'x86_64':
    case 'i386':
      return x86Macros(compilation);
    case 'aarch64':
      return aarch64Macros(compilation);
    case 'arm':
      return armMacros(compilation);
    case 'riscv32':
    case 'riscv64':
      return riscv(compilation);
    case 'xtensa':
      return macros('__xtensa__ __XTENSA__ __XTENSA_EL__', compilation.target.platform.isLx106 && '__XTENSA_CALL0_ABI__');
    case 'avr':
      return avrMacros(compilation);
    case 'msp430':
      return msp430(compilation);
    case 'wasm32':
      return macros('__wasm __wasm__ __wasm32 __wasm32__', compilation.switches.has('-msimd128') && '__wasm_simd128__');
    case 'powerpc':
    case 'powerpc64':
      return powerpc(compilation);
  }
}
