/** A map that forgets the least recently used entries once their weights pass its capacity. */
export class RecentCache<Value> {
  private readonly entries = new Map<string, Value>();
  private weight = 0;

  constructor(
    private readonly capacity: number,
    private readonly weigh: (value: Value) => number = () => 1,
  ) {}

  /** The kept value, unless `isCurrent` rejects it; else a new one from `make`. */
  obtain(key: string, make: () => Value, isCurrent?: (value: Value) => boolean): Value {
    const kept = this.entries.get(key);
    const value = kept !== undefined && (isCurrent?.(kept) ?? true) ? kept : make();
    this.delete(key);
    this.entries.set(key, value);
    this.weight += this.weigh(value);
    if (this.weight > this.capacity) this.shrink();
    return value;
  }

  delete(key: string): void {
    const value = this.entries.get(key);
    if (value === undefined) return;
    this.entries.delete(key);
    this.weight -= this.weigh(value);
  }

  deleteWhere(test: (key: string, value: Value) => boolean): void {
    for (const [key, value] of this.entries) if (test(key, value)) this.delete(key);
  }

  private shrink(): void {
    for (const key of this.entries.keys()) {
      if (this.weight <= this.capacity || this.entries.size === 1) return;
      this.delete(key);
    }
  }
}
