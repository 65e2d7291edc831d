const KEPT_PAGES = 64;

/**
 * A long list, fetched a page at a time as it is read. One page is on its way at a time,
 * so that dragging a scroll bar queues no requests for places already left behind.
 */
export class Pages<Item> {
  private readonly pages = new Map<number, { readonly items: ArrayLike<Item>; readonly generation: number }>();
  private generation = 0;
  private loading = false;

  constructor(
    private readonly pageSize: number,
    private readonly fetch: (start: number, count: number) => Promise<ArrayLike<Item>>,
    private readonly onLoad: () => void,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Undefined until its page has arrived. */
  get(index: number): Item | undefined {
    const number = Math.floor(index / this.pageSize);
    const page = this.pages.get(number);
    if (page?.generation !== this.generation && !this.loading) void this.load(number);
    return page?.items[index % this.pageSize];
  }

  /** Old items are served until their replacements arrive, so that typing in the source does not make the view flicker. */
  refresh(): void {
    this.generation++;
  }

  clear(): void {
    this.refresh();
    this.pages.clear();
  }

  private async load(number: number): Promise<void> {
    const { generation } = this;
    this.loading = true;
    const items = await this.fetch(number * this.pageSize, this.pageSize).catch((error) => {
      if (generation === this.generation) this.onFailure(error);
      return [];
    });
    this.loading = false;
    this.pages.delete(number);
    if (generation === this.generation) this.pages.set(number, { items, generation });
    const [oldest] = this.pages.keys();
    if (this.pages.size > KEPT_PAGES) this.pages.delete(oldest);
    this.onLoad();
  }
}
