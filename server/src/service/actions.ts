// What the lightbulb lists. It is asked on every cursor move, so no edit is made until it is wanted.
import type { ArrayModel } from '../arrays/model';
import { unlessRefused } from '../base/refusal';
import type { TextEdit, TextRange } from '../base/text';
import { Paused } from '../evaluate/run/longWork';
import { conversionsAt } from '../generate/conversions';
import { generate, stylesFor } from '../generate/generate';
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
}

/** Asks the user for values, which only a client that implements `COMMANDS` can do. */
export interface PromptAction {
  readonly kind: 'quickfix' | 'refactor.rewrite';
  readonly title: string;
  readonly command: string;
}

export type Action = EditAction | PromptAction;

const STYLES_FOR_COUNTING = 2;
/** A selection over more findings than this gets the fixes of the first ones. */
const FINDINGS_LISTED = 3;

/** Finding out reads the whole initializer, which is too much for each move of the cursor. */
const writable = new WeakMap<ArrayModel, boolean>();

/** The best first. A source of actions that fails is reported, and the others are still listed. */
export function actionsAt(snapshot: Snapshot, range: TextRange, onFault: (error: unknown) => void): Action[] {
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
  const conversions = isolated(() => conversionsAt(unit, range.start, generateOptions)).filter(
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
    })),
    ...found.flatMap((finding) => suppressions(unit, finding).map((fix) => quickFix(fix, finding))),
  ];
  return actions.filter((action, index) => actions.findIndex(({ title }) => title === action.title) === index);
}

export function fixAllAction(snapshot: Snapshot): EditAction {
  const all = (): Finding[] => [...findings(snapshot.unit, ruleOptionsOf(snapshot))].filter((finding) => finding !== undefined);
  return { kind: FIX_ALL, title: 'Apply all safe array fixes', edits: () => safeFixes(all()).edits };
}

function quickFix(fix: Pick<EditAction, 'title' | 'edits'>, finding: Finding, isPreferred = false): EditAction {
  return { kind: 'quickfix', title: fix.title, finding, isPreferred, edits: () => fix.edits() };
}

function fillingActions(snapshot: Snapshot, range: TextRange): Action[] {
  const declared = declaredAt(snapshot.unit, range);
  if (!declared) return [];
  const { array, isOnHead } = declared;
  if (hasNoValues(array)) return blankActions(snapshot, array);
  if (!isOnHead) return [];
  if (!writable.has(array)) writable.set(array, zeroing(snapshot, array).length > 0);
  return writable.get(array) ? [{ kind: 'refactor.rewrite', title: 'Generate values…', command: COMMANDS.generateValues }] : [];
}

function blankActions(snapshot: Snapshot, array: ArrayModel): Action[] {
  const zeros = zeroing(snapshot, array);
  // `a[] = {}` has no length until a range gives it one.
  const isOpen = array.initializer?.kind === 'list' && array.dimensions[0].text === '';
  if (zeros.length === 0 && !isOpen) return [];

  const isNumeric = array.element.kind === 'integer' || array.element.kind === 'float';
  const [{ lacks, text }, second] = array.dimensions;
  // A template's own table is what cannot be written by hand. A local one is filled by the code after it.
  const isTemplateTable = isNumeric && lacks === 'dependent' && !second && array.storage !== 'automatic' && !array.initializer;
  const counting = isTemplateTable ? writing(snapshot, array, `1..${text}`).slice(0, STYLES_FOR_COUNTING) : [];
  const prompts = [
    { title: 'Fill with value…', command: COMMANDS.fillWithValue, suits: !isOpen },
    { title: 'Fill with range…', command: COMMANDS.fillWithRange, suits: isNumeric },
    { title: 'Generate table from formula…', command: COMMANDS.generateFromFormula, suits: isNumeric && !isOpen },
  ];
  return [
    ...counting,
    ...(array.initializer?.kind === 'list' ? [] : zeros),
    ...prompts.filter(({ suits }) => suits).map(({ title, command }): Action => ({ kind: 'quickfix', title, command })),
  ];
}

/** One action for each style that can write the values here. */
function writing({ unit, generateOptions }: Snapshot, array: ArrayModel, spec: string): EditAction[] {
  const styles = unlessRefused(() => stylesFor(unit, array, spec, generateOptions)) ?? [];
  return styles.map(({ style, title }) => ({
    kind: 'quickfix',
    title,
    edits: () => generate(unit, array, spec, style, generateOptions).edits,
  }));
}

function zeroing(snapshot: Snapshot, array: ArrayModel): EditAction[] {
  const zero = isScalar(array.element) ? '0' : snapshot.unit.tokens.isCpp ? '{}' : '{0}';
  return writing(snapshot, array, zero).slice(0, 1);
}

function hasNoValues({ kind, initializer }: ArrayModel): boolean {
  if (kind === 'malloc') return true;
  const values = initializer?.kind === 'new' ? initializer.initializer : initializer;
  return values === undefined || (values.kind === 'list' && values.end - values.start === 2);
}
