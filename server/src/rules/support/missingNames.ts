// Writing the names that a table of an enum's names lacks.
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { type Misalignment } from '../../usage/enumSteps';
import type { Fix } from '../rule';
import { insertionFix } from './rowEdits';

/** Offered for a list of plain strings. Each new one is spelled as the row after the gap spells its own enumerator. */
export function missingNamesFix(unit: Unit, array: ArrayModel, { gap, rows, labels, strays }: Misalignment): Fix | undefined {
  const [[row, member]] = strays;
  const model = labels.texts[row]!;
  if (!gap || labels.kind === 'comment' || unit.tokens.source(rows[row]) !== `"${model}"`) return undefined;
  const isWholeName = model === member.name;
  const names = gap.members.map(({ name, short }) => {
    const text = isWholeName ? name : model === model.toUpperCase() ? short.toUpperCase() : short;
    return `"${/^[A-Z]/.test(model) ? text[0].toUpperCase() + text.slice(1) : text}"`;
  });
  return insertionFix(unit, `Insert ${names.join(', ')}`, array, rows, gap.row, names);
}
