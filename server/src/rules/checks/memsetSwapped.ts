// `memset` takes the value first and the size last. With the two exchanged it usually writes nothing at all.
//
// ```c
// #include <string.h>
// int counts[64];
// void reset(void) { memset(counts, sizeof counts, 0); }
// ```
//
// ```c
// #include <string.h>
// int counts[64];
// void reset(void) { memset(counts, 0, sizeof counts); }
// ```
import type { Check } from '../rule';
import { replacement } from '../support/fixes';
import { isSwapped } from '../support/sizes';
import { code } from '../support/words';

export const memsetSwapped: Check = {
  fill(unit, fill) {
    const { value, size, length, name } = fill;
    if (!value || !size || !isSwapped(unit, fill)) return undefined;
    const effect = length === 0 ? 'writes nothing' : `takes ${code(unit, size)} as the size`;
    const [valueText, sizeText] = [value, size].map((each) => unit.tokens.source(each));
    return {
      at: { start: value.start, end: size.end },
      message: `This \`${name}\` ${effect}: the value comes before the size.`,
      fixes: () => [
        replacement(
          unit,
          'Exchange the value and the size',
          [
            [value, sizeText],
            [size, valueText],
          ],
          length === 0,
        ),
      ],
    };
  },
};
