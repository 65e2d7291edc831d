import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { conversionEntries, conversionsManual, MANUAL } from '../../scripts/conversionsManual.mjs';
import { converted } from './support';

test.each(conversionEntries())('the example of $name', ({ title, language, example, fixed }) => {
  expect(converted(example, title, { standard: language === 'c' ? 'gnu17' : 'gnu++17' })).toBe(fixed);
});

test('the manual is current', () => {
  expect(readFileSync(MANUAL, 'utf8'), 'run `node scripts/conversionsManual.mjs`').toBe(conversionsManual());
});
