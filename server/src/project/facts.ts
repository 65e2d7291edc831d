export interface Command {
  readonly compiler?: string;
  readonly flags: readonly string[];
}

/** The real build may use one of the alternatives. Only what would then differ is a guess. */
export interface Doubt {
  /** A sentence, with the remedy. */
  readonly reason: string;
  readonly alternatives: readonly Command[];
}

/** A value that `.arraysmith.json` can hold to settle which build is meant. */
export interface Choice {
  readonly key: 'compileCommands' | 'environment' | 'board';
  /** A database's path is absolute. */
  readonly value: string;
  readonly description?: string;
  readonly isCurrent: boolean;
}

/** What one source says about how one file is compiled. */
export interface Facts extends Command {
  /** The file that says so. */
  readonly origin?: string;
  /** Which part of it, such as `environment uno`; without an origin, where the facts are from. */
  readonly part?: string;
  /** What relative paths start from. */
  readonly directory: string;
  /** The source file that the flags were written for, where they are not for the whole project. */
  readonly file?: string;
  /** Folders searched at any depth for a header that no flag leads to. */
  readonly searchRoots?: readonly string[];
  /** They describe a board, so none of them holds on another target. */
  readonly isBoard?: boolean;
  /** The source was understood in full, so the build has no board or SDK that it does not show. */
  readonly isComplete?: boolean;
  readonly doubt?: Doubt;
  /** Why the build may define a macro unseen, as the end of a sentence. */
  readonly mayDefine?: (name: string) => string | undefined;
  readonly choices?: () => readonly Choice[];
}

/** From a command line without quotes. */
export function commandOf(line: string): Command {
  const [compiler, ...flags] = line.split(' ');
  return { compiler, flags };
}

export const MOST_ALTERNATIVES = 8;
export const NAME_THE_TARGET = 'Name the target with `--target=`, or in `.arraysmith.json`.';

/** Between them they differ in all that microcontrollers commonly do. */
export const ANY_BOARD = [
  'avr-gcc -mmcu=atmega2560',
  'arm-none-eabi-gcc -mcpu=cortex-m0',
  'arm-none-eabi-gcc -mcpu=cortex-m4 -mfloat-abi=hard',
  'xtensa-esp32-elf-gcc',
  'riscv32-esp-elf-gcc',
].map(commandOf);

export const ANY_TARGET = [...ANY_BOARD, commandOf('powerpc-none-eabi-gcc')];
