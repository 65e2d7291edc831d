import { describe, expect, test } from 'vitest';
import { preprocess } from '../../server/src/preprocess/preprocess';
import { refuseUnknownFlags, Workspace } from '../../server/src/project/workspace';
import { textOf } from '../preprocess/support';
import { memoryHost } from '../support/memoryHost';

const WINDOWS = { platform: 'win32', arch: 'x64' };
const database = (...entries) => JSON.stringify(entries.map((entry) => ({ directory: '/p', file: 'a.c', ...entry })));

function open(files, { root = '/p', machine } = {}) {
  const host = memoryHost(files, machine);
  const workspace = new Workspace(host, { roots: [root] });
  const configuration = (path = '/p/a.c', overrides = {}) => workspace.configurationFor(path, overrides);
  return { workspace, configuration, read: (path = '/p/a.c', overrides = {}) => textOf(preprocess(path, configuration(path, overrides), host)) };
}

const builtBy = (command, file = 'a.c') => open({ '/p/compile_commands.json': database({ command, file }) }).configuration(`/p/${file}`);

describe('each kind of configuration gives macros and folders', () => {
  test.each([
    ['compile_commands.json', database({ command: 'ccache gcc -DN=4 -I inc -c a.c -o a.o' })],
    ['compile_commands.json', database({ arguments: ['clang', '-D', 'N=3', '-UN', '-Wp,-DN=4', '-isystem', '/p/inc', 'a.c'] })],
    ['compile_commands.json', database({ command: 'cl.exe /nologo /D N=4 /Iinc /c a.c /link /DN=5' })],
    ['compile_commands.json', database({ command: 'gcc @flags.rsp a.c' })],
    ['compile_commands.json', '\uFEFF[ // built by hand\r\n{"directory": "/p", "file": "a.c", "command": "cc -DN=4 -Iinc", /* end */},\r\n]'],
    ['build/compile_commands.json', database({ directory: '/p/build', file: '../a.c', command: 'cc -DN=4 -I../inc ../a.c' })],
    ['compile_flags.txt', '-DN=4\r\n-I\r\ninc\r\n'],
    ['compile_flags.txt', '-D N=4\r-I inc'],
    ['.clangd', 'CompileFlags:\n  Add: [-DN=4, -Iinc]\n---\nIf:\n  PathMatch: other/.*\nCompileFlags:\n  Add: -DN=5\n'],
    ['.vscode/c_cpp_properties.json', '{ // mine\n"env": {"own": ["${workspaceFolder}/inc"]}, "configurations": [{"name": "Mac"},' +
      '{"name": "Linux", "defines": ["N=4",], "includePath": ["${own}", "${default}"]}]}'],
    ['platformio.ini', '[common]\nflags = -D N=4 ; why\n[env:other]\nplatform = native\n[env:uno]\nplatform = atmelavr\n' +
      'build_flags =\n\t${common.flags}\n\t-I inc\n[platformio]\ndefault_envs = uno\n'],
    ['platformio.ini', '[env:uno]\rplatform = atmelavr\rbuild_flags = -DN=4 -Iinc\r'],
  ])('%s: %j', (name, text) => {
    const { read, workspace, configuration } = open({
      [`/p/${name}`]: text, '/p/flags.rsp': '-DN=4\n"-Iinc" @flags.rsp', '/p/a.c': '#include <h.h>\nN', '/p/inc/h.h': 'right', '/p/decoy/h.h': 'wrong',
    });
    expect([read(), workspace.problems, configuration().origin]).toEqual(['right 4', [], `/p/${name}`]);
  });

  test('quotes in a command', () => {
    const command = String.raw`gcc -DA=\"a\" '-DB="b c"' "-DC=\"d\"" -D'F(x)=[x]' -DE=`;
    expect(open({ '/p/compile_commands.json': database({ command }), '/p/a.c': 'A B C F(1) E' }).read()).toBe('"a" "b c" "d" [ 1 ]');
  });

  test('Windows paths', () => {
    const command = String.raw`"C:\Program Files\VC\Tools\MSVC\14.38.1\bin\Hostx64\x86\cl.exe" /I"C:\My Prój\inc" /DS=\"s\" /J /Zp2 /c src\A.c`;
    const { read, configuration } = open({
      'c:/My Prój/build/compile_commands.json': database({ directory: 'C:\\My Prój', file: 'src\\A.c', command }),
      'c:/My Prój/src/a.c': '#include "sub\\h.h"\nS _MSC_VER', 'c:/My Prój/inc/sub/h.h': 'found',
    }, { root: 'c:/My Prój', machine: WINDOWS });
    expect(read('c:/My Prój/src/a.c')).toBe('found "s" 1938');
    expect(configuration('c:/My Prój/src/a.c')).toMatchObject({ target: { name: 'i386-windows-msvc', charIsSigned: false, packStruct: 2 }, assumes: [] });
  });

  test('.clangd edits the flags of a database, and the user\'s flags win over both', () => {
    const { read } = open({
      '/p/compile_commands.json': database({ command: 'gcc -DA=1 -DB=1 -DC=1' }), '/p/a.c': 'A B C',
      '/p/.clangd': 'CompileFlags:\n  Remove: [-DA*]\n  Add: [-DB=2, -DC=2]',
    });
    expect(read('/p/a.c', { flags: ['-DC=3'] })).toBe('A 2 3');
  });
});

