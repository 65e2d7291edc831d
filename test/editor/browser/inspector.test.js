import { expect, test } from 'vitest';
import { useWorkbench } from './support.js';

const MILLION = 'int big[1000000] = {\n    [0] = 7,\n    [654321] = 42,\n    [999999] = -1,\n};\n';
const HOSTILE = '#include "x`[run](command:workbench.action.quit)`<b>.h"\n'
  + 'const char *notes[] = {"```", "<img src=x>", "[run](command:workbench.action.quit)", MISSING};\n';

const workbench = useWorkbench({ files: { 'million.c': MILLION, 'hostile.c': HOSTILE } });

const textOf = async (locator) => (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' ');
const shown = (selector) => expect.poll(() => textOf(workbench.inspector.locator(selector)));
const openTab = (name) => workbench.inspector.getByRole('tab', { name }).click();

async function inspect(file, name) {
  await workbench.openFile(file);
  await workbench.clickOn(`${name}[`);
  await workbench.runCommand('Arraysmith: Inspect Array');
  await shown('h1').toContain(name);
}

async function enter(label, text) {
  const input = workbench.inspector.getByLabel(label);
  await input.fill(text);
  await input.press('Enter');
}

/** Types over the start of a text in the source. */
async function retype(text, replacement) {
  const { keyboard } = workbench.page;
  await workbench.page.mouse.dblclick(...await workbench.pointAt(text));
  await keyboard.type(replacement);
}

test('a sine table: the hover plots it and links to the inspector, which marks the typo until it is mended', async () => {
  await workbench.openFile('sine.c');
  await workbench.page.locator('.squiggly-warning').first().waitFor();
  const hover = await workbench.hover('sine[64]');
  await expect.poll(() => textOf(hover)).toContain('64 × 2 B = 128 B');
  await expect.poll(() => hover.getByAltText('Curve of the values').evaluate((image) => image.naturalWidth)).toBeGreaterThanOrEqual(180);
  await hover.getByRole('link', { name: 'Inspect' }).click();
  await shown('.suspect').toBe('828');

  await openTab('Plot');
  await workbench.inspector.locator('.uplot canvas').waitFor();
  await shown('.suspects').toContain('882');
  await workbench.inspector.locator('.suspects button').click();
  await retype('828', '882');
  await shown('.suspects').toBe('');
  await openTab('Values');
  await shown('.values-view .status-text').toContain('sine[21] = 882');
});

test('a struct array: fields, padding, other targets and a copy as CSV', async () => {
  await inspect('sensors.c', 'sensors');
  await shown('[role=columnheader]').toBe('address scale unit name');
  await workbench.inspector.getByRole('gridcell', { name: 'PASCAL' }).click();
  await shown('.bytes .selected').toMatch(/^76( ··){7} 00 00 00 00 00 00 d0 3f 01 00 00 00 61 69 72/);
  await retype('air', 'wind');
  await shown('.values-view .status-text').toContain('PASCAL, "wind"}');

  await workbench.inspector.getByRole('button', { name: 'Copy…' }).click();
  await workbench.pick('CSV');
  await expect.poll(() => workbench.page.evaluate(() => navigator.clipboard.readText())).toContain(',0.25,PASCAL,wind\n');
  await openTab('Targets');
  await shown('tr:has(th:text-is("avr")) .number').toBe('52 13 1 0');
});

test('a bitmap: each glyph is drawn, and follows an edit', async () => {
  await inspect('font.c', 'digits');
  await openTab('Bitmap');
  await shown('.bitmap-view .status-text').toBe('10 pictures of 8 × 8 pixels, from its comment');
  const topRow = () => workbench.inspector.locator('figure canvas').first().evaluate((canvas) =>
    [...canvas.getContext('2d').getImageData(0, 0, 8, 1).data].filter((_, at) => at % 4 === 3).map((alpha) => (alpha ? '#' : '.')).join(''));
  await expect.poll(topRow).toBe('..###...');
  await retype('0x38', '0x81');
  await expect.poll(topRow).toBe('#......#');
});

test('a million elements: go to, search and keys, with few cells in the page', async () => {
  await inspect('million.c', 'big');
  await enter('Go to index', '999999');
  await shown('.values-view .status-text').toContain('big[999999] = -1');
  await enter('Find value', '42');
  await shown('.values-view .status-text').toContain('big[654321] = 42');
  expect(await workbench.inspector.getByRole('gridcell').count()).toBeLessThan(2000);
  await retype('42', '43');
  await shown('[aria-label=Values] .selected').toBe('43');
  await workbench.inspector.getByRole('grid', { name: 'Values' }).press('Home');
  await shown('.values-view .status-text').toContain('big[0] = 7');
});

test('the memory view lists arrays by region and jumps to one', async () => {
  await workbench.openFile('slots.c');
  await workbench.runCommand('Arraysmith: Show Array Memory of the Workspace');
  const rows = workbench.page.getByRole('tree', { name: 'Array Memory' }).getByRole('treeitem');
  await expect.poll(() => textOf(rows)).toMatch(/Read-only data.*sine.*Initialized RAM.*big/);
  await rows.filter({ hasText: 'sensors' }).click();
  await expect.poll(() => workbench.editorText()).toContain('const struct sensor sensors[4]');
  await workbench.runCommand('View: Toggle Panel Visibility');
});

test('markup in the source stays text in a hover', async () => {
  await workbench.openFile('hostile.c');
  const hover = await workbench.hover('notes[]');
  await expect.poll(() => textOf(hover)).toContain('"<img src=x>"');
  expect(await hover.locator('.rendered-markdown a').allInnerTexts()).toEqual(['Inspect', 'Show Build Settings']);
  expect(await hover.locator('img, b').count()).toBe(0);
});
