import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MANUAL, styleEntries, styleManual } from '../../scripts/styleManual.mjs';
import { applyEdits } from '../../server/src/base/text';
import { generate } from '../../server/src/generate/generate';
import { STYLES } from '../../server/src/generate/styles';
import { HAS_COMPILERS, open, outputsOf } from './support';

describe.each(styleEntries())('the example of $style', ({ style, name, values, flag, before, after }) => {
  const standard = flag.slice('-std='.length);

  test('is what the style writes, and evaluates to the request', () => {
    const { edits } = generate(...open(before, { standard, name }), values, style);
    expect(applyEdits(before, edits)).toBe(after);
  });

  test.skipIf(!HAS_COMPILERS)('builds by itself without a warning', async () => {
    await expect(outputsOf(after, standard, { onlyCheck: true })).resolves.toHaveLength(2);
  }, 60_000);
});

test('the manual has every style, and is current', () => {
  expect(styleEntries().map(({ style }) => style)).toEqual(STYLES.map(({ name }) => name));
  expect(readFileSync(MANUAL, 'utf8'), 'run `node scripts/styleManual.mjs`').toBe(styleManual());
});
