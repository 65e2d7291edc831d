// The same array as other targets' compilers would build it.
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { paddingIn } from '../../present/blocks/structLayout';
import { clip, counted } from '../../present/layoutText';
import { hasFields } from '../../present/values/fields';
import { indexText } from '../../present/values/table';
import { TARGET_CHOICES } from '../../targets/triples';
import { known } from '../../types/unknown';
import { findAgain } from '../arrays';
import type { TargetComparison } from '../protocol';
import { cellsAt, inspectedArray, subjectOf, type Inspected, type Subject } from './subject';

/** Runs compared on each target; all of a million-element table would take seconds. */
const MOST_COMPARED = 20_000;

/** @param openOn Reads the file anew for the named target. */
export function compareTargets({ unit, array, showsFilled }: Inspected, openOn: (target: string) => Unit): TargetComparison[] {
  const current = unit.configuration.target.name;
  const others = TARGET_CHOICES.filter(({ name }) => name !== current).map(({ name }): TargetComparison => {
    const other = openOn(name);
    const declared = findAgain(other, array);
    if (!declared) return { target: name, difference: 'It is not declared on this target.' };
    const { array: twin, showsFilled: isTwinFilled } = inspectedArray(other, declared, !showsFilled);
    const layout = layoutOf(other, twin);
    if (showsFilled && !isTwinFilled) return { target: name, layout, difference: 'What its set-up code leaves is not known.' };
    if (!layout || !twin.contents) return { target: name, layout, difference: twin.unknown[0] ?? 'Its size is not known.' };
    const difference = array.contents ? differenceOf(subjectOf(unit, array, 'decimal'), subjectOf(other, twin, 'decimal')) : '';
    const newReason = twin.unknown.find((reason) => !array.unknown.includes(reason));
    return { target: name, layout, difference: newReason ?? difference };
  });
  return [{ target: current, layout: layoutOf(unit, array), difference: '' }, ...others];
}

function layoutOf({ configuration }: Unit, { size, align, element, elementBits, count }: ArrayModel): TargetComparison['layout'] {
  if (size === undefined || elementBits === undefined || count === undefined) return undefined;
  const padding = hasFields(element) ? (known(() => paddingIn(element, configuration.target)) ?? 0) : 0;
  return { size, elementSize: elementBits / 8, align: align ?? 1, padding: padding * count };
}

function differenceOf(ours: Subject, theirs: Subject): string {
  const count = ours.contents.count;
  if (theirs.contents.count !== count) return `It has ${counted(theirs.contents.count, 'element')}, not ${count}.`;
  if (theirs.fields.map(({ name }) => name).join() !== ours.fields.map(({ name }) => name).join()) {
    return 'Its elements have other fields.';
  }
  const runs = [ours, theirs].map(({ contents }) => contents.runs());
  const ends = [0, 0];
  let [index, differing, first] = [0, 0, ''];
  for (let compared = 0; index < count && compared < MOST_COMPARED; compared++) {
    runs.forEach((each, side) => (ends[side] += ends[side] > index ? 0 : each.next().value.count));
    const [before, after] = [cellsAt(ours, index), cellsAt(theirs, index)];
    const at = before.findIndex(({ text }, field) => text !== after[field].text);
    const next = Math.min(...ends);
    if (at >= 0) {
      const field = ours.fields[at] ? `.${ours.fields[at].name}` : '';
      first ||= `${indexText(ours.dimensions, index)}${field} is ${clip(after[at].text, 48)}, not ${clip(before[at].text, 48)}`;
      differing += next - index;
    }
    index = next;
  }
  const summary = first + (differing > 1 ? `, and ${differing - 1} more` : '');
  return index === count ? summary : `${summary || 'No difference'} in the first ${index} elements`;
}
