import type { Unit } from '../arrays/unit';
import type { TextRange } from '../base/text';
import { Paused } from '../evaluate/run/longWork';
import { findings, findingsAt, type Finding } from '../rules/check';
import { ruleOptionsFor, type RuleOptions } from '../rules/options';
import type { Settings } from './protocol';
import type { Snapshot } from './service';

/** Units in which nothing was found, and under which settings. Most are, and that spares the lightbulb the rules. */
const clean = new WeakMap<Unit, Settings>();

export function ruleOptionsOf({ unit, settings }: Snapshot): RuleOptions {
  return ruleOptionsFor(unit.host, unit.path, settings.rules);
}

export interface Findings {
  /** In source order. */
  readonly found: Finding[];
  /** Long work without which some rules could not run. */
  readonly waitsFor?: Paused;
}

/** Yields between slices of work. */
export function* allFindings(snapshot: Snapshot, onFault: (error: unknown) => void): Generator<void, Findings> {
  const found: Finding[] = [];
  let waitsFor: Paused | undefined;
  const pass = (error: unknown): void => (error instanceof Paused ? void (waitsFor ??= error) : onFault(error));
  for (const finding of findings(snapshot.unit, { ...ruleOptionsOf(snapshot), onFault: pass })) {
    if (finding) found.push(finding);
    else yield;
  }
  if (found.length === 0 && !waitsFor) clean.set(snapshot.unit, snapshot.settings);
  else clean.delete(snapshot.unit);
  return { found: found.sort((a, b) => a.range.start - b.range.start), waitsFor };
}

export function findingsNear(snapshot: Snapshot, range: TextRange): Finding[] {
  return clean.get(snapshot.unit) === snapshot.settings ? [] : findingsAt(snapshot.unit, range, ruleOptionsOf(snapshot));
}
