// Small programs on disk: what `show` reports of them, and what they hold when they run.
import { execFileSync } from 'node:child_process';
import { Sources } from '../../server/src/cli/sources';
import { hoverAt } from '../../server/src/present/hover';
import { toPlainText } from '../../server/src/present/render/plainText';
import { reportOf } from '../../server/src/present/report';
import { CLANG } from '../support/compilers.js';
import { scratchFolder } from '../support/product.js';

/** A program is a C source, a C++ one that begins with `//++`, or files by name. Its table is in the first file. */
export function filesOf(program) {
  return typeof program === 'string' ? { [program.startsWith('//++') ? 'a.cpp' : 'a.c']: program } : program;
}

export function openProgram(program, flags = []) {
  const files = filesOf(program);
  const folder = scratchFolder(files);
  const sources = new Sources([folder.root], flags, []);
  const [first] = Object.keys(files);
  const unitOf = (file) => sources.open({ path: folder.path(file), name: file });
  return {
    folder,
    report(name = 't', file = first) {
      const unit = unitOf(file);
      const nameOf = (path) => path.slice(folder.root.length + 1);
      return reportOf(unit, unit.arrays().filter((array) => array.name === name), { file, withBytes: true, nameOf }).arrays.at(-1);
    },
    /** On the last place with the text. */
    hover: (text, file = first) => toPlainText(hoverAt(unitOf(file), files[file].lastIndexOf(text))),
    /** The bytes of an object after some statements, in hex. The program's own `main` is `program_main`. */
    held(call, object = 't', size = `sizeof(${object})`) {
      const isCpp = first.endsWith('.cpp');
      const driver = `.driver.${isCpp ? 'cpp' : 'c'}`;
      folder.write(driver, `#include "${first}"\n#undef main\n#include <stdio.h>\nint main(void) { ${call};
        for (size_t at = 0; at < ${size}; at++) fprintf(stderr, "%02x", ((const unsigned char *)&${object})[at]); }\n`);
      const others = Object.keys(files).filter((each) => each !== first && /\.(c|cpp)$/.test(each));
      const mode = isCpp ? ['--driver-mode=g++', '-fno-access-control'] : [];
      execFileSync(CLANG, [...mode, ...flags, '-w', '-fwrapv', '-Dmain=program_main', driver, ...others, '-lm', '-o', '.driver'], { cwd: folder.root, stdio: 'pipe' });
      return execFileSync('sh', ['-c', './.driver 2>&1 >/dev/null </dev/null'], { cwd: folder.root, encoding: 'utf8', maxBuffer: 1 << 26 });
    },
  };
}
