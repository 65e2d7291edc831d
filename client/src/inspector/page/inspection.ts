import type { ArrayDescription, Radix } from '../../../../server/src/service/protocol';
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

  update(array: ArrayDescription): void {
    this.array = array;
    this.selected = clamp(this.selected, 0, this.count - 1);
  }

  select(index: number): void {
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
