import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { ASKED, addCompiler, useWorkbench } from './support.js';

const MARKUP = 'const char *links[] = {"[run](command:workbench.action.quit)", "```<img src=x>", "$(zap) */"};';
const workbench = useWorkbench({
  restricted: true,
  settings: { 'arraysmith.trustedCompilers': ['**'] },
  files: { 'markup.c': MARKUP, 'asked.c': ASKED },
});

/** The language server among the processes of this test's own VS Code, which form one group. */
function serverProcess() {
  const listed = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,pgid=,args='], { encoding: 'utf8' }).split('\n').map((line) => line.trim().split(/\s+/));
  const [pid] = listed.find(([, group, ...command]) => Number(group) === workbench.host.server.pid && command.join(' ').includes('cli.js lsp')) ?? [];
  return pid && Number(pid);
}

test('the hover works in Restricted Mode, and markup in a string stays text', async () => {
  await workbench.page.locator('.statusbar').getByText('Restricted Mode').waitFor();
  await workbench.openFile('markup.c');
  await workbench.page.locator('[id="arraysmith.arraysmith.target"]').waitFor();
  const hover = await workbench.expectHover('links', /\[run\]\(command:workbench\.action\.quit\)[^]*```<img src=x>[^]*\$\(zap\)/);
  expect(await hover.locator('a[data-href]').allInnerTexts()).toEqual(['Inspect']);
  expect(await hover.locator('img, .codicon-zap').count()).toBe(0);
});

test('the status bar switches the target, and the hover follows', async () => {
  await workbench.openFile('slots.c');
  const status = workbench.page.locator('[id="arraysmith.arraysmith.target"]');
  async function switchTo(target) {
    await status.click();
    await workbench.quickInput.getByPlaceholder(/Build settings/).waitFor();
    await workbench.page.keyboard.press('Enter');
    await workbench.quickInput.getByPlaceholder(/Lay out arrays/).waitFor();
    await workbench.screenshot('targets');
    await workbench.pick(target);
  }
  await switchTo('avr');
  await status.getByText('avr').waitFor();
  await workbench.expectHover('slots[', /200 B[^]*avr/);
  await switchTo('Automatic');
  await status.getByText('avr').waitFor({ state: 'hidden' });
  await workbench.expectHover('slots[', /400 B/);
});

test('no compiler is run in Restricted Mode, though the user trusts it', async () => {
  const hasRun = await addCompiler(workbench);
  await workbench.openFile('asked.c');
  await workbench.page.locator('[id="arraysmith.arraysmith.target"]').getByText('arm-none-eabi').waitFor();
  await workbench.expectHover('steps[', /steps\[1\]/);
  expect(hasRun()).toBe(false);
  fs.rmSync(`${workbench.folder}/compile_commands.json`);
});

test('a crashed server restarts, and the log says so', async () => {
  await workbench.openFile('slots.c');
  await workbench.squiggle.waitFor();
  const crashed = serverProcess();
  process.kill(crashed, 'SIGKILL');
  await expect.poll(serverProcess).toSatisfy((pid) => pid && pid !== crashed);
  await workbench.openFile('memset.c');
  await workbench.squiggle.waitFor();
  await workbench.expectHover('memset(w', /16843009/);
  await workbench.runCommand('Arraysmith: Show Log');
  await workbench.page.locator('.output-view').getByText(/Server.will.restart/).waitFor();
});
