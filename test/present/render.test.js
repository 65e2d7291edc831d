import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { toMarkdown } from '../../server/src/present/render/markdown';
import { toPlainText } from '../../server/src/present/render/plainText';
import { recordAt } from './support.js';

const markdown = new MarkdownIt({ html: true, linkify: true });
const RAMP = 'int ‸a[] = {0, 1, 2, 3, 4, 5, 6, 7};';
const imageIn = (text) => atob(/base64,([^)"]+)/.exec(text)[1]);

test.each([
  '[run](command:quit)', '<img src=x onerror=alert(1)>', '```\n# title', '`` ` [a](b) `', '` <b> `` <i>', '**bold** _it_ ~~no~~', '![a](b)',
  'https://example.com www.example.com a@example.com', '- item', '1. item', '> quote', '&lt;', '\\`<b>`',
])('%j stays text in Markdown', (text) => {
  const content = { head: text, facts: [text], warnings: [text], remarks: [text], body: { values: () => ({ lines: [text, text] }) } };
  const html = markdown.render(toMarkdown(content));
  expect(new Set(html.match(/(?<=<)\w+/g))).toEqual(new Set(['pre', 'code', 'p']));
  expect(html.match(/<pre>/g)).toHaveLength(2);
});

test('text beside a picture stays text', () => {
  const html = markdown.render(toMarkdown(recordAt('struct { char s[32]; } ‸a[] = {"</td><a href=x>```"};'), { theme: 'dark' }));
  expect(html).toContain('&lt;/td&gt;&lt;a href=x&gt;');
  expect(new Set(html.match(/(?<=<)\w+/g))).toEqual(new Set(['pre', 'code', 'p', 'table', 'tr', 'td', 'img', 'hr']));
});

test('warnings that leave no room for the values follow them', () => {
  const warnings = ['One.', 'Two.', 'Three.'].map((word) => word.padEnd(190, ' and so on'));
  const text = toMarkdown({ ...recordAt(RAMP), warnings });
  expect(text).toMatch(/One\.[^]*\(\d more below\)[^]*\[0\] +0 +1[^]*0x0000[^]*Three\./);
});

test('escapes and direction controls from the source are spelled out', () => {
  const record = recordAt('#include "\x1b[2J\u202e.h"\nconst char *‸a[] = {"\x1b[31m\u202e\\x9b", MISSING};');
  for (const text of [toPlainText(record), toMarkdown(record)]) {
    expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
    expect(text).toContain('\\x1b[2J\\u202e.h');
  }
});

test('a plot is an image in the theme\'s colours, or else a sparkline', () => {
  const images = ['light', 'dark', 'high-contrast', 'high-contrast-light'].map((theme) => imageIn(toMarkdown(recordAt(RAMP), { theme })));
  expect(new Set(images).size).toBe(4);
  expect(images[0].match(/<circle/g)).toHaveLength(8);
  expect(toMarkdown(recordAt(RAMP))).toContain('▁▂▃▄▅▆▇█  0 to 7');
});

test('a layout bar names fields and hatches padding', () => {
  const image = imageIn(toMarkdown(recordAt('struct { char c; int größe; } ‸a[2];'), { theme: 'dark' }));
  expect(image).toContain('>gr&#246;&#223;e<');
  expect(image.match(/url\(#padding\)/g)).toHaveLength(1);
});

test('a computed CRC table is named, and shown in hex', () => {
  const source = `struct T { unsigned v[256]; };
    constexpr T make() {
      T t{};
      for (unsigned i = 0; i < 256; i++) {
        t.v[i] = i;
        for (int k = 0; k < 8; k++) t.v[i] = t.v[i] >> 1 ^ (t.v[i] & 1) * 3988292384u;
      }
      return t;
    }
    constexpr T crc = make();
    unsigned f(int i) { return crc.‸v[i]; }`;
  expect(toPlainText(recordAt(source, { name: 'a.cpp' }))).toMatch(/CRC-32[^]*0x77073096[^]*0x2D02EF8D/);
});

test('the only link is the one that was asked for', () => {
  expect(markdown.render(toMarkdown(recordAt(RAMP)))).not.toContain('<a');
  expect(markdown.render(toMarkdown(recordAt(RAMP), { listLink: 'command:list', inspectLink: 'command:inspect?a)b' }))).toContain('href="command:inspect?a%29b"');
  expect(toMarkdown(recordAt(RAMP), { listLink: 'command:list' })).not.toContain('List all');
  expect(toMarkdown(recordAt(`int ‸a[] = {${[...Array(999).keys()]}};`), { listLink: 'command:list' })).toContain('[List all](command:list');
});
