import type { Host } from '../../base/host';
import { basename, dirname, resolve } from '../../base/paths';
import { isSketch } from '../fileKinds';
import type { Invocation } from '../invocation';
import { ARDUINO_UNO } from './boards';

const mainTab = (directory: string): string => resolve(directory, `${basename(directory)}.ino`);

export function isSketchFolder(host: Host, directory: string): boolean {
  return host.kindOf(mainTab(directory)) === 'file';
}

/** A sketch does not name its board. */
export function sketchInvocation(directory: string, targetIsChosen: boolean): Invocation {
  const common = { directory, searchRoots: [directory] };
  if (targetIsChosen) {
    return { ...common, compiler: 'gcc', flags: ARDUINO_UNO.arduinoFlags.filter((flag) => !flag.includes('AVR')) };
  }
  return {
    ...common,
    compiler: ARDUINO_UNO.compiler,
    flags: [...ARDUINO_UNO.flags, ...ARDUINO_UNO.arduinoFlags],
    targetGuess: 'The sketch is assumed to be for an Arduino Uno (AVR). For another board, choose its target.',
  };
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
