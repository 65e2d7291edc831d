// Units over files in memory.
import { Unit } from '../../server/src/arrays/unit';
import { Workspace } from '../../server/src/project/workspace';
import { Neighbourhood } from '../../server/src/service/neighbourhood';
import { memoryHost } from './memoryHost';

/** The source is `/src/NAME`, and `files` are its neighbours by name. With `isLinked`, it can find definitions in them. */
export function openUnit(source, { name = 'a.c', flags = [], files = {}, isLinked = false } = {}) {
  const path = `/src/${name}`;
  const neighbours = Object.entries(files).map(([file, text]) => [file.startsWith('/') ? file : `/src/${file}`, text]);
  const host = memoryHost({ ...Object.fromEntries(neighbours), [path]: source });
  const workspace = new Workspace(host, { roots: ['/src'] });
  const open = (file) => Unit.open(file, workspace.configurationFor(file, { flags }), host, { neighbours: isLinked ? others : undefined });
  const others = new Neighbourhood(host, () => '/src', open);
  return open(path);
}

export function arrayNamed(unit, name) {
  const array = unit.arrays().find((each) => each.name === name || each.qualifiedName === name);
  if (!array) throw new Error(`No array ${name} among: ${unit.arrays().map((each) => each.qualifiedName).join(', ')}`);
  return array;
}

/** Of an array or its contents. An element that is no known number is undefined. */
export function numbers(array) {
  const contents = 'memory' in array ? array : array.contents;
  if (!contents) throw new Error(`${array.name} has no contents: ${array.unknown.join(' ')}`);
  return Array.from({ length: contents.count }, (_, index) => contents.numberAt(index));
}