describe('the target', () => {
  test.each([
    ['arm-none-eabi-gcc -mcpu=cortex-m4', { name: 'arm-none-eabi', shortEnums: true, charIsSigned: false }],
    ['arm-none-eabi-gcc -fno-short-enums', { shortEnums: false }],
    ['clang --target=thumbv7em-none-eabi', { name: 'arm-none-eabi', shortEnums: false }],
    ['/opt/bin/avr-gcc -mmcu=atmega328p', { name: 'avr', int: { size: 2 }, longDouble: { size: 4 }, packedBitFields: true }],
    ['avr-gcc-12', { longDouble: { size: 8 } }],
    ['msp430-elf-gcc', { name: 'msp430', charIsSigned: false }],
    ['xtensa-esp32s3-elf-gcc', { name: 'xtensa', wcharType: 'unsigned short', unnamedBitFieldsAlign: false }],
    ['riscv64-unknown-elf-gcc -march=rv32imac', { name: 'riscv32' }],
    ['riscv-none-embed-gcc', { name: 'riscv32' }],
    ['arm-zephyr-eabi-gcc', { name: 'arm-none-eabi' }],
    ['aarch64-linux-gnu-gcc-12', { name: 'aarch64-linux' }],
    ['aarch64-linux-android24-clang', { name: 'aarch64-android' }],
    ['x86_64-w64-mingw32-gcc-posix', { name: 'x86_64-windows-gnu', long: { size: 4 } }],
    ['emcc', { name: 'wasm32-emscripten' }],
    ['gcc -m32 -funsigned-char -fshort-wchar', { name: 'i386-linux', charIsSigned: false, wcharType: 'unsigned short' }],
  ])('of %s', (command, target) => expect(builtBy(command)).toMatchObject({ target, assumes: [] }));

  test.each([['mips-linux-gnu-gcc', /`mips-linux-gnu` is not known/], ['sdcc', /`sdcc` is not known/], ['avr-gcc -mint8', /not modelled/]])(
    'of %s is a guess', (command, reason) => expect(builtBy(command).assumes).toEqual([expect.stringMatching(reason)]));

  test.each([['linux', 'arm64', 'aarch64-linux'], ['darwin', 'arm64', 'aarch64-macos'], ['win32', 'x64', 'x86_64-windows-msvc']])(
    'without configuration is the machine: %s %s', (platform, arch, name) => {
      expect(open({}, { machine: { platform, arch } }).configuration()).toMatchObject({ target: { name }, dialect: { year: 2017, gnu: true } });
    });

  test('can be switched, which drops the machine flags', () => {
    const { configuration } = open({ '/p/compile_commands.json': database({ command: 'gcc -m32' }) });
    expect(configuration('/p/a.c', { target: 'x86_64-windows' }).target.name).toBe('x86_64-windows-msvc');
  });

  test('has no other target\'s C library', () => {
    const { configuration } = open({ '/usr/include/stdio.h': '', '/usr/lib/avr/include/stdio.h': '' });
    const folders = (target) => configuration('/p/a.c', { target }).systemDirectories;
    expect([folders(), folders('avr'), folders('msp430')]).toEqual([['/usr/include'], ['/usr/lib/avr/include'], []]);
  });

  test('has the C library of /usr for a compiler in /bin', () => {
    const { configuration } = open({ '/p/compile_commands.json': database({ command: '/bin/avr-gcc' }), '/usr/lib/avr/include/stdio.h': '' });
    expect(configuration().systemDirectories).toEqual(['/usr/lib/avr/include']);
  });

  test.each([
    ['espressif32', 'esp32dev', 'xtensa'], ['espressif32', 'esp32-c3-devkitm-1', 'riscv32'], ['espressif32', 'seeed_xiao_esp32c6', 'riscv32'],
    ['espressif32', 'esp32cam', 'xtensa'], ['STSTM32@17', 'bluepill_f103c8', 'arm-none-eabi'], ['teensy', 'teensy2pp', 'avr'],
  ])('of the PlatformIO platform %s with %s', (platform, board, name) => {
    expect(open({ '/p/platformio.ini': `[env:a]\nplatform = ${platform}\nboard = ${board}` }).configuration().target.name).toBe(name);
  });

  test('and the standard are refused on the command line if they are not known', () => {
    expect(() => refuseUnknownFlags(['--target=z80'])).toThrow(/"z80" is not known/);
    expect(() => refuseUnknownFlags(['-std=c++19'])).toThrow(/names no standard/);
  });
});

