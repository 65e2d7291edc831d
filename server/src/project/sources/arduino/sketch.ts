import type { Host } from '../../../base/host';
import { basename, dirname, resolve } from '../../../base/paths';
import { isSketch } from '../../fileKinds';
import type { Site } from '../../site';

const mainTab = (directory: string): string => resolve(directory, `${basename(directory)}.ino`);

function isSketchFolder(host: Host, directory: string): boolean {
  return host.kindOf(mainTab(directory)) === 'file';
}

/** The folder of the sketch that a file belongs to. */
export function sketchFolderOf({ path, folders, files }: Site): string | undefined {
  return isSketch(path) ? dirname(path) : folders.find((directory) => isSketchFolder(files.host, directory));
}

/** The Arduino tools put `Arduino.h` first, then the main tab, then the others by name. */
export function precedingSketchFiles(host: Host, path: string): string[] {
  const directory = dirname(path);
  if (!isSketchFolder(host, directory)) return ['Arduino.h'];
  const others = host
    .list(directory)
    .filter(isSketch)
    .sort()
    .map((name) => resolve(directory, name));
  const tabs = [...new Set([mainTab(directory), ...others, path])];
  return ['Arduino.h', ...tabs.slice(0, tabs.indexOf(path))];
}
