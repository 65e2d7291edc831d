import { dirname } from '../../../base/paths';
import type { ConfigurationFiles } from '../../configurationFiles';
import { type Facts, MOST_ALTERNATIVES } from '../../facts';
import { languageOfName } from '../../fileKinds';
import { expandGlob } from '../../glob';
import { asRecord } from '../../json';
import type { Site } from '../../site';
import { readEditorSettings } from '../editorSettings';
import { GIVE_FLAGS, mentionedIn, withLayoutFlags } from '../mentions';
import { CmakeProject } from './cmakeLists';
import { readPresets } from './presets';

type Cache = Readonly<Record<string, string>>;

const MOST_CACHES = 3;
const BEGINS_PROJECT = /^\s*cmake_minimum_required\s*\([^]*^\s*project\s*\(/im;

function assignments(text: string, pattern: RegExp): Cache {
  return Object.fromEntries([...text.matchAll(pattern)].map(([, name, value]) => [name, value]));
}

/** The variables that the project is configured with: in a build folder, the newest first, or else in presets and settings. */
function cachesOf(files: ConfigurationFiles, directory: string): Cache[] {
  const { host } = files;
  const paths = ['*build*', 'build/*', 'out/build/*'].flatMap((folder) =>
    expandGlob(host, directory, `${folder}/CMakeCache.txt`),
  );
  const newest = paths.sort((a, b) => host.modifiedAt(b) - host.modifiedAt(a)).at(0);
  if (newest !== undefined) return [assignments(files.text(newest) ?? '', /^(\w+):(?!INTERNAL|STATIC)\w+=(.*)$/gm)];
  const settings = readEditorSettings(files, directory);
  const given = {
    ...Object.fromEntries(
      Object.entries(asRecord(settings?.get('cmake.configureSettings'))).map(([name, value]) => [
        name,
        settings!.expand(String(value)).join(),
      ]),
    ),
    ...assignments(settings?.strings('cmake.configureArgs').join('\n') ?? '', /^-D\s*(\w+)(?::\w+)?=(.*)$/gm),
  };
  const presets = readPresets(files, directory).slice(0, MOST_CACHES);
  return presets.length > 0 ? presets.map(({ variables }) => ({ ...variables, ...given })) : [given];
}

export function cmakeFacts(site: Site): Facts[] {
  const { files, path } = site;
  const lists = site.filesNamed(/^CMakeLists\.txt$/);
  const top = lists.find((each) => BEGINS_PROJECT.test(files.text(each) ?? '')) ?? lists.at(-1);
  if (top === undefined) return [];
  const question = { top, directory: dirname(path), language: languageOfName(path) === 'c++' ? 'CXX' : 'C' } as const;
  const projects = files.derive(top, `${question.directory} ${question.language}`, () => {
    const caches = cachesOf(files, dirname(top));
    const [usual, ...others] = caches.map((cache) => new CmakeProject(files, { ...question, cache }));
    return [usual, new CmakeProject(files, { ...question, cache: caches[0], usual }), ...others];
  });
  if (!projects) return [];
  const [command, ...others] = projects.flatMap((project) => project.commandsFor(path).slice(0, MOST_ALTERNATIVES / 2));
  const paths = [...new Set([...projects.flatMap((project) => project.paths), ...lists])];
  const doubt = {
    reason: `\`CMakeLists.txt\` can build the file in several ways, and the first is assumed. ${GIVE_FLAGS}`,
    alternatives: [...others, ...withLayoutFlags(files, paths, command)],
  };
  return [{ ...command, origin: top, directory: dirname(top), isComplete: true, doubt, mayDefine: mentionedIn(files, paths) }];
}
