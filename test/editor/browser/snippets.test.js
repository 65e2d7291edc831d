import { expect, test } from 'vitest';
import { useWorkbench } from './support.js';

const workbench = useWorkbench({ files: { 'empty.c': '', 'empty.cpp': '', 'notes.txt': 'plain text' } });

test('a snippet is completed from its prefix, and its placeholders are linked', async () => {
  const { keyboard } = workbench.page;
  await workbench.openFile('empty.c');
  await keyboard.type('array-gnu');
  await keyboard.press('Control+Space');
  await workbench.page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'array-gnu-range' }).waitFor();
  await keyboard.press('Tab');
  await expect.poll(() => workbench.editorText()).toBe('static int table[16] = {[0 ... 16 - 1] = -1};');
  await keyboard.press('Tab');
  await keyboard.press('Tab');
  await keyboard.type('64');
  await expect.poll(() => workbench.editorText()).toBe('static int table[64] = {[0 ... 64 - 1] = -1};');
});

test('the snippet command inserts a C++ factory', async () => {
  await workbench.openFile('empty.cpp');
  await workbench.runCommand('Arraysmith: Insert Array Snippet');
  await workbench.quickInput.getByPlaceholder('Choose an array snippet').waitFor();
  await workbench.pick('Table from a constexpr lambda');
  await expect.poll(() => workbench.editorText()).toContain('constexpr auto table = [] {\n    std::array<int, 16> values{};');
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
