import { beforeAll, expect, test } from 'vitest';
import { KINDS } from './hoverKinds.js';
import { useWorkbench } from './support.js';

/** For screenshots in another theme, such as `dark`. */
const { THEME } = process.env;
const fileOf = ({ kind, extension = 'c' }) => `a-${kind}.${extension}`;
const workbench = useWorkbench({
  files: Object.fromEntries(KINDS.map((each) => [fileOf(each), each.source])),
  settings: { 'editor.hover.above': false, 'editor.hover.delay': 50, },
});

/** Runs in the page: where the first occurrence of a text in some parts of the hover ends, in pixels from the hover's top. */
function bottomOf(hover, [selector, text]) {
  for (const part of hover.querySelectorAll(selector)) {
    let offset = part.textContent.replaceAll('\u00a0', ' ').indexOf(text);
    if (offset < 0) continue;
    const walker = document.createTreeWalker(part, NodeFilter.SHOW_TEXT);
    while (walker.nextNode() && offset >= walker.currentNode.length) offset -= walker.currentNode.length;
    const range = new Range();
    range.setStart(walker.currentNode, offset);
    range.setEnd(walker.currentNode, offset + 1);
    return range.getBoundingClientRect().bottom - hover.getBoundingClientRect().top;
  }
  throw new Error(`"${text}" is not in the hover:\n${hover.innerText}`);
}

beforeAll(() => THEME && workbench.setTheme(THEME));

async function hoverOn(each) {
  await workbench.openFile(fileOf(each));
  return workbench.expectHover(each.at, /0x0000/);
}

test.for(KINDS)('$kind: the first and last values and the first bytes need no scrolling', async (each) => {
  const { kind, first, last, bytes, warning, picture } = each;
  const hover = await hoverOn(each);
  await hover.screenshot({ path: `out/screenshots/hover-${THEME ?? 'light'}-${kind}.png` });
  const { height } = await hover.boundingBox();
  expect(height).toBeLessThanOrEqual(252);
  const CODE = '[data-code]:not(.rendered-markdown > :first-child)';
  const bottoms = await Promise.all([first, last, bytes].map((text) => hover.evaluate(bottomOf, [CODE, text])));
  expect(Math.max(...bottoms)).toBeLessThanOrEqual(height);
  if (warning) expect(await hover.evaluate(bottomOf, ['p', warning])).toBeLessThan(bottoms[0]);
  const pictures = await hover.locator('img').evaluateAll((images) => images.map(({ alt }) => alt));
  expect(pictures.map((alt) => alt.slice(0, picture?.length))).toEqual(picture ? [picture] : []);
});

test('words in a string have the colour of the string', async () => {
  for (const kind of ['flags', 'text']) {
    const hover = await hoverOn(KINDS.find((each) => each.kind === kind));
    const spans = await hover.locator('.monaco-tokenized-source span').allInnerTexts();
    expect(spans.join('')).toContain('while');
    expect(spans.filter((text) => /^\s*(while|return|do|if|int)\s*$/.test(text))).toEqual(kind === 'flags' ? ['int'] : []);
  }
});

test('one click lists the rows that are left out', async () => {
  const hover = await hoverOn(KINDS.find(({ kind }) => kind === 'names'));
  expect(await hover.innerText()).not.toContain('"if"');
  await hover.getByRole('link', { name: 'List all' }).click();
  const listing = workbench.page.locator('.monaco-editor[data-uri^="arraysmith-values"] .view-lines');
  await expect.poll(async () => (await listing.innerText()).replace(/\s+/g, ' ')).toContain('[7 IF] "if"');
});
