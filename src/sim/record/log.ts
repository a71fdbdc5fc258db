import type { Steps } from '../trace';

/** What one run has used of its limits. */
export interface Tally {
  /** The entries of all its logs. */
  records: number;
  /** How often a module has had work to do in a cycle. */
  steps: number;
}

// Most logs stay empty, so they start with no room of their own.
const NO_CYCLES = new Float64Array(0);
const NO_DATA = new Int32Array(0);
const FIRST_CAPACITY = 8;
/** Allocating a buffer is slow, so a short log grows in large steps. */
const SHORT_LOG = 2 ** 15;

/** Copies of the entries before it, which are only made when the log is read. */
interface Repetition {
  /** How many stored entries come before it. */
  readonly after: number;
  /** Each of its entries is like the one that lies so many before it, */
  readonly distance: number;
  /** and comes so many cycles later. */
  readonly shift: number;
  readonly length: number;
}

type Column = Float64Array | Int32Array | Uint32Array | Uint16Array | Uint8Array | Int8Array;

/** A growing list of cycles, each with 32 bits of data. */
export class Log {
  private stored = 0;
  private cycles: Float64Array = NO_CYCLES;
  private data: Int32Array = NO_DATA;
  /** Of the last entry that was stored. */
  private lastCycle = -1;
  private repetitions: Repetition[] | undefined = undefined;
  private repeated = 0;

  constructor(private readonly tally: Tally) {}

  get length(): number {
    return this.stored + this.repeated;
  }

  push(cycle: number, data: number): void {
    const index = this.stored++;
    if (index === this.cycles.length) this.grow();
    this.cycles[index] = this.lastCycle = cycle;
    this.data[index] = data;
    this.tally.records++;
  }

  /** Like `push`, but takes the place of an entry of the same cycle. */
  put(cycle: number, data: number): void {
    if (cycle === this.lastCycle) this.data[this.stored - 1] = data;
    else this.push(cycle, data);
  }

  /** Adds an entry unless the cycle has one, and says whether it did. */
  pulse(cycle: number): boolean {
    if (cycle === this.lastCycle) return false;
    this.push(cycle, 0);
    return true;
  }

  /** Sets bits in `count` entries, which lie before the last `later` ones. */
  mark(count: number, later: number, bits: number): void {
    if (this.stored - later - count < (this.repetitions?.at(-1)?.after ?? 0)) this.storeAll();
    const { data } = this;
    const end = this.stored - later;
    for (let index = end - count; index < end; index++) data[index] = (data[index] ?? 0) | bits;
  }

  /** Adds `count` copies of the last `entries`, each `shift` cycles after the one before. */
  repeat(entries: number, shift: number, count: number): void {
    const length = entries * count;
    if (length === 0) return;
    (this.repetitions ??= []).push({ after: this.stored, distance: entries, shift, length });
    this.repeated += length;
    this.tally.records += length;
  }

  copyBefore(cycle: number): Log {
    const copy = new Log(this.tally);
    const data = this.allData();
    this.allCycles().forEach((at, index) => at < cycle && copy.push(at, data[index] ?? 0));
    return copy;
  }

  allCycles(): Float64Array {
    if (this.stored === 0) return NO_CYCLES;
    if (!this.repetitions) return this.cycles.slice(0, this.stored);
    const all = new Float64Array(this.length);
    this.spread(this.cycles, all, (start, { distance, shift, length }) => {
      for (let index = start; index < start + length; index++)
        all[index] = (all[index - distance] ?? 0) + shift;
    });
    return all;
  }

  /** Some bits of each entry. */
  column<Kind extends Column>(kind: new (length: number) => Kind, lsb: number, mask: number): Kind {
    const { data, stored } = this;
    const bits = new Int32Array(stored);
    for (let index = 0; index < stored; index++) bits[index] = ((data[index] ?? 0) >> lsb) & mask;
    return this.filled(new kind(this.length), bits);
  }

  allData(): Int32Array {
    return this.filled(new Int32Array(this.length), this.data);
  }

  private filled<Kind extends Column>(all: Kind, stored: Int32Array): Kind {
    this.spread(stored, all, (start, { distance, length }) => {
      // Each pass doubles the copies.
      for (let done = 0; done < length; done += done + distance) {
        const count = Math.min(done + distance, length - done);
        all.copyWithin(start + done, start - distance, start - distance + count);
      }
    });
    return all;
  }

  /** Puts what is stored in its places in `all`, and lets `copy` fill the gaps in their order. */
  private spread(
    stored: Column,
    all: Column,
    copy: (start: number, gap: Repetition) => void,
  ): void {
    let from = 0;
    let copied = 0;
    for (const repetition of this.repetitions ?? []) {
      all.set(stored.subarray(from, repetition.after), from + copied);
      from = repetition.after;
      copy(from + copied, repetition);
      copied += repetition.length;
    }
    all.set(stored.subarray(from, this.stored), from + copied);
  }

  private storeAll(): void {
    [this.cycles, this.data] = [this.allCycles(), this.allData()];
    this.stored = this.length;
    this.repetitions = undefined;
    this.repeated = 0;
  }

  private grow(): void {
    const { cycles, data } = this;
    const capacity = Math.max(FIRST_CAPACITY, cycles.length * (cycles.length < SHORT_LOG ? 8 : 2));
    this.cycles = new Float64Array(capacity);
    this.cycles.set(cycles);
    this.data = new Int32Array(capacity);
    this.data.set(data);
  }
}

/** A number over time, which starts at 0. */
export class StepLog {
  private value = 0;
  private readonly log: Log;

  constructor(tally: Tally) {
    this.log = new Log(tally);
    this.log.push(0, 0);
  }

  /** Takes the value that stands at the end of a cycle. */
  note(cycle: number, value: number): void {
    if (value === this.value) return;
    this.value = value;
    this.log.put(cycle, value);
  }

  steps(): Steps {
    return { cycles: this.log.allCycles(), values: new Uint16Array(this.log.allData()) };
  }
}
