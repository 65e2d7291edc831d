import { Unit } from '../../server/src/arrays/unit';
import { Workspace } from '../../server/src/project/workspace';
import { memoryHost } from '../support/memoryHost';

/** Paths start from the workspace folder `/p`. A value that is no string is written as JSON. The last file is opened. */
export function openProject(files, { file = Object.keys(files).at(-1), overrides, machine, environment } = {}) {
  const absolute = (name) => (name.startsWith('/') ? name : `/p/${name}`);
  const texts = Object.entries(files).map(([name, content]) => [absolute(name), typeof content === 'string' ? content : JSON.stringify(content)]);
  const host = memoryHost(Object.fromEntries(texts), machine, environment);
  const workspace = new Workspace(host, { roots: ['/p'] });
  return { workspace, unit: Unit.open(absolute(file), workspace.configurationFor(absolute(file), overrides), host) };
}

/** The bytes of the array `t`, with a `?` after them if it names a guess. */
export function outcomeOf(files, options) {
  const { unit, workspace } = openProject(files, options);
  const array = unit.arrays().find(({ name }) => name === 't');
  if (workspace.problems.length > 0 || !array) return workspace.problems[0]?.message ?? 'not listed';
  return (array.contents?.hex() ?? 'unknown') + (array.assumes.length > 0 ? '?' : '');
}

/** `05` where the build defines STEP as 5, and `01` where it does not define it. */
export const STEP = '#ifndef STEP\n#define STEP 1\n#endif\nconst unsigned char t[] = {STEP};\n';
/** The sizes of `int`, `long` and an enum. */
export const SIZES = 'enum e { A };\nconst unsigned char t[] = {sizeof(int), sizeof(long), sizeof(enum e)};\n';
export const [PC, AVR, ARM, ESP] = ['040804', '020402', '040401', '040404'];
/** `01` where the condition holds, else `00`. */
export const branch = (condition) => `#if ${condition}\nconst unsigned char t[] = {1};\n#else\nconst unsigned char t[] = {0};\n#endif\n`;
export const database = (command, file = 'a.c', directory = '/p') => [{ directory, file, command: `${command} -c ${file}` }];
