// What a file and the headers that it surely includes give away about the target and the standard.
import { BoundedCache } from '../../base/boundedCache';
import type { Host } from '../../base/host';
import type { Language } from '../../targets/dialect';
import { ANY_BOARD, ANY_TARGET, type Command, type Facts, NAME_THE_TARGET, commandOf } from '../facts';
import { languageOfName, looksLikeCpp, withoutCommentsAndStrings } from '../fileKinds';
import { type Include, scanIncludes, unconditionalText } from '../includeScan';
import { type SearchPath, locate } from '../includers';
import { ANY_CORTEX_M, cortexCommand, stm32Core } from './boards';

export interface NeededStandard {
  readonly year: number;
  readonly path: string;
}

export interface Hints {
  /** The first header or keyword that belongs to a family of chips, or else to some microcontroller. */
  readonly vendorSign?: string;
  readonly usesArduino: boolean;
  readonly usesCppLibrary: boolean;
  readonly needed: Partial<Record<Language, NeededStandard>>;
}

interface Signs {
  readonly includes: readonly Include[];
  readonly keywords: readonly string[];
  readonly isCpp: boolean;
}

interface Vendor {
  readonly signs: RegExp;
  /** The first is assumed. */
  readonly commands: (sign: string) => readonly Command[];
  readonly arduino?: string;
}

const UNKNOWN_CHIP: Command = { flags: [] };
const cortexCommands = (sign: string): Command[] => {
  const cpu = stm32Core(sign);
  const commands = (cpu ? [{ cpu }] : ANY_CORTEX_M).map(cortexCommand);
  return [...commands, { ...commands[0], flags: [...commands[0].flags, '-fno-short-enums'] }];
};
const VENDORS: readonly Vendor[] = [
  {
    signs: /^(avr\/(?!pgmspace|dtostrf)|util\/(delay|atomic|twi)\.h|__flash|__memx)/,
    commands: () => [commandOf('avr-gcc')],
    arduino: 'avr',
  },
  { signs: /^msp430\w*\.h/, commands: () => [commandOf('msp430-elf-gcc')] },
  { signs: /^stm32\w+\.h/i, commands: cortexCommands, arduino: 'stm32' },
  { signs: /^(pico\/\w+|hardware\/(gpio|pio|dma|pwm|i2c|spi))\.h/, commands: cortexCommands, arduino: 'rp2040' },
  {
    signs:
      /^(core_cm\d|cmsis_|libopencm3\/|nrf(5\d|x|_\w+|)\.h|nrfx_|sam[d-e\d]*\.h|fsl_\w+\.h|em_device|LPC\w+\.h|gd32[efl]|mbed\.h|tm4c)/,
    commands: cortexCommands,
  },
  { signs: /^ESP8266\w+\.h/, commands: () => [commandOf('xtensa-lx106-elf-gcc')], arduino: 'esp8266' },
  {
    signs: /^(esp_\w+\.h|esp32|freertos\/|sdkconfig\.h)/,
    commands: () => ['xtensa-esp32-elf-gcc', 'riscv32-esp-elf-gcc'].map(commandOf),
    arduino: 'esp32',
  },
  {
    signs: /^((at89|reg|stc)\w*[\d]\w*\.h|(mcs51\/)?805[12]\.h|intrins\.h|_at_$|xdata$|sbit$)/i,
    commands: () => [UNKNOWN_CHIP, ...ANY_TARGET],
  },
  {
    signs: /^(zephyr(\/|\.h)|xc\.h|(avr\/)?pgmspace\.h|stm8|ch32v|gd32v|PROGMEM$)/,
    commands: () => [UNKNOWN_CHIP, ...ANY_BOARD],
  },
];

