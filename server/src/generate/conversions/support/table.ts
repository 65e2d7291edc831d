import type { Contents } from '../../../arrays/contents';
import type { ArrayModel } from '../../../arrays/model';
import type { Unit } from '../../../arrays/unit';
import { resolveSequence } from '../../../sequences/resolve';
import { isScalar } from '../../../types/type';
import { lazy } from '../../../types/unknown';
import { Place } from '../../place/place';
import { requestFor, type GenerateOptions, type Request } from '../../request';
import { refuse } from '../../style';
import { readList, type WrittenList } from './writtenList';

/** An array whose definition a conversion may edit. Whatever it lacks is refused when it is asked for. */
export class Table {
  readonly place: Place;
  private readonly lazyRequest = lazy(() => this.zeroRequest());
  private readonly lazyList = lazy(() => readList(this.unit, this.array.initializer));

  constructor(
    readonly unit: Unit,
    readonly array: ArrayModel,
    readonly options: GenerateOptions,
    { isReference = false } = {},
  ) {
    if (array.kind !== 'c-array' && array.kind !== 'std-array') {
      refuse(`\`${array.name}\` is neither a C array nor a std::array.`);
    }
    this.place = new Place(unit, array);
    if (!isReference) this.place.requireDefinition();
  }

  get contents(): Contents {
    return this.array.contents ?? refuse(`The size of \`${this.array.name}\` is not known.`);
  }

  /** For edits that write values out, which would make a guess permanent. */
  get certainContents(): Contents {
    const { unknown, assumes } = this.array;
    return unknown.length + assumes.length === 0 ? this.contents : refuse(unknown[0] ?? assumes[0]);
  }

  /** Whether another declaration can stand beside it, which is not so in a class, after a label or in the head of a loop. */
  get standsInBlock(): boolean {
    return /^(block|namespace|linkage)$/.test(this.place.visit.parent?.statement.kind ?? 'block');
  }

  /** The braced initializer as it is written. */
  get list(): WrittenList {
    return this.lazyList();
  }

  /** The list of the outermost dimension, inside any second pair of braces, where it has one item for each index that it reaches. */
  get entries(): WrittenList {
    const {
      list,
      array: {
        kind,
        trace: { lists },
        name,
      },
    } = this;
    const isWrapped = kind === 'std-array' && list.items.length === 1 && lists[1]?.type.kind === 'array' && lists[1].offset === 0;
    const entries = (isWrapped && list.items[0].list) || list;
    return this.hasItemForEach(entries) ? entries : refuse(`The list of \`${name}\` leaves out inner braces, or is too long.`);
  }

  /** What the styles' helpers need, to write a declaration or a list. Its values are all zero, and are not used. */
  get request(): Request {
    return this.lazyRequest();
  }

  private hasItemForEach({ items }: WrittenList): boolean {
    const { trace, dimensions, element } = this.array;
    if (trace.lists.length === 0 || trace.lists.some(({ excess }) => excess)) return false;
    const hasString = trace.entries.some(({ type }) => type.kind === 'array');
    if (dimensions.length === 1 && isScalar(element)) return !hasString && items.every(({ list }) => !list);
    const stride = this.contents.memory.size / (dimensions[0].length ?? NaN);
    const whole = new Set(trace.entries.filter(({ size }) => size === stride).map(({ start }) => start));
    return items.every((item) => item.list !== undefined || whole.has(item.start));
  }

  private zeroRequest(): Request {
    return requestFor(this.unit, this.array, isScalar(this.array.element) ? '0' : '{}', this.options, (spec, context) =>
      resolveSequence(spec, { ...context, initializer: (text) => ({ text, slots: [] }) }),
    );
  }
}
