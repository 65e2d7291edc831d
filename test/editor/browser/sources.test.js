import fs from 'node:fs';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { pngOf } from '../../support/pictures.js';
import { useWorkbench } from './support.js';

const LEVELS = 'const short levels[] = {0};';
const ICON = '#define ICON_WIDTH 8\n#define ICON_HEIGHT 4\n#define EDGE 0xFF\nconst unsigned char icon[] = {0x18, 0x3C, 0x7E, EDGE};';
const workbench = useWorkbench({
  files: {
    'levels.c': LEVELS, 'logo.c': 'const unsigned char logo[] = {0};', 'icon.c': ICON, 'empty.c': '',
    'arrow.png': pngOf('...##...', '..####..', '.######.', '...##...'), 'probe.csv': 'Celsius;Raw\n25,5;81\n130;412\n',
  },
});

const editorText = () => expect.poll(() => workbench.editorText());
const promptMessage = () => expect.poll(() => workbench.promptMessage.innerText());
const copy = (text) => workbench.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
const press = (key) => workbench.page.keyboard.press(key);
const choices = () => workbench.quickInput.getByPlaceholder('Choose what to take').waitFor();

async function runOn(file, name, command) {
  await workbench.openFile(file);
  await workbench.clickOn(`${name}[`);
  await workbench.runCommand(`Arraysmith: ${command}`);
}

test('a column is chosen from the clipboard, and one that is pasted into a prompt is no subtraction', async () => {
  await copy('time\tlevel\r\n1\t12\r\n2\t-7\r\n');
  await runOn('levels.c', 'levels', 'Fill from Clipboard');
  await workbench.quickInput.getByText('12, -7').waitFor();
  await workbench.screenshot('clipboard-columns');
  await workbench.pick('Column 2');
  await editorText().toBe('const short levels[] = {12, -7};');
  await press('Control+Z');
  await editorText().toBe(LEVELS);

  await copy('5\r\n-2\r\n');
  await runOn('levels.c', 'levels', 'Fill with Value…');
  await workbench.quickInput.getByText('levels: const short[1]').waitFor();
  await press('Control+V');
  await promptMessage().toMatch(/^5, -2/);
  await press('Enter');
  await editorText().toBe('const short levels[] = {5, -2};');
});

test('a picture is imported with a preview, and its table goes stale when it changes', async () => {
  await runOn('logo.c', 'logo', 'Fill from File…');
  await workbench.quickInput.getByPlaceholder('Choose a file').waitFor();
  await workbench.pick('arrow.png');
  await choices();
  await expect.poll(() => workbench.inspector.getByRole('img').evaluate((image) => image.naturalWidth)).toBe(8);
  await workbench.screenshot('picture-formats');
  await workbench.pick('MSB left');
  await promptMessage().toMatch(/^0x18, 0x3C/);
  await workbench.type('image("arrow.png", mono, invert)');
  await promptMessage().toMatch(/^0xE7, 0xC3/);
  await workbench.inspector.getByRole('img').waitFor();
  await workbench.screenshot('picture-options');
  await press('Enter');
  await editorText().toBe('/* arraysmith: image("arrow.png", mono, invert) */\nconst unsigned char logo[] = {0xE7, 0xC3, 0x81, 0xE7};');
  workbench.writeFile('arrow.png', pngOf('########'));
  await workbench.squiggle.waitFor();
});

test('New Table writes a declaration from a formula', async () => {
  await workbench.openFile('empty.c');
  await workbench.runCommand('Arraysmith: New Table…');
  await workbench.quickInput.getByPlaceholder('Where are the values?').waitFor();
  await workbench.pick('formula');
  await promptMessage().toMatch(/^A name/);
  await workbench.type('cubes[8]');
  await press('Enter');
  await workbench.quickInput.getByText('New Table · cubes[8]').waitFor();
  await workbench.type('i * i * i');
  await promptMessage().toMatch(/^uint16_t cubes\[8\] = 0, 1, 8/);
  await press('Enter');
  await editorText().toBe('#include <stdint.h>\n\n/* arraysmith: i * i * i */\nstatic const uint16_t cubes[8] = {0, 1, 8, 27, 64, 125, 216, 343};\n');
});

test('a CSV file that is dropped on the source becomes a table of structs', async () => {
  const { page } = workbench;
  await workbench.openFile('empty.c');
  await page.locator('.explorer-folders-view').getByRole('treeitem', { name: 'probe.csv' }).hover();
  await page.mouse.down();
  // Without Shift, VS Code opens the file instead.
  await page.keyboard.down('Shift');
  await page.mouse.move(700, 300, { steps: 10 });
  await page.mouse.move(710, 310, { steps: 3 });
  await page.mouse.up();
  await page.keyboard.up('Shift');
  await choices();
  await workbench.screenshot('dropped-columns');
  await press('Enter');
  await promptMessage().toMatch(/^struct probe_row probe\[\]/);
  await press('Enter');
  await editorText().toMatch(/^#include <stdint.h>\n\nstruct probe_row \{\n {4}float celsius;\n {4}uint16_t raw;\n\};[^]*csv\("probe.csv"\)[^]*\{25.5f, 81\},\s+\{130.0f, 412\}/);
});

test('the inspector takes a typed value, paints a pixel, undoes it and exports a PNG', async () => {
  const { inspector } = workbench;
  await runOn('icon.c', 'icon', 'Inspect Array');
  await inspector.getByRole('gridcell', { name: '0x3C' }).click();
  await workbench.page.keyboard.type('300\n');
  await inspector.getByRole('alert').getByText('does not fit').waitFor();
  await workbench.screenshot('cell-refused');
  await inspector.getByLabel('New value').fill('36');
  await press('Enter');
  const typed = ICON.replace('0x3C', '0x24');
  await editorText().toBe(typed);

  await inspector.getByRole('tab', { name: 'Bitmap' }).click();
  await inspector.getByText('8 × 4 pixels, from ICON_WIDTH and ICON_HEIGHT').waitFor();
  const clickPixel = (x, y) => inspector.locator('figure canvas').click({ position: { x: 16 * x + 8, y: 16 * y + 8 } });
  await clickPixel(0, 0);
  await editorText().toBe(typed.replace('0x18', '0x98'));
  await clickPixel(0, 3);
  await inspector.getByRole('alert').getByText('comes from the macro').waitFor();
  await workbench.screenshot('pixel-painted');
  await press('Control+Z');
  await editorText().toBe(typed);

  await inspector.getByRole('button', { name: 'Export PNG…' }).click();
  await workbench.quickInput.getByRole('button', { name: 'OK' }).click();
  await workbench.page.getByText('image("icon.png", mono) reads it back').first().waitFor();
  const pixelsOf = (file) => PNG.sync.read(file).data;
  expect(pixelsOf(fs.readFileSync(`${workbench.folder}/icon.png`))).toEqual(pixelsOf(pngOf('...##...', '..#..#..', '.######.', '########')));
});
