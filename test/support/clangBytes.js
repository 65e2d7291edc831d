// Our bytes beside clang's.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { instancesOf } from '../../server/src/arrays/instances';
import { compiledArrays } from './compiledArrays.js';
import { openUnit } from './unit.js';

/** Padding may hold anything, and clang emits zeros for it. */
function agrees(ours, theirs) {
  return ours?.replaceAll('_', '0') === theirs;
}

/**
 * One line for each array of the source whose bytes differ from clang's or are not known, and how many were compared.
 * Only built-in headers are visible to us, so for another target pass `-ffreestanding`.
 */
export function compareWithClang(source, { name = 'a.c', flags = [] } = {}) {
  const pairs = besideClang(source, name, flags);
  const differences = pairs.flatMap(({ array, truth: { name, line, bytes } }) => {
    const ours = array?.contents?.hex();
    return agrees(ours, bytes) ? [] : [`${name} (line ${line}): ours ${ours ?? 'none'}, clang ${bytes} ${array?.unknown.join(' ') ?? 'not listed'}`];
  });
  return { differences, compared: pairs.length };
}

/** Each array that clang emits, with ours for it. */
export function besideClang(source, name, flags) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'bytes-')));
  try {
    fs.writeFileSync(path.join(folder, name), source);
    const truths = compiledArrays(name, flags, folder).filter(({ file }) => file === path.join(folder, name));
    const unit = openUnit(source, { name, flags });
    const lineOf = (array) => source.slice(0, unit.stream.siteOf(array.token).start).split('\n').length;
    const nearest = ({ name, line }) => unit.arrays().filter((each) => each.name === name).sort((a, b) => Math.abs(lineOf(a) - line) - Math.abs(lineOf(b) - line))[0];
    // Clang emits each instance of a template under the template's name.
    const instanceLike = (array, { bytes }) => (array?.isInTemplate && instancesOf(unit, array).find((each) => agrees(each.contents?.hex(), bytes))) || array;
    return truths.map((truth) => ({ truth, array: instanceLike(nearest(truth), truth) }));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
