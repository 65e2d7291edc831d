// What the lightbulb lists. It is asked on every cursor move, so no edit is made until it is wanted.
import { instancesOf } from '../arrays/instances';
import type { ArrayModel } from '../arrays/model';
import { unlessRefused } from '../base/refusal';
import type { TextEdit, TextRange } from '../base/text';
import { Paused } from '../evaluate/run/longWork';
import { conversionsAt } from '../generate/conversions';
import type { FileEdits } from '../generate/conversions/conversion';
import { offersFor } from '../generate/offers';
import { holdsAlready } from '../generate/verify/needless';
import { programOf } from '../program/program';
import { lifeOfArray } from '../program/tables';
import { findings, type Finding } from '../rules/check';
import { suppressions } from '../rules/suppression';
import { isScalar } from '../types/type';
import { declaredAt } from './arrays';
import { findingsNear, ruleOptionsOf } from './findings';
import { COMMANDS, FIX_ALL } from './protocol';
import { safeFixes } from './safeFixes';
import type { Snapshot } from './service';

export interface EditAction {
  readonly kind: 'quickfix' | 'refactor.rewrite' | typeof FIX_ALL;
  readonly title: string;
  readonly finding?: Finding;
  readonly isPreferred?: boolean;
  /** May throw a Refusal. */
  edits(): readonly TextEdit[];
  /** Set where other files must change too. */
  readonly otherFiles?: () => readonly FileEdits[];
}

/** Asks the user for values, which only a client that implements `COMMANDS` can do. */
export interface PromptAction {
  readonly kind: 'quickfix' | 'refactor.rewrite';
  readonly title: string;
  readonly command: string;
}

export type Action = EditAction | PromptAction;

/** A selection over more findings than this gets the fixes of the first ones. */
const FINDINGS_LISTED = 3;

/** Finding out reads the whole initializer, which is too much for each move of the cursor. */
const writable = new WeakMap<ArrayModel, boolean>();
const needless = new WeakMap<ArrayModel, Map<string, boolean>>();

/**
 * The best first. A source of actions that fails is reported, and the others are still listed.
 * @param onPaused Takes the long work after which there may be more conversions.
 */
export function actionsAt(
  snapshot: Snapshot,
  range: TextRange,
  onFault: (error: unknown) => void,
  onPaused?: (work: Paused) => void,
): Action[] {
  const { unit, generateOptions } = snapshot;
  const isolated = <T>(list: () => readonly T[]): readonly T[] => {
    try {
      return unlessRefused(list) ?? [];
    } catch (error) {
      // The lightbulb does not wait for long work.
      if (!(error instanceof Paused)) onFault(error);
      return [];
    }
  };
  const distance = ({ range: { start, end } }: Finding): number => Math.max(0, start - range.end, range.start - end);
  const found = isolated(() => findingsNear(snapshot, range))
    .toSorted((a, b) => distance(a) - distance(b))
    .slice(0, FINDINGS_LISTED);
  // A conversion would carry a mistake over into its new form.
  const isSound = found.every(({ severity }) => severity === 'hint' || severity === 'information');
  const conversions = isolated(() => conversionsAt(unit, range.start, generateOptions, onPaused)).filter(
    ({ isRemedy }) => isSound || isRemedy,
  );

  const actions: Action[] = [
    ...found.flatMap((finding) =>
      finding.fixes.map((fix, rank) => quickFix(fix, finding, rank === 0 && distance(finding) === 0)),
    ),
    ...isolated(() => fillingActions(snapshot, range)),
    ...conversions.map((conversion): Action => ({
      kind: 'refactor.rewrite',
      title: conversion.title,
      edits: () => conversion.edits(),
      otherFiles: conversion.otherFiles,
    })),
    ...found.flatMap((finding) => suppressions(unit, finding).map((fix) => quickFix(fix, finding))),
  ];
  return actions.filter((action, index) => actions.findIndex(({ title }) => title === action.title) === index);
}

export function fixAllAction(snapshot: Snapshot): EditAction {
  return { kind: FIX_ALL, title: 'Apply all safe array fixes', edits: () => safeFixes(findingsOf(snapshot)).edits };
}

