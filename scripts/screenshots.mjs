// Regenerates the pictures in docs/images from the built extension, running in a real VS Code.
//   screenshots.mjs [THEME [FOLDER]]     THEME is dark, light, high-contrast or high-contrast-light
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Workbench } from '../test/editor/workbench.mjs';

const root = path.resolve(import.meta.dirname, '..');
const [theme = 'dark', folder = path.join(root, 'docs/images')] = process.argv.slice(2);
const MARGIN = 12;
const SETTINGS = {
  'breadcrumbs.enabled': false,
  'editor.hover.above': false,
  'editor.stickyScroll.enabled': false,
  'editor.cursorBlinking': 'solid',
};

const workbench = new Workbench();
const find = (selector) => workbench.page.locator(selector).first();

function save(name, locator) {
  return locator.screenshot({ path: path.join(folder, `${name}.png`), animations: 'disabled' });
}

/** Saves the editor's top, down to the end of a widget. */
async function saveEditor(name, widget) {
  const [editor, box] = await Promise.all([find('.editor-instance'), widget].map((locator) => locator.boundingBox()));
  const clip = { ...editor, height: box.y + box.height + MARGIN - editor.y };
  await workbench.page.screenshot({ path: path.join(folder, `${name}.png`), clip, animations: 'disabled' });
}

/** The side bar is hidden meanwhile, to leave room for both the source and the inspector. */
async function inspect(name, file, text, prepare) {
  await workbench.openFile(file);
  await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
  await workbench.clickOn(text);
  await workbench.runCommand('Arraysmith: Inspect Array');
  await prepare(workbench.inspector);
  // Or a button's tooltip may be in the picture.
  await workbench.page.mouse.move(0, 0);
  await find('.workbench-hover').waitFor({ state: 'hidden' });
  await save(name, find('.part.editor'));
  await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
}

async function hover(name, file, text, awaited) {
  await workbench.openFile(file);
  const widget = await workbench.hover(text);
  await widget.getByText(awaited).first().waitFor();
  await saveEditor(name, widget);
}

const SCENES = [
  () => hover('hover', 'slots.c', 'slots[SLOT', 'static storage'),
  () => hover('hover-plot', 'sine.c', 'sine[64]', 'read-only'),
  () => hover('hover-font', 'font.c', 'digits[10]', 'read-only'),
  () => hover('hover-struct', 'sensors.c', 'sensors[4]', 'read-only'),
  async function lightbulb() {
    await workbench.openFile('slots.c');
    await workbench.lightbulb('-1}');
    await saveEditor('lightbulb', find('.action-widget'));
  },
  async function prompt() {
    await workbench.openFile('sine.c');
    await workbench.clickOn('sine[64]');
    await workbench.runCommand('Arraysmith: Generate Table from Formula');
    await workbench.promptMessage.waitFor();
    await workbench.type('round(1000 * sin(2 * pi * i / n))');
    await workbench.promptMessage.getByText('-98').waitFor();
    await save('prompt', workbench.quickInput);
  },
  () =>
    inspect('inspector', 'sine.c', 'sine[64]', async (page) => {
      await page.getByRole('tab', { name: 'Plot' }).click();
      await page.locator('.uplot canvas').waitFor();
    }),
  () =>
    inspect('inspector-struct', 'sensors.c', 'sensors[4]', async (page) => {
      await page.getByRole('gridcell', { name: '"motor"' }).click();
      await page.getByText('sensors[1] =').waitFor();
    }),
  async function memory() {
    await workbench.openFile('slots.c');
    await workbench.runCommand('Arraysmith: Show Array Memory of the Workspace');
    await workbench.page.getByRole('treeitem', { name: 'Read-only data' }).waitFor();
    await save('memory', find('.part.panel'));
  },
];

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'arraysmith-'));
try {
  const vsix = path.join(scratch, 'arraysmith.vsix');
  execFileSync('bash', ['test/editor/host/install.sh'], { cwd: root, stdio: 'inherit' });
  execFileSync(process.execPath, ['scripts/package.mjs', vsix], { cwd: root });
  await workbench.start({ vsix, settings: SETTINGS });
  // The first finding shows that the extensions, themes among them, have loaded.
  await workbench.openFile('slots.c');
  await find('.squiggly-warning').waitFor();
  await workbench.reset();
  await workbench.setTheme(theme);
  for (const scene of SCENES) {
    await scene();
    await workbench.reset();
  }
} finally {
  await workbench.stop();
  fs.rmSync(scratch, { recursive: true, force: true });
}
