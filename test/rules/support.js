import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/base/text';
import { findings } from '../../server/src/rules/check';
import { openUnit } from '../support/unit';

const HEADERS = {
  c: ['limits.h', 'math.h', 'stdbool.h', 'stdint.h', 'stdio.h', 'stdlib.h', 'string.h', 'strings.h', 'wchar.h'],
  cpp: ['algorithm', 'array', 'cstdint', 'cstdio', 'cstdlib', 'cstring', 'iostream', 'memory', 'numeric', 'string', 'utility', 'valarray', 'vector'],
};

export function allFindings(unit, options = {}) {
  const onFault = (error) => { throw error; };
  return [...findings(unit, { onFault, ...options })].filter(Boolean);
}

/**
 * A case is C unless it begins with `c++:`. Flags follow that in brackets. The usual headers are included.
 * A line `--- NAME` begins another file of its program.
 */
export function openCase(whole) {
  const [text, ...rest] = whole.split(/\n--- (\S+)\n/);
  const files = Object.fromEntries(rest.flatMap((name, at) => (at % 2 ? [] : [[name, rest[at + 1]]])));
  const [, isCpp, flags = '', body] = /^(c\+\+: )?(?:\[(-.*?)\] )?([^]*)$/.exec(text);
  const includes = HEADERS[isCpp ? 'cpp' : 'c'].map((header) => `#include <${header}>\n`).join('');
  return openUnit(`${includes}${body}\n`, { name: isCpp ? 'a.cpp' : 'a.c', flags: flags.split(' ').filter(Boolean), files, isLinked: rest.length > 0 });
}

export function textAfter(unit, fix) {
  return applyEdits(unit.text, fix.edits());
}

/**
 * `warns`: a case, or a case with a part of the message and a part of the text after the first fix.
 * `hints`: the rule gives only hints. `quiet`: the rule says nothing, and no other rule warns.
 */
export function describeRule(code, { warns = [], hints = [], quiet = [] }) {
  const ours = (found) => found.filter((finding) => finding.code === code);
  describe(code, () => {
    test.each(warns.map((each) => [each].flat()))('reports %s', (source, message = '', fixed = undefined) => {
      const unit = openCase(source);
      const [finding] = ours(allFindings(unit));
      expect(finding?.severity ?? 'nothing').toMatch(/warning|error/);
      expect(finding.message).toContain(message);
      if (fixed) expect(textAfter(unit, finding.fixes[0])).toContain(fixed);
    });
    test.each(hints)('only hints at %s', (source) => {
      expect([...new Set(ours(allFindings(openCase(source))).map(({ severity }) => severity))]).toEqual(['hint']);
    });
    test.each(quiet)('is quiet for %s', (source) => {
      const found = allFindings(openCase(source)).filter((finding) => finding.code === code || finding.severity !== 'hint');
      expect(found.map(({ message }) => message)).toEqual([]);
    });
  });
}
