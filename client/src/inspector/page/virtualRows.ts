import { box, onResize } from './dom';
import { clamp, sequence } from './geometry';

/** Well under the tallest element that a browser lays out. */
const MAX_TRACK_HEIGHT = 4_000_000;

export interface RowLayout {
  readonly count: number;
  readonly height: number;
  readonly header?: HTMLElement;
  row(index: number): HTMLElement;
}

/**
 * A scrolling list that holds only its visible rows. Where the rows are taller than a browser allows,
 * the scroll bar is scaled down, and the wheel and keys still move by exact amounts.
 */
export class VirtualRows {
  private readonly header = box('rows-header');
  private readonly body = box('rows-body');
  private readonly window = box('rows-window', this.header, this.body);
  private readonly track = box('rows-track', this.window);
  readonly element = box('rows', this.track);
  private layout?: RowLayout;
  /** Pixels of rows above the window. */
  private offset = 0;
  /** Tells the user's scrolling from the echo of our own. */
  private knownScrollTop = 0;
  private rowsToReveal?: { readonly first: number; readonly last: number };
  private drawPending = false;

  constructor(private readonly measure: (width: number) => RowLayout) {
    onResize(this.element, () => this.draw());
    this.element.addEventListener('scroll', () => this.followScrollBar());
    this.element.addEventListener('wheel', (event) => this.followWheel(event), { passive: false });
  }

  get visibleRows(): number {
    return Math.max(1, Math.floor(this.viewHeight / (this.layout?.height ?? 1)));
  }

  get isRevealing(): boolean {
    return this.rowsToReveal !== undefined;
  }

  /** Keeps the same place in view when the same items are spread over `factor` times as many rows. */
  rescale(factor: number): void {
    this.offset *= factor;
  }

  reveal(first: number, last = first): void {
    this.rowsToReveal = { first, last };
    this.redraw();
  }

  redraw(): void {
    if (this.drawPending) return;
    this.drawPending = true;
    requestAnimationFrame(() => {
      this.drawPending = false;
      this.draw();
    });
  }

  private get viewHeight(): number {
    return this.element.clientHeight - this.header.offsetHeight;
  }

  private get maxOffset(): number {
    return this.layout ? Math.max(0, this.layout.count * this.layout.height - this.viewHeight) : 0;
  }

  /** Pixels of rows for each pixel of the scroll bar's range. */
  private get scale(): number {
    return Math.max(1, this.maxOffset / MAX_TRACK_HEIGHT);
  }

  private followScrollBar(): void {
    if (this.element.scrollTop === this.knownScrollTop) return;
    this.knownScrollTop = this.element.scrollTop;
    this.offset = this.knownScrollTop * this.scale;
    this.draw();
  }

  private followWheel(event: WheelEvent): void {
    if (this.scale === 1 || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    this.offset += event.deltaY;
    this.redraw();
  }

  /** Neighbouring rows are brought just into view, and distant ones to the middle. Where not all fit, the first stays. */
  private offsetShowing({ first, last }: { first: number; last: number }, rowHeight: number): number {
    const [top, height] = [first * rowHeight, Math.min((last - first + 1) * rowHeight, this.viewHeight)];
    const nearest = clamp(this.offset, top + height - this.viewHeight, top);
    return Math.abs(nearest - this.offset) <= this.viewHeight ? nearest : top - Math.max(0, this.viewHeight - height) / 2;
  }

  private draw(): void {
    const { clientWidth, clientHeight } = this.element;
    if (clientWidth === 0) return;
    const { count, height, header, row } = (this.layout = this.measure(clientWidth));
    this.header.replaceChildren(...(header ? [header] : []));
    if (this.rowsToReveal) this.offset = this.offsetShowing(this.rowsToReveal, height);
    this.rowsToReveal = undefined;
    this.offset = clamp(this.offset, 0, this.maxOffset);

    this.window.style.height = `${clientHeight}px`;
    this.track.style.height = `${clientHeight + this.maxOffset / this.scale}px`;
    // Setting it needlessly would cut smooth scrolling short.
    if (Math.abs(this.element.scrollTop - this.offset / this.scale) >= 1) this.element.scrollTop = this.offset / this.scale;
    this.knownScrollTop = this.element.scrollTop;

    const first = Math.floor(this.offset / height);
    const end = Math.min(count, Math.ceil((this.offset + this.viewHeight) / height));
    this.body.style.setProperty('--row-height', `${height}px`);
    this.body.style.transform = `translateY(${Math.round(first * height - this.offset)}px)`;
    this.body.replaceChildren(...sequence(first, end - first).map(row));
  }
}
