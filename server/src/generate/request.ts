import type { ArrayModel } from '../arrays/model';
import type { Visit } from '../arrays/outline';
import type { Unit } from '../arrays/unit';
import { resolveSequence } from '../sequences/resolve';
import type { Sequence } from '../sequences/sequence';
import type { Dialect } from '../targets/dialect';
import { Checker } from './check/checker';
import { withContext } from './context';
import { Place } from './place/place';
import type { Form } from './style';

/** A statement, such as a wrong `memset`, for a fill to stand in for. */
export interface ExistingFill {
  readonly visit: Visit;
  /** How the statement names the whole array: `a`, `s.cells`. With `count`, a pointer to the first element to set: `p + 1`, `grid[row]`. */
  readonly subject: string;
  /** Source text for the number of elements, where that is not the whole array or the array is only a pointer. */
  readonly count?: string;
}

export interface GenerateOptions {
  /** A style's name, to come first where it is valid; or `auto`. */
  readonly preferredStyle?: string;
  /** Only this may become of the declaration. Without it, each style chooses. */
  readonly form?: Form;
  /** Values in each row of a literal; 0 chooses by their width. */
  readonly rowWidth?: number;
  /** What `csv(clipboard)` reads. */
  readonly clipboard?: string;
  /** With this, only that statement changes, and only the styles `fill`, `loop` and `memset` apply. */
  readonly replacing?: ExistingFill;
}

/** Everything that a style is given. */
export interface Request {
  readonly unit: Unit;
  readonly dialect: Dialect;
  readonly array: ArrayModel;
  readonly place: Place;
  readonly spec: string;
  readonly sequence: Sequence;
  /** It has seen all that `spec` takes from the file. */
  readonly checker: Checker;
  readonly options: GenerateOptions;
}

export function checkerFor(unit: Unit, array: ArrayModel, options: GenerateOptions): Checker {
  return new Checker(unit, array, new Place(unit, array, options.replacing?.visit));
}

/** @param resolve What to make of `spec`, for a caller that does not use the values. */
export function requestFor(
  unit: Unit,
  array: ArrayModel,
  spec: string,
  options: GenerateOptions,
  resolve = resolveSequence,
): Request {
  const checker = checkerFor(unit, array, options);
  const sequence = withContext(checker, options, (context) => resolve(spec, context));
  return { unit, dialect: unit.configuration.writtenDialect, array, place: checker.place, spec, sequence, checker, options };
}
