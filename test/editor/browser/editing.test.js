import fs from 'node:fs';
import { expect, test } from 'vitest';
import { ASKED, addCompiler, useWorkbench } from './support.js';

const BLANK = 'unsigned char levels[8];';
const workbench = useWorkbench({
  files: {
    'blank.c': BLANK, 'braces.c': 'const short steps[6] = {};', 'wave.c': 'void play(void) {\n    short wave[64];\n}',
    // With no free line beside it, the lightbulb goes in the gutter, where VS Code may not draw it again.
    'spaced.c': `\n\n${BLANK}\n\n`,
    'empty.c': '', 'empty.cpp': '', 'notes.txt': 'plain text', 'asked.c': ASKED, 'Tones.ino': 'const int tones[] = {440, 880};',
  },
});

const editorText = () => expect.poll(() => workbench.editorText());
const promptMessage = () => expect.poll(() => workbench.promptMessage.innerText());

test('the hover shows a partial fill, the lightbulb mends it, and one undo reverts that', async () => {
  await workbench.openFile('slots.c');
  await workbench.squiggle.waitFor();
  const original = await workbench.editorText();
  await workbench.expectHover('slots[', /400 B[^]*\[1\.\.99\] +0 +implicit zero/);
  await workbench.screenshot('hover');
  await workbench.applyAction('-1};', /-1/, 'lightbulb');
  await workbench.squiggle.waitFor({ state: 'detached' });
  await workbench.expectHover('slots[', /\[0\.\.99\] +-1/);
  await workbench.page.keyboard.press('Control+Z');
  await editorText().toBe(original);
});

test('the code of a finding opens its entry in the manual', async () => {
  await workbench.openFile('memset.c');
  await workbench.squiggle.waitFor();
  const hover = await workbench.expectHover('1, sizeof', /16843009/);
  await hover.getByText('memset-value').click();
  await editorText().toContain('## memset-value');
});

test('a template is typed with an ellipsis, fixed, and seen in the hover', async () => {
  await workbench.openFile('empty.cpp');
  await workbench.page.keyboard.insertText('template<int length> struct C { static int array[length]; };\nint last = C<5>::array[4];\n');
  await workbench.page.keyboard.type('template<int length> int C<length>::array[length] = {1, 2, ..., length};');
  await workbench.squiggle.waitFor();
  await workbench.applyAction('...', /./, 'template-lightbulb');
  await editorText().not.toContain('1, 2, ...');
  await workbench.expectHover('array[4]', /20 B[^]*1 +2 +3 +4 +5/);
});

test("the example's static member can stay a C array", async () => {
  await workbench.openFile('ramp.cpp');
  await workbench.squiggle.waitFor();
  await workbench.applyAction('...', /stays a C array/, 'ramp-lightbulb');
  await editorText().toMatch(/static int array\[length\];[^]*array_filler/);
  await workbench.expectHover('array[7]', /32 B[^]*1 +2 +3 +4 +5/);
});

test.for([
  { command: 'Fill with Value…', wrong: '300', right: '7', preview: '7', written: /= \{(7, 7|\[0 \.\.\. 7\] = 7)/ },
  { command: 'Fill with Range…', wrong: '1..300', right: '1..8', preview: '1, 2, 3', written: /= \{1, 2, 3, 4, 5, 6, 7, 8\}/ },
  { command: 'Generate Table from Formula…', wrong: 'i * 100', right: 'i * 3', preview: '0, 3, 6', written: /arraysmith: i \* 3[^]*18, 21/ },
])('$command validates, previews and writes in one undo step', async ({ command, wrong, right, preview, written }) => {
  await workbench.openFile('blank.c');
  await workbench.clickOn('levels');
  await workbench.runCommand(`Arraysmith: ${command}`);
  await workbench.quickInput.getByText('levels: unsigned char[8]').waitFor();
  await workbench.type(wrong);
  await promptMessage().toContain('300');
  await workbench.page.keyboard.press('Enter');
  await workbench.screenshot(`refused ${command}`);
  await workbench.type(right);
  await promptMessage().toMatch(new RegExp(`^${preview}`));
  await workbench.screenshot(`preview ${command}`);
  await workbench.page.keyboard.press('Enter');
  await editorText().toMatch(written);
  await workbench.page.keyboard.press('Control+Z');
  await editorText().toBe(BLANK);
});

test('the lightbulb of a blank array leads to a prompt', async () => {
  await workbench.openFile('spaced.c');
  await workbench.applyAction('levels', /^Fill with range/, 'blank-lightbulb');
  await promptMessage().toMatch(/^0, 1, 2/);
  await workbench.page.keyboard.press('Enter');
  await editorText().toContain('{0, 1, 2, 3, 4, 5, 6, 7}');
});

test('Generate Values asks for an array, a preset, its parameters and a style', async () => {
  await workbench.openFile('wave.c');
  await workbench.runCommand('Arraysmith: Generate Values…');
  await workbench.quickInput.getByPlaceholder('Choose an array').waitFor();
  await workbench.pick('wave');
  await workbench.quickInput.getByPlaceholder(/Start from a preset/).waitFor();
  await workbench.screenshot('presets');
  await workbench.pick('sine(');
  await promptMessage().toMatch(/^0, /);
  await workbench.type('sine(500, 0)');
  await promptMessage().toMatch(/^0, 49, 98/);
  await workbench.page.keyboard.press('Enter');
  await workbench.quickInput.getByPlaceholder(/How to write/).waitFor();
  await workbench.screenshot('styles');
  await workbench.pick('literal');
  await editorText().toMatch(/arraysmith: sine\(500, 0\)[^]* 500,/);
});

test('completion fills empty braces', async () => {
  await workbench.openFile('braces.c');
  await workbench.clickOn('};');
  await workbench.page.keyboard.press('Control+Space');
  const range = workbench.page.locator('.suggest-widget .monaco-list-row', { hasText: '1..6' });
  await range.waitFor();
  await workbench.screenshot('completion');
  await range.click();
  await editorText().toBe('const short steps[6] = {1, 2, 3, 4, 5, 6};');
});

test('a snippet is completed from its prefix, and its placeholders are linked', async () => {
  const { keyboard } = workbench.page;
  await workbench.openFile('empty.c');
  await keyboard.type('array-gnu');
  await keyboard.press('Control+Space');
  await workbench.page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'array-gnu-range' }).waitFor();
  await keyboard.press('Tab');
  await editorText().toBe('static int table[16] = {[0 ... 16 - 1] = -1};');
  await keyboard.press('Tab');
  await keyboard.press('Tab');
  await keyboard.type('64');
  await editorText().toBe('static int table[64] = {[0 ... 64 - 1] = -1};');
});

