import { dirname, resolve } from '../../base/paths';
import { reasonOf } from '../../base/refusal';
import { parseTriple } from '../../targets/triples';
import type { ConfigurationFiles } from '../configurationFiles';
import { PROJECT_FILE } from '../fileKinds';
import { asStrings, parseJsonObject } from '../json';
import type { Site } from '../site';

/** The build settings in `.arraysmith.json`. */
export interface ProjectFile {
  readonly origin: string;
  readonly directory: string;
  readonly flags: readonly string[];
  readonly target?: string;
  readonly compileCommands?: string;
  readonly environment?: string;
  readonly board?: string;
}

function parse(files: ConfigurationFiles, origin: string, text: string): ProjectFile {
  // In the words of the rules, which read the file too, so that one fault gets one message.
  const complain = (fault: string): undefined => void files.complain(origin, `${origin}: ${fault}.`);
  let content: Record<string, unknown> = {};
  try {
    content = parseJsonObject(text);
  } catch (error) {
    complain(reasonOf(error));
  }
  const textOf = (key: string): string | undefined => {
    const value = content[key] ?? '';
    return typeof value === 'string' ? value || undefined : complain(`"${key}" must be a string`);
  };
  const { flags = [] } = content;
  if (!Array.isArray(flags) || asStrings(flags).length < flags.length) complain('"flags" must be a list of strings');
  const [target, compileCommands, environment, board] = ['target', 'compileCommands', 'environment', 'board'].map(textOf);
  if (target !== undefined && !parseTriple(target)) complain(`the target ${JSON.stringify(target)} is not known`);
  return { origin, directory: dirname(origin), flags: asStrings(flags), target, compileCommands, environment, board };
}

export function readProjectFile(site: Site): ProjectFile | undefined {
  return site.nearest((directory) => {
    const origin = resolve(directory, PROJECT_FILE);
    return site.files.read(origin, (text) => parse(site.files, origin, text));
  });
}
