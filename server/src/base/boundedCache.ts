/** A map that drops what was used least recently once its entries outweigh `capacity`. The newest entry always stays. */
export class BoundedCache<K, V> {
  private readonly entries = new Map<K, V>();
  /** Of all entries together. */
  weight = 0;

  constructor(
    private readonly capacity: number,
    private readonly weigh: (value: V) => number = () => 1,
  ) {}

  get(key: K): V | undefined {
    if (!this.entries.has(key)) return undefined;
    const value = this.entries.get(key) as V;
    this.entries.delete(key);
    this.entries.set(key, value);
    return value;
  }

  set(key: K, value: V): void {
    this.delete(key);
    this.entries.set(key, value);
    this.weight += this.weigh(value);
    while (this.weight > this.capacity && this.entries.size > 1) this.delete(this.entries.keys().next().value as K);
  }

  /** An undefined result is remembered too. */
  getOrCreate(key: K, create: () => V): V {
    if (this.entries.has(key)) return this.get(key) as V;
    const value = create();
    this.set(key, value);
    return value;
  }

  delete(key: K): void {
    if (this.entries.has(key)) this.weight -= this.weigh(this.entries.get(key) as V);
    this.entries.delete(key);
  }

  deleteWhere(isStale: (key: K, value: V) => boolean): void {
    for (const [key, value] of this.entries) if (isStale(key, value)) this.delete(key);
  }

  values(): Iterable<V> {
    return this.entries.values();
  }

  clear(): void {
    this.entries.clear();
    this.weight = 0;
  }
}
