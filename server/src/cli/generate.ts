import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { Refusal } from '../base/refusal';
import { generate as generateEdits } from '../generate/generate';
import { namePlace } from '../present/places';
import { toHostPath } from '../system/nativePaths';
import { parseArguments, usageError } from './arguments';
import { Sources, arraysNamed, noSuchArray } from './sources';
import { tell, withoutControls, write } from './terminal';

const OPTIONS = { name: 'string', line: 'string', values: 'string', style: 'string', write: 'boolean' } as const;

export async function generate(args: readonly string[]): Promise<void> {
  const { options, paths, flags, trusted } = parseArguments('generate', args, OPTIONS);
  if (paths.length === 0) throw usageError('generate', 'A file is missing.');
  if (paths.length > 1) throw usageError('generate', 'It takes one file; put values with spaces in quotes.');
  if (options.name === undefined) throw usageError('generate', '--name is missing.');
  if (options.values === undefined) throw usageError('generate', '--values is missing.');

  const sources = new Sources(paths, flags, trusted);
  const source = { path: toHostPath(paths[0]), name: paths[0] };
  const unit = sources.open(source);
  const array = chooseArray(unit, source.name, options.name, options.line);
  const { edits } = generateEdits(unit, array, options.values, options.style);
  sources.problems.forEach((problem) => tell(problem));
  if (options.write) return sources.rewrite(source, unit, edits);
  const bytes = sources.editedBytes(source, unit, edits);
  await write(process.stdout.isTTY ? withoutControls(unit.withEdits(edits).text.replaceAll('\r\n', '\n')) : bytes);
}

function chooseArray(unit: Unit, file: string, name: string, line: string | undefined): ArrayModel {
  const named = arraysNamed(unit, name);
  if (named.length === 0) {
    throw noSuchArray(
      name,
      file,
      unit.arrays().map((array) => array.name),
    );
  }
  const { lines } = unit.stream.main;
  const lineOf = (array: ArrayModel): number => lines.positionAt(namePlace(unit, array).start).line + 1;
  const writable = named.filter(({ storage }) => storage !== 'parameter' && storage !== 'extern');
  const exact = writable.filter(({ qualifiedName }) => qualifiedName === name);
  const likeliest = [exact, writable].find((arrays) => arrays.length > 0) ?? named.slice(0, 1);
  const candidates = line === undefined ? likeliest : named.filter((array) => lineOf(array) === Number(line));
  if (candidates.length === 1) return candidates[0];
  throw new Refusal(
    `In ${file}, an array named "${name}" is declared on line ${named.map(lineOf).join(', ')}. Choose one with --line.`,
  );
}
