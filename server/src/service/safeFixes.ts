import { unlessRefused } from '../base/refusal';
import type { TextEdit } from '../base/text';
import type { Finding } from '../rules/check';

const isSame = (a: TextEdit, b: TextEdit): boolean => a.start === b.start && a.end === b.end && a.text === b.text;

/** The edits of the fixes that need no judgement. A fix that overlaps an earlier one is left for another pass. */
export function safeFixes(findings: readonly Finding[]): { edits: TextEdit[]; count: number } {
  const edits: TextEdit[] = [];
  let count = 0;
  for (const { fixes } of findings) {
    const wanted = unlessRefused(() => fixes.find((fix) => fix.isSafe)?.edits()) ?? [];
    // Two fixes may need the same include.
    const fresh = wanted.filter((edit) => !edits.some((other) => isSame(edit, other)));
    if (fresh.length === 0 || fresh.some((edit) => edits.some((other) => other.start < edit.end && edit.start < other.end))) {
      continue;
    }
    edits.push(...fresh);
    count++;
  }
  return { edits, count };
}
