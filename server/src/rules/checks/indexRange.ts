// An index that the code's own guard, loop bound, mask or byte type lets pass either end of its table, and a walk over known
// data that runs off it. The index is followed through early returns, clamps, casts, pointers and small helpers.
// An index with no visible bound is left alone, and so are one that an assertion or every caller bounds, a pointer one past
// the end, and a struct's last member of one element.
//
// It is a warning where the code contradicts itself: a bound that admits one index too many or counts bytes, a loop, a constant
// or a remainder that goes past the end, and a `char` from the caller that indexes a table for every byte. A guard or a mask
// that is far wider than the table may be meant for something else, so it is a hint, and so is a pointer that goes on from one
// member of a struct into the next.
//
// ```c
// static const char *const gears[] = {"park", "reverse", "drive"};
// const char *gear_name(unsigned gear) {
//     if (gear > 3) return "?";
//     return gears[gear];
// }
// ```
//
// ```c
// static const char *const gears[] = {"park", "reverse", "drive"};
// const char *gear_name(unsigned gear) {
//     if (gear >= 3) return "?";
//     return gears[gear];
// }
// ```
import type { Unit } from '../../arrays/unit';
import { contains } from '../../syntax/walk';
import { lacksEndMark } from '../../usage/endMarks';
import { enumeratorsPastTheEnd } from '../../usage/enumIndex';
import { isByte } from '../../usage/flow/value';
import { fillingLoopOf, overrunsIn, type Overrun } from '../../usage/overruns';
import type { Check, Related, Report } from '../rule';
import { boundFixes } from '../support/boundFixes';
import { runTogether } from '../support/joinedStrings';
import { declarationOf, subscriptText, tableName } from '../support/words';

const REASONS = {
  constant: 'This gives the index.',
  guard: 'This lets it through.',
  clamp: 'This limits it.',
  loop: 'This bounds the loop.',
  exit: 'This ends the loop.',
  mask: 'This gives its range.',
  byte: 'This byte can have any value.',
  text: 'This byte can have any value.',
};

export const indexRange: Check = {
  *function(unit, body) {
    for (const overrun of overrunsIn(unit, body)) {
      const { access } = overrun;
      const { array } = access.table;
      const hasOtherRule = fillingLoopOf(unit, overrun) || lacksEndMark(access) || enumeratorsPastTheEnd(unit, access).length > 0;
      if (hasOtherRule || (array && runTogether(unit, array).length > 0)) continue;
      yield access.walk ? walkReport(unit, overrun) : subscriptReport(unit, overrun);
    }
  },
};

function subscriptReport(unit: Unit, overrun: Overrun): Report {
  const { access, witness, index, countsBytes, isConclusive } = overrun;
  const { table, node, call } = access;
  const [name, subject] = [tableName(unit, table), subscriptText(unit, access)];
  const verb = access.index.low === access.index.high ? 'is' : 'can be';
  const signedness =
    index !== undefined && index < 0 && isByte(witness)
      ? ': a `char` of 0x80 or more is negative'
      : `, before the start of ${name}`;
  const message =
    index === undefined
      ? `${subject} can equal the length of ${name}, which is one past its last index.`
      : index < 0
        ? `${subject} ${verb} ${index}${signedness}.`
        : `${/^`\d+`$/.test(subject) ? 'The index' : subject} ${verb} ${index}, and the last index of ${name} is ${table.length.low - 1}.`;
  const related: Related[] = [
    ...(witness && !contains(node, witness.at.start) ? [{ at: witness.at, message: REASONS[witness.kind] }] : []),
    ...(call ? [{ at: node, message: 'The subscript is here.' }] : []),
    ...declarationOf(table),
  ];
  return {
    at: call ?? node,
    message: countsBytes ? `${message} \`sizeof\` counts bytes, not elements.` : message,
    isHint: !isConclusive,
    cause: call ? node.start : witness?.limit && witness.at.start,
    related,
    fixes: () => boundFixes(unit, overrun),
  };
}

function walkReport(unit: Unit, { access: { table, node, call, walk }, index, isConclusive }: Overrun): Report {
  const limit = index! < 0 ? 'before its start' : `whose last index is ${table.length.low - 1}`;
  return {
    at: call ?? node,
    message: `Run on its data, the loop reaches index ${index} of ${tableName(unit, table)}, ${limit}.`,
    isHint: !isConclusive,
    cause: node.start,
    related: [{ at: walk!.loop, message: 'This is the loop.' }, ...declarationOf(table)],
  };
}
