export interface Lookup<Value> {
  get(name: string): Value | undefined;
}

/** A table on top of another, which it never changes: a scope, or the macros after a header. */
export class LayeredMap<Value> implements Lookup<Value> {
  /** `null` hides what lies below. Many layers stay empty. */
  private own: Map<string, Value | null> | undefined = undefined;
  private remembered: Map<string, Value | null> | undefined = undefined;

  constructor(private readonly below?: Lookup<Value>) {}

  /** Caches each look-up in the layers below, which must not change any more. */
  rememberLookups(): void {
    this.remembered = new Map();
  }

  /** For a layer that outlives the parse: the names would keep each edit's text in memory. */
  forgetLookups(): void {
    this.remembered = undefined;
  }

  get(name: string): Value | undefined {
    let value = this.own?.get(name);
    if (value === undefined) value = this.remembered?.get(name);
    if (value === undefined) {
      value = this.below?.get(name) ?? null;
      this.remembered?.set(name, value);
    }
    return value ?? undefined;
  }

  /** Looks in this layer alone. */
  getOwn(name: string): Value | undefined {
    return this.own?.get(name) ?? undefined;
  }

  set(name: string, value: Value): void {
    (this.own ??= new Map()).set(name, value);
  }

  delete(name: string): void {
    (this.own ??= new Map()).set(name, null);
  }

  /** Does here what was done in the other's own layer. */
  copyOwn(other: LayeredMap<Value>): void {
    if (!other.own) return;
    const own = (this.own ??= new Map());
    other.own.forEach((value, name) => own.set(name, value));
  }
}