test('a sketch is C++ for AVR, and sees Arduino.h and its earlier tabs', () => {
  const { read, configuration } = open({ '/p/p.ino': '#define PIN LED_BUILTIN\n', '/p/b.ino': 'PIN B101' });
  expect(read('/p/b.ino')).toMatch(/ 13 5$/);
  expect(configuration('/p/b.ino')).toMatchObject({ target: { name: 'avr' }, dialect: { language: 'c++' }, assumes: [expect.stringMatching(/Uno/)] });
});

describe('a header', () => {
  test('takes the flags, language and macros of a file that includes it', () => {
    const { read, configuration } = open({
      '/p/compile_commands.json': database({ command: 'gcc -DA=0' }, { file: 'b.cpp', command: 'g++ -DA=1 -Iinc' }),
      '/p/a.c': '', '/p/b.cpp': '#define B 2\n#include <outer.h>', '/p/inc/outer.h': '#include "h.h"', '/p/inc/h.h': 'A B',
    });
    expect([read('/p/inc/h.h'), configuration('/p/inc/h.h').dialect.language]).toEqual(['1 2', 'c++']);
  });

  test.each([['int a[1];', 'c'], ['namespace n { int a[1]; }', 'c++']])('that nothing includes, %j, is %s in a C project', (text, language) => {
    expect(open({ '/p/a.c': '', '/p/h.h': text }).configuration('/p/h.h', { languageId: 'cpp' }).dialect.language).toBe(language);
  });

  test('is looked for in the workspace without configuration, unless two are as close', () => {
    const files = { '/p/a.c': '#include "one.h"\n#include "two.h"', '/p/x/one.h': 'one', '/p/x/two.h': 'x', '/p/y/two.h': 'y' };
    expect(open(files).read()).toBe('one');
  });
});

test.each([
  ['compile_commands.json', '[{"file": '], ['compile_commands.json', '{}'], ['compile_commands.json', '[1]'],
  ['.clangd', 'CompileFlags: [\n'], ['.clangd', 'If:\n  PathMatch: "("'], ['.vscode/c_cpp_properties.json', '{}'],
  ['platformio.ini', 'what'], ['platformio.ini', '[env:a]\nbuild_flags = ${env:a.build_flags}'],
])('a broken %s, %j, gets one message and the defaults', (name, text) => {
  const { workspace, configuration } = open({ [`/p/${name}`]: text });
  expect([configuration().target.name, configuration('/p/b.c').origin]).toEqual(['x86_64-linux', undefined]);
  expect(workspace.problems).toEqual([{ path: `/p/${name}`, message: expect.stringContaining(`/p/${name} is ignored: `) }]);
});

test('changes to configuration and to includers are followed', () => {
  const files = { '/p/a.c': 'N', '/p/h.h': 'N' };
  const { workspace, read, configuration } = open(files);
  const change = (path, text) => workspace.invalidate(((files[path] = text), path));
  const first = configuration();
  expect([read('/p/h.h'), change('/p/a.c', 'N '), configuration() === first]).toEqual(['N', false, true]);
  expect([change('/p/compile_flags.txt', '-DN=1'), read()]).toEqual([true, '1']);
  read('/p/h.h');
  expect([change('/p/a.c', '#define N 2\n#include "h.h"'), read('/p/h.h')]).toEqual([true, '2']);
});
