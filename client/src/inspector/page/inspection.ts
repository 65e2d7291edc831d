import type { ArrayDescription, CellPlace, Radix } from '../../../../server/src/service/protocol';
import { debounce } from '../../debounce';
import { post } from './extension';
import { clamp, elementCount } from './geometry';

/** Holding an arrow key down should not send the editor chasing every element. */
const REVEAL_DELAY = 60;

/** One tab of the inspector. It lives as long as the same array is inspected. */
export interface View {
  readonly element: HTMLElement;
  /** Called when the view comes on screen, and whenever the array or the theme changes while it is there. */
  refresh(): void;
}

/** What all views of one array share. */
export class Inspection {
  radix: Radix;
  selected = 0;
  /** Of the selected struct. */
  private field = 0;
  private readonly listeners: (() => void)[] = [];
  private readonly markInSource = debounce(REVEAL_DELAY, () => post({ kind: 'reveal', index: this.selected, focus: false }));

  constructor(
    public array: ArrayDescription,
    readonly onFailure: (error: unknown) => void,
  ) {
    this.radix = array.radix;
  }

  get count(): number {
    return elementCount(this.array.dimensions);
  }

  get cell(): CellPlace {
    return { index: this.selected, field: clamp(this.field, 0, this.array.fields.length - 1) };
  }

  /** Shows the reason if the request fails, and takes an earlier one away if it does not. */
  attempt<Result>(answer: Promise<Result>): Promise<Result | undefined> {
    return answer.then(
      (result) => (this.onFailure(''), result),
      (error) => void this.onFailure(error),
    );
  }

  update(array: ArrayDescription): void {
    this.array = array;
    this.selected = clamp(this.selected, 0, this.count - 1);
  }

  select(index: number, field = this.field): void {
    this.field = field;
    this.selected = clamp(index, 0, this.count - 1);
    for (const listener of this.listeners) listener();
    this.markInSource();
  }

  onSelect(listener: () => void): void {
    this.listeners.push(listener);
  }

  goToSource(): void {
    post({ kind: 'reveal', index: this.selected, focus: true });
  }
}