/** Also true where only long work could tell. */
export function mayHaveSafeFix(snapshot: Snapshot): boolean {
  try {
    return findingsOf(snapshot).some(({ fixes }) => fixes.some(({ isSafe }) => isSafe));
  } catch (error) {
    if (error instanceof Paused) return true;
    throw error;
  }
}

function findingsOf(snapshot: Snapshot): Finding[] {
  return [...findings(snapshot.unit, ruleOptionsOf(snapshot))].filter((finding) => finding !== undefined);
}

function quickFix(fix: Pick<EditAction, 'title' | 'edits'>, finding: Finding, isPreferred = false): EditAction {
  return { kind: 'quickfix', title: fix.title, finding, isPreferred, edits: () => fix.edits() };
}

function fillingActions(snapshot: Snapshot, range: TextRange): Action[] {
  const declared = declaredAt(snapshot.unit, range);
  if (!declared) return [];
  const { array, isOnHead } = declared;
  if (hasNoValues(array)) return blankActions(snapshot, array);
  if (!isOnHead || !isWritable(snapshot, array)) return [];
  return [{ kind: 'refactor.rewrite', title: 'Generate values…', command: COMMANDS.generateValues }];
}

function blankActions(snapshot: Snapshot, array: ArrayModel): Action[] {
  // `a[] = {}` has no length until a range gives it one.
  const isOpen = array.initializer?.kind === 'list' && array.dimensions[0].text === '';
  if (!isOpen && !isWritable(snapshot, array)) return [];

  const isNumeric = array.element.kind === 'integer' || array.element.kind === 'float';
  const [{ lacks, text }, second] = array.dimensions;
  // A template's own table is what cannot be written by hand. A local one is filled by the code after it.
  const isTemplateTable = isNumeric && lacks === 'dependent' && !second && array.storage !== 'automatic' && !array.initializer;
  const prompts = [
    { title: 'Fill with value…', command: COMMANDS.fillWithValue, suits: !isOpen },
    { title: 'Fill with range…', command: COMMANDS.fillWithRange, suits: isNumeric },
    { title: 'Generate table from formula…', command: COMMANDS.generateFromFormula, suits: isNumeric && !isOpen },
  ];
  return [
    ...(isTemplateTable && !isFilledBySetUp(snapshot, array) ? writing(snapshot, array, `1..${text}`) : []),
    ...writing(snapshot, array, zeroFor(snapshot, array), 1),
    ...prompts.filter(({ suits }) => suits).map(({ title, command }): Action => ({ kind: 'quickfix', title, command })),
  ];
}

/** None where the array holds the values already. */
function writing({ unit, generateOptions }: Snapshot, array: ArrayModel, spec: string, most?: number): EditAction[] {
  const bySpec = needless.get(array) ?? new Map<string, boolean>();
  if (!bySpec.has(spec)) needless.set(array, bySpec.set(spec, holdsAlready(unit, array, spec, generateOptions)));
  const offers = bySpec.get(spec) ? [] : offersFor(unit, array, spec, generateOptions, most);
  return offers.map((offer) => ({ ...offer, kind: 'quickfix' }));
}

/** Such code would overwrite any initial values. */
function isFilledBySetUp({ unit }: Snapshot, array: ArrayModel): boolean {
  const instance = instancesOf(unit, array).at(0);
  return instance !== undefined && lifeOfArray(programOf(unit), { unit, array: instance }).filled !== undefined;
}

function isWritable(snapshot: Snapshot, array: ArrayModel): boolean {
  const { unit, generateOptions } = snapshot;
  if (!writable.has(array)) writable.set(array, offersFor(unit, array, zeroFor(snapshot, array), generateOptions, 1).length > 0);
  return writable.get(array) === true;
}

function zeroFor({ unit }: Snapshot, { element }: ArrayModel): string {
  return isScalar(element) ? '0' : unit.tokens.isCpp ? '{}' : '{0}';
}

function hasNoValues({ kind, initializer }: ArrayModel): boolean {
  if (kind === 'malloc') return true;
  const values = initializer?.kind === 'new' ? initializer.initializer : initializer;
  return values === undefined || (values.kind === 'list' && values.end - values.start === 2);
}
