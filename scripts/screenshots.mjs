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
const SETTINGS = { 'breadcrumbs.enabled': false, 'editor.hover.above': false, 'editor.stickyScroll.enabled': false, 'editor.cursorBlinking': 'solid' };

const workbench = new Workbench();
const find = (selector) => workbench.page.locator(selector).first();

/** Saves the smallest rectangle around the elements. */
async function save(name, ...locators) {
  const boxes = await Promise.all(locators.map((locator) => locator.boundingBox()));
  const [x, y] = ['x', 'y'].map((axis) => Math.min(...boxes.map((box) => box[axis])));
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x + MARGIN;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) - y + MARGIN;
  await workbench.page.screenshot({ path: path.join(folder, `${name}.png`), clip: { x, y, width, height }, animations: 'disabled' });
}

async function hover(name, file, text, awaited) {
  await workbench.openFile(file);
  const widget = await workbench.hover(text);
  await widget.getByText(awaited).first().waitFor();
  await save(name, find('.tabs-container .tab'), widget);
}

const SCENES = [
  () => hover('hover', 'slots.c', 'slots[SLOT', 'static storage'),
  () => hover('hover-plot', 'crc.cpp', 'crc_table', 'static storage'),
  () => hover('hover-struct', 'sensors.c', 'sensors[4]', 'static storage'),
  async function lightbulb() {
    await workbench.openFile('slots.c');
    await workbench.lightbulb('-1}');
    await save('lightbulb', find('.tabs-container .tab'), find('.action-widget'));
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
  async function inspector() {
    await workbench.openFile('sine.c');
    await workbench.clickOn('sine[64]');
    await workbench.runCommand('Arraysmith: Inspect Array');
    await workbench.inspector.getByRole('tab', { name: 'Plot' }).click();
    await workbench.inspector.locator('.suspects button').click();
    await workbench.inspector.locator('.uplot canvas').waitFor();
    await save('inspector', find('.part.editor'));
  },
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
  await workbench.setTheme(theme);
  for (const scene of SCENES) {
    await scene();
    await workbench.reset();
  }
} finally {
  await workbench.stop();
  fs.rmSync(scratch, { recursive: true, force: true });
}
