import fs from 'node:fs';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { Workbench } from '../workbench.mjs';

/** One VS Code for the calling test file. Each test ends with a screenshot named after it, and with all editors closed. */
export function useWorkbench(options = {}) {
  const workbench = new Workbench();
  beforeAll(() => workbench.start({ vsix: process.env.VSIX, ...options }));
  afterEach(async ({ task }) => {
    await workbench.screenshot(task.name.replace(/\W+/g, '-') + (task.result.state === 'fail' ? '-failed' : ''));
    await workbench.reset();
  });
  afterAll(() => workbench.stop());
  return workbench;
}

export const ASKED = '#ifndef STEP\n#define STEP 1\n#endif\nchar steps[STEP];';

/** Has `asked.c` built by a script that defines STEP as 5. Returns a function that tells whether it has run. */
export async function addCompiler(workbench) {
  const compiler = `${workbench.folder}/arm-none-eabi-gcc`;
  fs.writeFileSync(compiler, '#!/bin/sh\ntouch "$0.log"\necho "#define STEP 5"\n', { mode: 0o755 });
  workbench.writeFile('compile_commands.json', JSON.stringify([{ directory: '.', file: 'asked.c', arguments: [compiler] }]));
  // The new files move the explorer's rows, which would spoil a click on one.
  await workbench.page.locator('.explorer-folders-view').getByRole('treeitem', { name: 'compile_commands.json' }).waitFor();
  return () => fs.existsSync(`${compiler}.log`);
}
