// Small programs, in a file for each rule. `=== NAME FLAGS` begins one, and `--- NAME` another of its files.
// `«wrong¦right»` gives a mistake and its corrected twin. The programs of quiet.txt are correct, and look like mistakes.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/base/text';
import { openUnit } from '../support/unit';
import { allFindings } from './support';

const FOLDER = new URL('shapes/', import.meta.url);

function warningsIn(head, program) {
  const [first, ...flags] = head.split(' ');
  const parts = [first, ...program.split(/^--- (\S+)\r?\n/m)];
  const files = Object.fromEntries(parts.flatMap((name, at) => (at % 2 ? [] : [[name, parts[at + 1]]])));
  return Object.entries(files).flatMap(([name, source]) => {
    const unit = openUnit(source, { name, flags, files, isLinked: parts.length > 2 });
    return allFindings(unit).filter(({ severity }) => severity !== 'hint').map((finding) => ({ unit, finding }));
  });
}

describe.each(fs.readdirSync(FOLDER))('%s', (file) => {
  const [, ...parts] = fs.readFileSync(new URL(file, FOLDER), 'utf8').split(/^=== (.*?)\r?\n/m);
  test.each(parts.flatMap((head, at) => (at % 2 ? [] : [[head, parts[at + 1]]])))('%s', (head, program) => {
    const [wrong, right] = ['$1', '$2'].map((side) => program.replace(/«([^¦]*)¦([^»]*)»/g, side));
    expect(warningsIn(head, right).map(({ finding }) => finding.message)).toEqual([]);
    if (file === 'quiet.txt') return;
    const found = warningsIn(head, wrong);
    expect(found.map(({ finding }) => `${finding.code}.txt`)).toContain(file);
    // A fix is refused unless it ends its finding.
    for (const { unit, finding } of found) for (const fix of finding.fixes) expect(applyEdits(unit.text, fix.edits())).not.toBe(unit.text);
  });
});
