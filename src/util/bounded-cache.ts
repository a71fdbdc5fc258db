/** Drops what was used longest ago once the entries' weights add up to more than its capacity. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, Value>();
  private weight = 0;

  constructor(
    private readonly capacity: number,
    private readonly weigh: (value: Value) => number = () => 1,
  ) {}

  get(key: string): Value | undefined {
    const value = this.entries.get(key);
    // To keep the order takes time, and it is of no use while nothing is about to be dropped.
    if (value === undefined || this.weight <= this.capacity / 2) return value;
    this.entries.delete(key);
    this.entries.set(key, value);
    return value;
  }

  set(key: string, value: Value): Value {
    this.delete(key);
    this.entries.set(key, value);
    this.weight += this.weigh(value);
    if (this.weight <= this.capacity) return value;
    for (const oldest of this.entries.keys()) {
      if (this.weight <= this.capacity || oldest === key) break;
      this.delete(oldest);
    }
    return value;
  }

  deleteWhere(test: (key: string) => boolean): void {
    for (const key of this.entries.keys()) if (test(key)) this.delete(key);
  }

  delete(key: string): void {
    const value = this.entries.get(key);
    if (value !== undefined) this.weight -= this.weigh(value);
    this.entries.delete(key);
  }
}
