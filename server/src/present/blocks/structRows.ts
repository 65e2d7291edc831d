// An array of structs, with a column for each field.
import type { PlacedField } from '../../types/layout';
import type { RecordType } from '../../types/type';
import { known } from '../../types/unknown';
import { alignColumns, clip, endsOf, GAP, type Row } from '../layoutText';
import { leavesOf } from '../values/fields';
import { partText, stateOfPart } from '../values/objectText';
import { rangeText, type Table } from '../values/table';
import { narrowed } from './grid';
import { legendOf, marked, stateText } from './states';
import type { Stretch } from './stretches';

const NARROWEST_COLUMN = 5;
const SHORT_HEADING = 10;

export function structLines(table: Table, runs: readonly (Stretch | undefined)[], lineWidth: number): string[] {
  const { contents } = table;
  const leaves = known(() => leavesOf(contents.element as RecordType)) ?? [];
  const fields = endsOf(leaves.length, Math.floor(lineWidth / NARROWEST_COLUMN), 1).map((at) =>
    at === undefined ? undefined : leaves[at],
  );
  // A vtable pointer makes an element written, though none of its fields is.
  const isDefault = ({ start }: Stretch): boolean =>
    leaves.length > 0 &&
    leaves.every((leaf) => stateOfPart(table, { ...leaf, offset: contents.offsetOf(start) + leaf.offset }) === 'implicit');
  const stretches = runs.map((run): Stretch | undefined =>
    run?.state === 'written' && isDefault(run) ? { ...run, state: 'implicit' } : run,
  );
  const width = Math.max(24, Math.floor((lineWidth - 12) / fields.length));
  const rowOf = ({ start, count, state }: Stretch): Row => {
    const label = clip(rangeText(table, start, count), 32);
    if (state === 'uninitialized') return `${label}   uninitialized`;
    return [
      label,
      ...fields.map((field) => {
        if (!field) return '…';
        const part = { ...field, offset: contents.offsetOf(start) + field.offset };
        return state === 'implicit'
          ? partText(table, part, width)
          : marked(partText(table, part, width), stateOfPart(table, part));
      }),
    ];
  };
  const body = stretches.map((each) => (each ? rowOf(each) : GAP));
  if (body.every((row) => typeof row === 'string')) return body;
  const rows = narrowed(
    [['', ...fields.map((field) => (field ? clip(headingOf(field, leaves), width) : '…'))], ...body],
    lineWidth,
    2,
  );
  const withStates = rows.map((row, at): Row => {
    const stretch = stretches[at - 1];
    return typeof row !== 'string' && stretch?.state === 'implicit' ? [...row, stateText(table, 'implicit', stretch.start)] : row;
  });
  const isNumeric = (column: number): boolean =>
    rows.slice(1).every((row) => typeof row === 'string' || /^\(?(-?\d|[?–])/.test(row[column] ?? ''));
  return [...alignColumns(withStates, isNumeric), ...legendOf(rows.flat())];
}

/** A long path loses the steps that are not needed to tell it from the others. */
function headingOf(field: PlacedField, all: readonly PlacedField[]): string {
  const steps = field.name.split('.');
  const isUnique = (tail: string): boolean => all.every((other) => other === field || !`.${other.name}`.endsWith(`.${tail}`));
  return (field.name.length > SHORT_HEADING && steps.map((_, at) => steps.slice(at).join('.')).findLast(isUnique)) || field.name;
}
