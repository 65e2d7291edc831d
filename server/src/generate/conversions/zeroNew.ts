// **Zero every element with ()**
//
// On any `new T[n]` that leaves its elements uninitialized, also in a constructor's list, an argument or a `return`.
//
// ```cpp
// float *makeBuffer(int n) { return ‸new float[n]; }
// ```
//
// ```cpp
// float *makeBuffer(int n) { return new float[n](); }
// ```
import { resolveType } from '../../types/resolve';
import { isTriviallyConstructible } from '../../types/traits';
import { innermost } from '../../types/type';
import { editableRange } from '../place/ranges';
import { refuse } from '../style';
import { offer, type Conversion } from './conversion';

export const zeroNew: Conversion = ({ unit, allocation }) => {
  if (!allocation) return undefined;
  const { expression, visit } = allocation;
  if (expression.initializer || expression.placement || expression.type.declarator.derivations.at(-1)?.kind !== 'array') {
    return undefined;
  }
  const element = innermost(resolveType(expression.type, visit.scope));
  if (element.kind === 'unknown' || !isTriviallyConstructible(element) || unit.stream.isFromMacro(expression.end - 1)) {
    return undefined;
  }
  const { end } = editableRange(unit, expression, 'The allocation');
  const zeroing = offer(
    unit,
    'Zero every element with ()',
    (draft) => draft.overwrite({ start: end, end }, '()'),
    (edited) => {
      const changed = edited.outline.expressionsAt(expression.start)?.path.findLast((each) => each.kind === 'new');
      if (changed?.kind !== 'new' || !changed.initializer) {
        refuse('The parentheses would not initialize the elements, so nothing was changed.');
      }
    },
  );
  return { ...zeroing, isRemedy: true };
};
