import { afterAll, afterEach, beforeAll } from 'vitest';
import { Workbench } from '../workbench.mjs';

/** One VS Code for the calling test file. Each test ends with a screenshot named after it, and with all editors closed. */
export function useWorkbench(options = {}) {
  const workbench = new Workbench();
  beforeAll(() => workbench.start({ vsix: process.env.VSIX, ...options }));
  afterEach(async ({ task }) => {
    await workbench.screenshot(task.name.replace(/\W+/g, '-'));
    await workbench.reset();
  });
  afterAll(() => workbench.stop());
  return workbench;
}
