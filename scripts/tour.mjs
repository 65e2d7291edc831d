// Shows a hover, a finding and a fix in the terminal, through the built command line.
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '..');
const STEPS = [
  { title: 'The hover: what the array really holds', command: 'show --name slots examples/slots.c', status: 0 },
  {
    title: 'The findings: mistakes that compilers accept',
    command: 'check examples/slots.c examples/memset.c examples/sine.c',
    status: 1,
  },
  { title: 'The fix: every slot becomes -1', command: 'generate examples/slots.c --name slots --values -1', status: 0 },
];

for (const { title, command, status } of STEPS) {
  console.log(`\n── ${title}\n$ arraysmith ${command}\n`);
  const result = spawnSync(process.execPath, ['dist/cli.js', ...command.split(' ')], { cwd: root, stdio: 'inherit' });
  if (result.status !== status) {
    console.error(`That command should have exited with ${status}, not ${result.status}.`);
    process.exit(1);
  }
}
console.log('\n── The extension\n');
