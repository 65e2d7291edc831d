import type { Unit } from '../arrays/unit';
import type { TextRange } from '../base/text';
import { type Finding, findings, findingsAt } from '../rules/check';
import { type RuleOptions, ruleOptionsFor } from '../rules/options';
import type { Settings } from './protocol';
import type { Snapshot } from './service';

/** Units in which nothing was found, and under which settings. Most are, and that spares the lightbulb the rules. */
const clean = new WeakMap<Unit, Settings>();

export function ruleOptionsOf({ unit, settings }: Snapshot): RuleOptions {
  return ruleOptionsFor(unit.host, unit.path, settings.rules);
}

/** In source order. Yields between slices of work. */
export function* allFindings(snapshot: Snapshot, onFault: (error: unknown) => void): Generator<void, Finding[]> {
  const found: Finding[] = [];
  for (const finding of findings(snapshot.unit, { ...ruleOptionsOf(snapshot), onFault })) {
    if (finding) found.push(finding);
    else yield;
  }
  if (found.length === 0) clean.set(snapshot.unit, snapshot.settings);
  return found.sort((a, b) => a.range.start - b.range.start);
}

export function findingsNear(snapshot: Snapshot, range: TextRange): Finding[] {
  return clean.get(snapshot.unit) === snapshot.settings ? [] : findingsAt(snapshot.unit, range, ruleOptionsOf(snapshot));
}
