// Uses VS Code as a person would: by mouse and keyboard, reading only what is on screen.
import fs from 'node:fs';
import path from 'node:path';
import { startHost } from './host/host.mjs';

const ROOT = path.resolve(import.meta.dirname, '../..');
const SCREENSHOTS = path.join(ROOT, 'out/screenshots');
const PATIENCE = 30_000;
const HOVER_ATTEMPTS = 8;
const HOVER_PATIENCE = 5000;
const THEMES = {
  'light': 'Light Modern', 'dark': 'Dark Modern', 'high-contrast': 'Dark High Contrast', 'high-contrast-light': 'Light High Contrast',
};
const THEME_CLASSES = { 'light': 'vs', 'dark': 'vs-dark', 'high-contrast': 'hc-black', 'high-contrast-light': 'hc-light' };

/** Runs in the page. Monaco's spans do not follow words, and it writes spaces as no-break spaces. */
function startOfText(container, text) {
  const lines = [...container.children].sort((a, b) => a.offsetTop - b.offsetTop);
  const line = lines.find(({ textContent }) => textContent.replaceAll('\u00a0', ' ').includes(text));
  let offset = line.textContent.replaceAll('\u00a0', ' ').indexOf(text);
  const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  while (walker.nextNode() && offset >= walker.currentNode.length) offset -= walker.currentNode.length;
  const range = new Range();
  range.setStart(walker.currentNode, offset);
  range.setEnd(walker.currentNode, offset + 1);
  const { x, y, width, height } = range.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

export class Workbench {
  /**
   * Installs the .vsix and opens a copy of examples/, to which `files` (name to text) are added.
   * @param {{ vsix: string, files?: Record<string, string>, settings?: object, restricted?: boolean }} options
   */
  async start({ files = {}, ...options }) {
    this.host = await startHost(options);
    this.page = this.host.page;
    this.folder = path.join(this.host.home, 'examples');
    fs.cpSync(path.join(ROOT, 'examples'), this.folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) this.writeFile(name, text);
    await this.host.open(this.folder);
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor({ timeout: 90_000 });
    this.page.setDefaultTimeout(PATIENCE);
  }

  async stop() {
    await this.host?.stop();
  }

  /** Writes to disk, behind the editor's back. */
  writeFile(name, text) {
    const file = path.join(this.folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }

  /** The text of the leftmost editor. */
  get lines() {
    return this.page.locator('.editor-instance .view-lines').first();
  }

  get quickInput() {
    return this.page.locator('.quick-input-widget');
  }

  /** The preview or complaint under a prompt. */
  get promptMessage() {
    return this.quickInput.locator('.quick-input-message');
  }

  get squiggle() {
    return this.page.locator('.editor-instance .squiggly-warning, .editor-instance .squiggly-error').first();
  }

  get inspector() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  /** The lines that are on screen. */
  editorText() {
    return this.lines.evaluate((container) =>
      [...container.children].sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent.replaceAll('\u00a0', ' ')).join('\n'));
  }

  /** Replaces the text of the open prompt or pick list. */
  type(text) {
    return this.quickInput.locator('.quick-input-box input').fill(text);
  }

  /** Filters the open pick list, and accepts the entry. */
  async pick(label, filter = label) {
    await this.type(filter);
    await this.quickInput.locator('.monaco-list-row', { hasText: label }).first().click();
  }

  async runCommand(title) {
    await this.page.keyboard.press('F1');
    await this.pick(title, `>${title}`);
  }

  /** Opens a file at the top of the folder. */
  async openFile(name) {
    await this.page.locator('.explorer-folders-view').getByRole('treeitem', { name }).first().dblclick();
    await this.page.locator(`.editor-instance .monaco-editor.focused[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  /** Leaves no editor, prompt or unsaved change behind. */
  async reset() {
    await this.page.keyboard.press('Escape');
    const tabs = this.page.locator('.tabs-container .tab');
    // Closed first, or it would take the focus from the palette when the editor beside it closes.
    const inspector = tabs.filter({ hasText: /^Inspect / });
    if (await inspector.count()) {
      await inspector.click({ button: 'middle' });
      await inspector.waitFor({ state: 'detached' });
    }
    for (let open = await tabs.count(); open > 0; open--) {
      await this.runCommand('View: Revert and Close Editor');
      await tabs.nth(open - 1).waitFor({ state: 'detached' });
    }
  }

  async pointAt(text) {
    await this.lines.getByText(text).first().waitFor();
    return this.lines.evaluate(startOfText, text);
  }

  /** Puts the cursor at the first character of the text's first occurrence on screen. */
  async clickOn(text) {
    await this.page.mouse.click(...await this.pointAt(text));
  }

  /** Points at the first character of the text, and returns the hover. */
  async hover(text) {
    // The status bar's tooltips are hovers too.
    const hover = this.page.locator('.monaco-hover:not(.workbench-hover):visible').first();
    // An edit or a scroll that lands meanwhile ends the wait for a hover, so the mouse comes again.
    for (let attempt = 1; ; attempt++) {
      await this.page.mouse.move(0, 0);
      await hover.waitFor({ state: 'hidden' });
      await this.page.mouse.move(...await this.pointAt(text), { steps: 3 });
      try {
        await hover.waitFor({ timeout: HOVER_PATIENCE });
        break;
      } catch (error) {
        if (attempt === HOVER_ATTEMPTS) throw error;
      }
    }
    await hover.getByText('Loading...').waitFor({ state: 'hidden' });
    // Code blocks are filled in a moment later.
    await hover.locator('[data-code]:not(:has(.monaco-tokenized-source))').first().waitFor({ state: 'detached' });
    return hover;
  }

  /** Hovers until the text matches, since a hover that is open does not follow a change. */
  async expectHover(text, expected) {
    for (let attempt = 1; ; attempt++) {
      const hover = await this.hover(text);
      const shown = await hover.innerText({ timeout: HOVER_PATIENCE }).then((words) => words.replaceAll('\u00a0', ' '), () => '');
      if (expected.test(shown)) return hover;
      if (attempt === HOVER_ATTEMPTS) throw new Error(`The hover on "${text}" does not match ${expected}:\n${shown}`);
    }
  }

  /** Opens the lightbulb on the text, and returns its rows. */
  async lightbulb(text) {
    // The editor asks for actions only when the cursor moves.
    await this.page.keyboard.press('Control+End');
    await this.clickOn(text);
    await this.page.locator('.lightBulbWidget:visible, .glyph-margin-widgets [class*="lightbulb"]').first().click();
    const actions = this.page.locator('.action-widget .monaco-list-row.action');
    await actions.first().waitFor();
    return actions;
  }

  /** Applies the action whose title matches, by keyboard: the menu ignores a mouse that has not moved. */
  async applyAction(text, title, screenshot) {
    const actions = await this.lightbulb(text);
    if (screenshot) await this.screenshot(screenshot);
    const titles = await actions.allInnerTexts();
    const position = titles.findIndex((candidate) => title.test(candidate));
    if (position < 0) throw new Error(`No action matches ${title} among: ${titles.join('; ')}`);
    for (let step = 0; step < position; step++) await this.page.keyboard.press('ArrowDown');
    await this.page.keyboard.press('Enter');
  }

  /** @param {keyof typeof THEMES} kind */
  async setTheme(kind) {
    await this.runCommand('Preferences: Color Theme');
    await this.quickInput.getByPlaceholder(/Select Color Theme/).waitFor();
    await this.pick(THEMES[kind]);
    await this.page.locator(`.monaco-workbench.${THEME_CLASSES[kind]}`).waitFor();
  }

  screenshot(name) {
    return this.page.screenshot({ path: path.join(SCREENSHOTS, `${name}.png`), animations: 'disabled' });
  }
}