const KEYWORD =
  /\b(?:(?:consteval|constinit|constexpr|char8_t|co_await|co_yield|co_return|__flash|__memx|_at_|PROGMEM)\b|concept(?=\s+\w+\s*=)|(?<=>\s*)requires\b|(?:xdata|sbit)(?=\s+\w+\s*[[=])|if\s+consteval\b|std::(?:to_array|to_underlying|byteswap|is_constant_evaluated|ranges|ssize|bit_cast|popcount|span|numbers)\b|operator\s*<=>)/g;
const STANDARDS: readonly (readonly [Language, number, RegExp])[] = [
  ['c', 2023, /^constexpr$/],
  ['c++', 2023, /^(if\s|std::(to_underlying|byteswap)|<(expected|print|mdspan|flat_map|flat_set|generator|stdfloat)>)/],
  [
    'c++',
    2020,
    /^(const(eval|init)|char8_t|co_|concept|requires|std::|operator|<(bit|span|concepts|ranges|numbers|compare|format|coroutine|source_location)>)/,
  ],
  ['c++', 2017, /^<(string_view|optional|variant|any|charconv|filesystem)>/],
];
const HEAD_CHARACTERS = 1 << 17;
const MOST_FILES = 24;
const CACHED_FILES = 4096;

function signsIn(path: string, text: string): Signs {
  const head = text.slice(0, HEAD_CHARACTERS);
  const code = head.search(KEYWORD) < 0 ? '' : unconditionalText(withoutCommentsAndStrings(head)).replace(/^\s*#.*/gm, '');
  // A keyword that the file defines for itself shows nothing.
  const keywords = [...new Set(code.match(KEYWORD))].filter(
    (word) => !new RegExp(`(define|typedef.*|using)\\s+${word}\\b`).test(head),
  );
  const includes = scanIncludes(head).filter(({ conditional }) => !conditional);
  // A copy, since a substring would keep the whole file in memory.
  return structuredClone({ includes, keywords, isCpp: languageOfName(path) === undefined && looksLikeCpp(text) });
}

export class SourceHints {
  private readonly signs = new BoundedCache<string, Signs>(CACHED_FILES);

  constructor(private readonly host: Host) {}

  looksLikeCpp(path: string): boolean {
    return this.signsOf(path).isCpp;
  }

  /** Of the files and what they include, the shallowest first. */
  of(paths: readonly string[], searchPath: SearchPath): Hints {
    const queue = new Set(paths);
    const found: { sign: string; path: string }[] = [];
    for (const path of queue) {
      const { includes, keywords } = this.signsOf(path);
      for (const include of includes) {
        const isVendors = vendorOf(include.name) !== undefined || include.name === 'Arduino.h';
        const header = queue.size < MOST_FILES && !isVendors ? locate(this.host, include, path, searchPath) : undefined;
        if (header) queue.add(header);
        else found.push({ sign: isVendors || include.quoted ? include.name : `<${include.name}>`, path });
      }
      found.push(...keywords.map((sign) => ({ sign, path })));
    }
    const needed: Hints['needed'] = {};
    for (const [language, year, pattern] of STANDARDS) {
      const path = found.find(({ sign }) => pattern.test(sign) && !sign.endsWith('.h'))?.path;
      if (path !== undefined) needed[language] ??= { year, path };
    }
    const signs = found.map(({ sign }) => sign);
    return {
      vendorSign: VENDORS.map((vendor) => signs.find((sign) => vendor.signs.test(sign))).find(Boolean),
      usesArduino: signs.includes('Arduino.h'),
      usesCppLibrary: signs.some((sign) => /^<\w+>$/.test(sign)),
      needed,
    };
  }

  /** Whether the file was looked at, and shows something else now. */
  invalidate(path: string): boolean {
    const before = this.signs.get(path);
    this.signs.delete(path);
    return before !== undefined && JSON.stringify(before) !== JSON.stringify(this.signsOf(path));
  }

  private signsOf(path: string): Signs {
    return this.signs.getOrCreate(path, () => signsIn(path, this.host.readText(path)?.text ?? ''));
  }
}

function vendorOf(sign: string): Vendor | undefined {
  return VENDORS.find(({ signs }) => signs.test(sign));
}

/** The Uno has no C++ library, so a sketch that uses one is for a larger board. */
export function arduinoArchitecture({ vendorSign, usesCppLibrary }: Hints): string | undefined {
  return (vendorSign && vendorOf(vendorSign)?.arduino) ?? (usesCppLibrary ? 'esp32' : undefined);
}

/** @param sign A vendor's header or keyword, or a file of a firmware project. */
export function firmwareFacts(sign: string, directory: string): Facts {
  const [command, ...alternatives] = vendorOf(sign)?.commands(sign) ?? [UNKNOWN_CHIP, ...ANY_BOARD];
  const reason = command.compiler
    ? `No target is configured, so \`${command.compiler}\` is assumed, as \`${sign}\` suggests.`
    : `No target is configured, so this machine is assumed, though \`${sign}\` suggests a microcontroller.`;
  return {
    ...command,
    part: `the use of ${sign}`,
    directory,
    isBoard: true,
    doubt: { reason: `${reason} ${NAME_THE_TARGET}`, alternatives },
  };
}
