import { buildReportOf, buildReportText } from '../present/buildReport';
import { toHostPath } from '../system/nativePaths';
import { parseArguments, usageError } from './arguments';
import { Sources } from './sources';
import { print } from './terminal';

export async function config(args: readonly string[]): Promise<void> {
  const { options, paths, flags, trusted } = parseArguments('config', args, { json: 'boolean' });
  if (paths.length === 0) throw usageError('config', 'A file is missing.');
  const sources = new Sources(paths, flags, trusted);
  await sources.forEach((unit, { name: file }) => {
    const report = buildReportOf(unit, toHostPath('.'), sources.compilers);
    return print(options.json ? JSON.stringify({ schema: 1, file, ...report }) : buildReportText(file, report));
  });
}
