import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import type { Scalar } from '../../evaluate/value';
import { isText } from '../../present/values/scalarText';
import { integerOf, isScalar } from '../../types/type';
import { cellsAt, partAt, subjectOf, type Subject } from './subject';

export function search(
  unit: Unit,
  array: ArrayModel,
  params: { query: string; from: number; backwards: boolean },
): number | null {
  const { query, from, backwards } = params;
  const subject = subjectOf(unit, array);
  const { contents } = subject;
  if (query.trim() === '' || contents.count === 0) return null;
  const matches = matcherFor(subject, query);
  const start = ((from % contents.count) + contents.count) % contents.count;

  // One element speaks for its whole run, so a long fill costs nothing; only a text can begin at a run's very end.
  function* found(first: number, end: number): Generator<{ first: number; last: number }> {
    for (const run of contents.runs(first)) {
      if (run.start >= end) return;
      const last = Math.min(run.start + run.count, end) - 1;
      const alikeUntil = Math.max(run.start, last - query.length);
      if (matches(run.start)) yield { first: run.start, last: alikeUntil };
      for (let index = alikeUntil + 1; index <= last; index++) if (matches(index)) yield { first: index, last: index };
    }
  }
  const firstIn = (first: number, end: number): number | undefined => found(first, end).next().value?.first;
  const lastIn = (first: number, end: number): number | undefined => {
    for (let reach = 256, upTo = end; upTo > first; upTo -= reach, reach *= 2) {
      let last: number | undefined;
      for (const match of found(Math.max(first, upTo - reach), upTo)) last = match.last;
      if (last !== undefined) return last;
    }
    return undefined;
  };
  return (
    (backwards
      ? (lastIn(0, start + 1) ?? lastIn(start + 1, contents.count))
      : (firstIn(start, contents.count) ?? firstIn(0, start))) ?? null
  );
}

function matcherFor(subject: Subject, query: string): (index: number) => boolean {
  const { contents, fields } = subject;
  const holdsNumber = numberMatcher(query.trim());
  const scalarFields = fields.filter(({ type }) => isScalar(type));
  const text = query.toLowerCase();
  const holdsText = (index: number): boolean => cellsAt(subject, index).some((cell) => cell.text.toLowerCase().includes(text));

  if (isText(contents.element, subject.notationAt(0))) {
    const units =
      contents.elementBits === 8 ? [...new TextEncoder().encode(query)] : Array.from(query, (each) => each.codePointAt(0));
    const unitAt = (index: number): number => (index < contents.count ? (contents.numberAt(index) ?? NaN) : NaN);
    const spells = (index: number): boolean =>
      units.every((each, step) => (unitAt(index + step) + 2 ** 32) % 2 ** contents.elementBits === each);
    return (index) => spells(index) || holdsNumber?.(contents.valueAt(index)) === true;
  }
  if (!holdsNumber) return holdsText;
  if (fields.length === 0) return (index) => holdsNumber(contents.valueAt(index));
  return (index) =>
    scalarFields.some((field) =>
      holdsNumber(contents.scalarAt(partAt(subject, index, field).offset, field.type, field.bitField)),
    );
}

/** Hex and binary also find a negative number by its bits, as the grid shows it. */
function numberMatcher(query: string): ((value: Scalar | undefined) => boolean) | undefined {
  const [, sign, digits] = /^([-+]?)(0x[\da-f]+|0b[01]+|\d+)$/i.exec(query) ?? [];
  const whole = digits === undefined ? undefined : BigInt(digits) * (sign === '-' ? -1n : 1n);
  const real = Number(whole ?? query);
  if (Number.isNaN(real)) return undefined;
  const isBits = /^0[xb]/i.test(query);
  return (value) => {
    if (value?.kind === 'float') return value.value === (value.type.format === 'binary32' ? Math.fround(real) : real);
    if (value?.kind !== 'integer') return false;
    return value.value === whole || (isBits && BigInt.asUintN(8 * (integerOf(value.type)?.size ?? 8), value.value) === whole);
  };
}
