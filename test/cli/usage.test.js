import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { CLI, scratchFolder } from '../support/product.js';

const FILES = { 'a.c': 'int a[4];\nunsigned char small[4];\nvoid f(void) { int twice[2]; }\nvoid g(void) { int twice[3]; }\n' };

test.for([
  [[], /command is missing/],
  ['fill a.c', /"fill" is not a command/],
  ['show', /file is missing/],
  ['show nothing.c', /^nothing\.c does not exist/],
  ['show --name b a.c', /No array named "b".* a, small, twice/],
  ['show --bytes a.c', /--bytes needs --json/],
  ['show --json=yes a.c', /--json takes no value/],
  ['show -DX=1 a.c', /flags go after "--"/],
  ['show a.c -- --target=pdp11', /"pdp11" is not known/],
  ['show a.c -- -std=c++99', /names no standard/],
  ['generate a.c --values 1', /--name is missing/],
  ['generate a.c --name a --values --write', /--values needs a value/],
  ['generate . --name a --values 1', /is a folder/],
  ['generate a.c --name a --values 1..9', /9/],
  ['generate a.c --name a --values i+', /./],
  ['generate a.c --name small --values 300', /300/],
  ['generate a.c --name a --values 1 --style lambda', /C\+\+/],
  ['generate a.c --name twice --values 1', /line 3, 4.*--line/],
  ['check --format xml a.c', /"xml" is not a format/],
  ['check --jobs 0 a.c', /--jobs/],
])('"%s" is refused with one plain line', ([args, reason]) => {
  const { status, stdout, stderr } = scratchFolder(FILES).run(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^[^\n]+\n$/);
  expect(stderr).toMatch(reason);
  expect(stderr).not.toMatch(/internal error/);
});

test('--version and --help', () => {
  const { run } = scratchFolder();
  expect(run('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(run('--help').stdout).toMatch(/arraysmith show[^]*arraysmith generate[^]*arraysmith check[^]*arraysmith lsp/);
  expect(run('check --help').stdout).toMatch(/^arraysmith check/);
});

test('a reader that leaves early causes no error', async () => {
  const folder = scratchFolder({ 'big.c': 'char big[4000000] = {1};' });
  const child = spawn(process.execPath, [CLI, 'show', '--json', '--bytes', 'big.c'], { cwd: folder.root });
  let complaints = '';
  child.stderr.on('data', (data) => (complaints += data));
  child.stdout.once('data', () => child.stdout.destroy());
  const [status] = await once(child, 'close');
  expect({ status, complaints }).toEqual({ status: 0, complaints: '' });
});
