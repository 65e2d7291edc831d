import { resolve } from '../../base/paths';
import { splitPosix } from '../commandLine';
import type { ConfigurationFiles } from '../configurationFiles';
import type { Facts } from '../facts';

/** A line is one argument, but people also write a flag and its value on one. */
export function splitFlagAndValue(argument: string): string[] {
  const match = /^(-I|-D|-U|-x|-isystem|-iquote|-idirafter|-include|-imacros|-target|--target|--sysroot)\s+(.+)$/.exec(argument);
  if (match) return /\s-[DIU]/.test(match[2]) ? splitPosix(argument) : [match[1], match[2].replace(/^"(.*)"$/, '$1')];
  return /^-[^D]\S*\s+-/.test(argument) ? splitPosix(argument) : [argument];
}

export function readCompileFlags(files: ConfigurationFiles, directory: string): Facts | undefined {
  const origin = resolve(directory, 'compile_flags.txt');
  return files.read(origin, (text) => {
    const lines = text
      .split('\n')
      .map((line) => line.trim())
      .filter((line) => line !== '' && !line.startsWith('#'));
    return { flags: lines.flatMap(splitFlagAndValue), directory, origin };
  });
}
