import { basename } from '../../base/paths';
import type { ConfigurationFiles } from '../configurationFiles';
import type { Command, Facts } from '../facts';

export const GIVE_FLAGS = 'Let the build write a `compile_commands.json`, or give the flags in `arraysmith.flags`.';
const LAYOUT_FLAG = /-(m32|f(short-(enums|wchar)|pack-struct(=\d+)?|(un)?signed-char))\b/g;

const codeOf = (files: ConfigurationFiles, path: string): string => (files.text(path) ?? '').replace(/(^|\s)#.*/g, ' ');

/** A build file may define any macro that it names outside a comment, in a way that was not followed. */
export function mentionedIn(files: ConfigurationFiles, paths: readonly string[]): NonNullable<Facts['mayDefine']> {
  const wordsOf = (path: string): Set<string> => {
    return new Set(
      codeOf(files, path)
        .replace(/[-/][DU](?=[A-Za-z_])/g, ' ')
        .match(/[A-Za-z_]\w*/g),
    );
  };
  return (name) => {
    const path = paths.find((each) => files.derive(each, 'words', () => wordsOf(each))?.has(name));
    return path && `\`${basename(path)}\` mentions it.`;
  };
}

/** Likewise, a flag that changes layouts may reach the file through a function or an outer Makefile. */
export function withLayoutFlags(files: ConfigurationFiles, paths: readonly string[], { compiler, flags }: Command): Command[] {
  const written = new Set(
    paths.flatMap((path) => files.derive(path, 'layout', () => codeOf(files, path).match(LAYOUT_FLAG)) ?? []),
  );
  return [...written].filter((flag) => !flags.includes(flag)).map((flag) => ({ compiler, flags: [...flags, flag] }));
}
