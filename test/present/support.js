import { hoverAt } from '../../server/src/present/hover';
import { toPlainText } from '../../server/src/present/render/plainText';
import { openUnit } from '../support/unit.js';

/** For x86-64 Linux, unless the flags say otherwise. */
export function open(source, { flags = [], ...options } = {}) {
  return openUnit(source, { flags: ['--target=x86_64-linux-gnu', ...flags], ...options });
}

/** The hover at the `‸` in the source. */
export function recordAt(source, options) {
  return hoverAt(open(source.replace('‸', ''), options), source.indexOf('‸'));
}

export function hover(source, options) {
  const record = recordAt(source, options);
  return record && toPlainText(record);
}

/** With runs of spaces made one, for tests that are not about alignment. */
export function words(source, options) {
  return hover(source, options)?.replace(/ +/g, ' ');
}

export const CPP = { name: 'a.cpp', flags: ['-std=c++20'] };