test('the snippet command inserts a C++ factory', async () => {
  await workbench.openFile('empty.cpp');
  await workbench.runCommand('Arraysmith: Insert Array Snippet');
  await workbench.quickInput.getByPlaceholder('Choose an array snippet').waitFor();
  await workbench.pick('Table from a constexpr lambda');
  await editorText().toContain('constexpr auto table = [] {\n    std::array<int, 16> values{};');
});

test('a guess links to the build settings, where one pick stores the board', async () => {
  const projectFile = `${workbench.folder}/.arraysmith.json`;
  fs.writeFileSync(projectFile, '{\n  // mine\n  "exclude": []\n}\n');
  await workbench.openFile('Tones.ino');
  const hover = await workbench.expectHover('tones[', /4 B[^]*Arduino Uno/);
  await workbench.screenshot('guess');
  await hover.getByText('Show Build Settings', { exact: true }).click();
  await workbench.quickInput.getByPlaceholder(/Build settings of Tones/).waitFor();
  await workbench.screenshot('build-settings');
  await workbench.pick('esp32:esp32:esp32');
  await workbench.page.locator('[id="arraysmith.arraysmith.target"]').getByText('xtensa').waitFor();
  await workbench.expectHover('tones[', /8 B/);
  expect(fs.readFileSync(projectFile, 'utf8')).toBe('{\n  // mine\n  "exclude": [],\n  "board": "esp32:esp32:esp32"\n}\n');
  fs.rmSync(projectFile);
});

test("the project's compiler is offered by name, and run once it is allowed", async () => {
  const hasRun = await addCompiler(workbench);
  await workbench.openFile('asked.c');
  await workbench.page.locator('[id="arraysmith.arraysmith.target"]').getByText('arm-none-eabi').waitFor();
  // The test host shows no toasts.
  await workbench.page.locator('[id="status.notifications"] .codicon-bell-dot').waitFor();
  await workbench.runCommand('Notifications: Show Notifications');
  const offer = workbench.page.locator('.notification-list-item', { hasText: 'examples/arm-none-eabi-gcc' });
  await offer.waitFor();
  await workbench.screenshot('offer');
  expect(hasRun()).toBe(false);
  await offer.getByText('Allow').click();
  await expect.poll(hasRun).toBe(true);
  await workbench.expectHover('steps[', /steps\[5\]/);
  fs.rmSync(`${workbench.folder}/compile_commands.json`);
});

test('the context menu has our commands only in C and C++', async () => {
  async function menuOn(file, text) {
    await workbench.openFile(file);
    await workbench.page.mouse.click(...await workbench.pointAt(text), { button: 'right' });
    const items = workbench.page.locator('.monaco-menu .action-label');
    await items.first().waitFor();
    const titles = await items.allInnerTexts();
    await workbench.page.keyboard.press('Escape');
    return titles;
  }
  expect(await menuOn('slots.c', 'slots[')).toContain('Arraysmith');
  expect(await menuOn('notes.txt', 'plain')).not.toContain('Arraysmith');
});
