import { spawnSync } from 'node:child_process';

function find(...candidates) {
  const found = candidates.filter(Boolean).find((command) => spawnSync(command, ['--version']).status === 0);
  if (!found && process.env.CI) throw new Error(`${candidates.at(-1)} is missing, and no test may skip in CI`);
  return found;
}

/** Each is undefined where it is not installed: guard tests with `skipIf(!CLANG)`. */
export const CLANG = find(process.env.CLANG, 'clang-22', 'clang');
export const GCC = find('gcc');
export const GXX = find('g++');
export const AVR_GCC = find('avr-gcc');
export const ARM_GCC = find('arm-none-eabi-gcc');
