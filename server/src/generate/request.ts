import type { ArrayModel } from '../arrays/model';
import type { Visit } from '../arrays/outline';
import type { Unit } from '../arrays/unit';
import { resolveSequence } from '../sequences/resolve';
import type { Sequence } from '../sequences/sequence';
import type { Dialect } from '../targets/dialect';
import { withContext } from './context';
import { Place } from './place/place';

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
  /** Values in each row of a literal; 0 chooses by their width. */
  readonly rowWidth?: number;
  /** `file(...)` reads only inside this folder. By default, the folder of the source file. */
  readonly workspaceRoot?: string;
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
  readonly options: GenerateOptions;
}

export function requestFor(unit: Unit, array: ArrayModel, spec: string, options: GenerateOptions): Request {
  const sequence = withContext(unit, array, options, (context) => resolveSequence(spec, context));
  return {
    unit,
    dialect: unit.configuration.writtenDialect,
    array,
    place: new Place(unit, array, options.replacing?.visit),
    spec,
    sequence,
    options,
  };
}
