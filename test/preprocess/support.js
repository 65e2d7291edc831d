import { preprocess } from '../../server/src/preprocess/preprocess';
import { spell } from '../../server/src/preprocess/spellings';
import { ConfigurationFiles } from '../../server/src/project/configurationFiles';
import { configure } from '../../server/src/project/configure';
import { merge } from '../../server/src/project/merge';
import { memoryHost } from '../support/memoryHost';

export const MAIN = '/src/main.c';

export function configurationOf(flags = [], host = memoryHost({}), compiler = 'clang-22') {
  const language = flags.some((flag) => flag.includes('++')) ? 'c++' : 'c';
  const files = new ConfigurationFiles(host);
  return configure(files, merge(files, [{ compiler, flags, directory: '/src', file: MAIN, isComplete: true }]), { language });
}

/** `files` is the main file's text, or texts by path. */
export function streamOf(files, { flags, compiler, path = MAIN, activate, ...overrides } = {}) {
  const host = memoryHost(typeof files === 'string' ? { [MAIN]: files } : files);
  return preprocess(path, { ...configurationOf(flags, host, compiler), ...overrides }, host, { activate });
}

export function spellings(stream, { start, end } = { start: 0, end: stream.count }) {
  return Array.from(stream.ids.subarray(start, end), (id) => spell(id));
}

export function textOf(stream, span) {
  return spellings(stream, span).join(' ');
}
