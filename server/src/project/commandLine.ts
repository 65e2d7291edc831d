import type { Host } from '../base/host';

/** Splits as a POSIX shell does, without expanding anything. */
export function splitPosix(command: string): string[] {
  const words = command.replace(/\\\r?\n/g, '').match(/(?:[^\s'"\\]+|\\[^]|'[^']*'?|"(?:[^"\\]+|\\[^])*"?)+/g) ?? [];
  return words.map((word) =>
    word.replace(
      /\\([^])|'([^']*)'?|"((?:[^"\\]+|\\[^])*)"?/g,
      (_, escaped?: string, single?: string, double?: string) => escaped ?? single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? '',
    ),
  );
}

/** Splits as the Microsoft C runtime does: a backslash is special only before a quotation mark. */
export function splitWindows(command: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quoted = false;
  for (const [piece, backslashes, quotes] of command.matchAll(/(\\*)(""?)|\s+|\\+|[^\s"\\]+/g)) {
    if (quotes === undefined && !quoted && piece.trim() === '') {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else if (quotes === undefined) {
      word = (word ?? '') + piece;
    } else {
      const escaped = backslashes.length % 2;
      const bare = quotes.length - escaped;
      word = (word ?? '') + '\\'.repeat(backslashes.length >> 1) + (escaped || (bare === 2 && quoted) ? '"' : '');
      if (bare === 1) quoted = !quoted;
    }
  }
  return word === undefined ? words : [...words, word];
}

/** A database may have been written on another system, so the command's own look counts too. */
export function splitCommand(command: string, machine: Host['machine']): string[] {
  const isWindows =
    machine.platform === 'win32' || /^\s*("?[a-z]:[\\/]|(\S*[\\/])?(clang-)?cl(\.exe)?\s)|\s[-/]I"?[a-z]:\\/i.test(command);
  return isWindows ? splitWindows(command) : splitPosix(command);
}

const LAUNCHER = /(^|[\\/])(s?ccache|distcc|icecc|buildcache|gomacc|env|time)(\.exe)?$|^\w+=/i;

/** Separates the compiler from its flags, passing over launchers such as ccache. */
export function separateCompiler(words: readonly string[]): { compiler?: string; flags: readonly string[] } {
  const at = words.findIndex((word) => !LAUNCHER.test(word));
  if (at < 0) return { flags: [] };
  return words[at].startsWith('-') ? { flags: words.slice(at) } : { compiler: words[at], flags: words.slice(at + 1) };
}
