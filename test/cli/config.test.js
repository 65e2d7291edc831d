import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { STEP, database } from '../project/support';
import { AVR_GCC } from '../support/compilers';
import { fakeCompiler, scratchFolder } from '../support/product';

const bytesOf = ({ stdout }) => JSON.parse(stdout).arrays.map(({ bytes, assumes }) => bytes + (assumes.length ? '?' : '')).join();
const show = (folder, ...more) => folder.run(['show', '--json', '--bytes', 'a.c', ...more]);

test('config says what was used, and where each part came from', () => {
  const folder = scratchFolder({
    'platformio.ini': '[env:uno]\nplatform = atmelavr\nboard = uno\nbuild_flags = -DN=1\n[env:esp]\nplatform = espressif32', 'src/a.c': '#include "gone.h"', '.arraysmith.json': '{"flags": ["-std=c99"]}',
  });
  expect(JSON.parse(folder.run('config --json src/a.c -- -DX').stdout)).toMatchObject({
    schema: 1, file: 'src/a.c', target: 'avr', targetOrigin: 'platformio.ini, board uno', standard: 'c99', standardOrigin: '.arraysmith.json', missingHeaders: ['gone.h'],
    sources: [{ origin: 'the command line', flags: ['-DX'] }, { origin: '.arraysmith.json' }, { flags: expect.arrayContaining(['-DN=1']) }, { flags: expect.arrayContaining(['-mmcu=atmega328p']) }],
    guesses: [expect.stringContaining('`uno` is assumed')], choices: [{ key: 'environment', value: 'uno', isCurrent: true }, { value: 'esp', isCurrent: false }],
  });
  expect(folder.run('config src/a.c').stdout).toMatch(/Target +avr, from platformio\.ini[^]*-DN=1[^]*Missing headers +gone\.h[^]*"environment": "esp"/);
  expect([folder.run('config').status, folder.run('config none.c')]).toMatchObject([2, { status: 2, stderr: 'none.c does not exist.\n' }]);
});

test.each([
  ['.arraysmith.json', '{"flags": '], ['.arraysmith.json', '{"flags": "-DA"}'], ['.arraysmith.json', '{"target": "z80"}'], ['.arraysmith.json', '{"compileCommands": "gone"}'],
  ['.vscode/settings.json', '{"a" 1}'], ['CMakePresets.json', '['], ['CMakeLists.txt', 'project(a'], ['.vscode/arduino.json', '[]'],
])('a broken %s, %j, gets one message that names it', (name, text) => {
  const { stderr } = scratchFolder({ [name]: text, 'a.c': STEP, 'b.c': STEP }).run('check .');
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(name)]);
});

describe.skipIf(process.platform === 'win32')('a compiler', () => {
  function projectWith(command, script, files = {}) {
    const folder = scratchFolder({ 'a.c': STEP, 'b.c': STEP, ...files });
    folder.write('compile_commands.json', JSON.stringify(['a.c', 'b.c'].flatMap((file) => database(command, file, folder.root))));
    return { folder, runs: fakeCompiler(folder, 'bin/my-gcc', script) };
  }

  test('is not run unasked, whatever the workspace says', () => {
    const { folder, runs } = projectWith('bin/my-gcc', undefined, {
      '.vscode/settings.json': '{"arraysmith.trustedCompilers": ["**"]}', '.arraysmith.json': '{"trustedCompilers": ["**"], "flags": ["--trust-compiler=**"]}',
    });
    for (const command of ['show a.c', 'check .', 'config a.c', 'show a.c --trust-compiler my-gcc', 'show a.c --trust-compiler /usr/bin/*']) folder.run(command);
    expect(runs()).toEqual([]);
  });

  test('that is trusted is asked once, with target flags only, and without its wrapper', () => {
    const { folder, runs } = projectWith('bin/ccache bin/my-gcc -mcpu=cortex-m4 -fplugin=./p.so -specs=s.specs -B bin -wrapper w -mmcu=../x -mllvm -load -Xclang -load @r -std=c11', undefined, { r: '-fplugin=q.so' });
    const wrapperRuns = fakeCompiler(folder, 'bin/ccache');
    expect(folder.run('show --json --bytes --trust-compiler bin/* a.c b.c').stdout.match(/"bytes":"05"/g)).toHaveLength(2);
    expect([runs(), wrapperRuns()]).toEqual([['-mcpu=cortex-m4 -std=c11 -E -dM -v -x c -'], []]);
  });

  test.each([['hangs', 'sleep 60', /no answer in 5 seconds/], ['prints rubbish', 'echo "#define STEP 5"; echo rubbish', /did not list/], ['never stops printing', 'yes', /did not list/], ['fails', 'exit 1', /did not list/]])(
    'that %s gives one message and the built-in facts', (_, script, message) => {
      const { folder, runs } = projectWith('bin/my-gcc', script);
      const { status, stdout, stderr } = folder.run('show --json --bytes --trust-compiler=bin/my-gcc a.c b.c');
      expect([status, stdout.match(/"bytes":"01"/g).length, stderr.trim().split('\n'), runs().length]).toEqual([0, 2, [expect.stringMatching(message)], 1]);
    });

  test.skipIf(!AVR_GCC)('with a name that says nothing gives its target, macros and headers', () => {
    const { folder } = projectWith('bin/vendor -mmcu=attiny13', undefined, { 'a.c': '#include <avr/io.h>\nconst int t[] = {__AVR_HAVE_8BIT_SP__, RAMEND};' });
    fakeCompiler(folder, 'bin/vendor', 'exec avr-gcc "$@"');
    expect(bytesOf(show(folder, '--trust-compiler', 'bin/vendor'))).toBe('01009f00');
    expect(bytesOf(show(folder))).toMatch(/^\?{4}/);
    expect(fs.readdirSync(folder.path('bin')).sort()).toEqual(['my-gcc', 'vendor', 'vendor.log']);
  });
});
