// Style: gnu-range
//
// One value for a range of indices, which follows the array when its length changes. GNU C only: g++ rejects it.
//
// Example: --name owner --values -1 -- -std=gnu17
// ```c
// #define SLOTS 100
// int owner[SLOTS] = {-1};
// ```
// ->
// ```c
// #define SLOTS 100
// int owner[SLOTS] = {[0 ... SLOTS - 1] = -1};
// ```
import { isScalar, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import { requireConstants } from '../check/needs';
import { initializerWriter } from '../declare/initializer';
import { asElement, boundsOf } from '../element';
import { refuse, type Style } from '../style';
import { asOperand } from '../text/layout';
import { compileTimeCost, titleOf } from '../wording';

export const gnuRange: Style = {
  name: 'gnu-range',
  family: 'literal',
  plan(request) {
    const { array, dialect, sequence } = request;
    if (dialect.language !== 'c') refuse('g++ rejects range designators, so they are for C only.');
    if (!dialect.gnu || dialect.compiler === 'msvc') {
      refuse('Range designators are a GNU extension, which strict ISO C and MSVC do not have.');
    }
    if (array.kind !== 'c-array') refuse(`\`${array.name}\` is allocated without an initializer.`);
    const value = asElement(request)(sequence.uniform?.text ?? refuse('A range designator gives every element the same value.'));
    if (value === '{0}' && beginsWithBraces(array.element)) refuse('gcc warns of `{0}` in a range. Use the style `constructor`.');
    if (sequence.count === 0) refuse(`\`${array.name}\` has no elements.`);
    const write = initializerWriter(request);
    requireConstants(request, 'which clang wants in a range designator');
    return {
      title: titleOf(request, 'using a GNU range designator'),
      cost: `${compileTimeCost(request)}; GNU C only`,
      write(draft) {
        draft.include(...sequence.includes);
        write(
          draft,
          boundsOf(request).reduceRight((inner, bound) => `{[0 ... ${lastIndex(bound)}] = ${inner}}`, value),
        );
      },
    };
  },
};

function beginsWithBraces(type: Type): boolean {
  const first = type.kind === 'record' ? known(() => type.definition.fields())?.[0] : undefined;
  return first !== undefined && !isScalar(first.type);
}

function lastIndex(bound: string): string {
  return /^[1-9]\d*$/.test(bound) ? String(Number(bound) - 1) : `${asOperand(bound)} - 1`;
}
