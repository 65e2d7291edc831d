import { basename } from '../../base/paths';
import type { ConfigurationFiles } from '../configurationFiles';
import type { Facts } from '../facts';

/** A build file may define any macro that it names outside a comment, in a way that was not followed. */
export function mentionedIn(files: ConfigurationFiles, paths: readonly string[]): NonNullable<Facts['mayDefine']> {
  const wordsOf = (path: string): Set<string> => {
    const text = (files.text(path) ?? '').replace(/(^|\s)#.*/g, ' ');
    return new Set(text.replace(/[-/][DU](?=[A-Za-z_])/g, ' ').match(/[A-Za-z_]\w*/g));
  };
  return (name) => {
    const path = paths.find((each) => files.derive(each, 'words', () => wordsOf(each))?.has(name));
    return path && `\`${basename(path)}\` mentions it.`;
  };
}
