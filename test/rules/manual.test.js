import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { entryOf, MANUAL, manualOf, SCHEMA, schemaOf } from '../../scripts/rulesManual.mjs';
import { LEVELS } from '../../server/src/rules/options';
import { RULES } from '../../server/src/rules/table';
import { GCC, GXX } from '../support/compilers';
import { openUnit } from '../support/unit';
import { allFindings, textAfter } from './support';

const read = (file) => fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n');

test.each(RULES)('the example of $code is reported, and its fix gives what the manual shows', ({ code, severity }) => {
  const { language, flags, example, fixed, files } = entryOf(code);
  const unit = openUnit(example, { name: `a.${language}`, flags, files, isLinked: true });
  const found = allFindings(unit);
  expect(found.map((finding) => [finding.code, finding.severity])).toEqual([[code, severity]]);
  expect(found[0].fixes[0] && textAfter(unit, found[0].fixes[0])).toBe(fixed);
  if (fixed) expect(allFindings(unit.withText(fixed))).toEqual([]);
});

test.skipIf(!GCC || !GXX).each(RULES.filter(({ code }) => entryOf(code).fixed && !entryOf(code).flags.includes('--target=avr')))('the fixed example of $code builds without a warning', ({ code }) => {
  const { language, fixed } = entryOf(code);
  const [compiler, flag] = language === 'c' ? [GCC, '-xc'] : [GXX, '-xc++'];
  expect(spawnSync(compiler, [flag, '-Wall', '-fsyntax-only', '-'], { input: fixed, encoding: 'utf8' })).toMatchObject({ status: 0, stderr: '' });
});

test('the manual and the schema are what scripts/rulesManual.mjs writes', () => {
  expect(read(MANUAL)).toBe(manualOf(RULES));
  expect(read(SCHEMA)).toBe(schemaOf(RULES, LEVELS));
});

test('the schema accepts a project file and rejects a misspelled one', () => {
  const isValid = new Ajv({ strict: false }).compile(JSON.parse(read(SCHEMA)));
  expect(isValid({ rules: { 'table-typo': 'off' }, exclude: ['vendor/'] })).toBe(true);
  expect(isValid({ rules: { 'table-typos': 'off' } })).toBe(false);
  expect(isValid({ rules: { 'table-typo': 'loud' } })).toBe(false);
});

test('every rule has a setting', () => {
  const { configuration } = JSON.parse(read(new URL('../../package.json', import.meta.url))).contributes;
  const settings = configuration.flatMap(({ properties }) => Object.keys(properties)).filter((name) => name.startsWith('arraysmith.rules.'));
  expect(settings).toEqual(RULES.map(({ code }) => `arraysmith.rules.${code}`));
});
