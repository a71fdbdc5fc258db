import { firstAtOrAfter } from '../signal';
import type { Signal } from '../trace';
import { Log, type Tally } from './log';
import { START } from './reasons';

/** What the high-resolution period needs to know of the event behind an edge. */
export interface Origin {
  /** By which fraction of a TBCLK the event came before its exact time. */
  readonly lag: number;
  readonly up: boolean;
}

export const NO_ORIGIN: Origin = { lag: 0, up: true };

/** A level inside a module, with what is known of its last edge. */
export class Wire {
  level = 0;
  since = 0;
  reason = START;
  /** In picoseconds. */
  offset = 0;
  /** Kept up only as far as the dead band's outputs. */
  origin = NO_ORIGIN;

  set(cycle: number, level: number, reason: number, offset: number): void {
    this.level = level;
    this.since = cycle;
    this.reason = reason;
    this.offset = offset;
  }

  copy({ since, level, reason, offset }: Wire): void {
    this.set(since, level, reason, offset);
  }
}

/** A wire that is recorded. For as long as it only repeats its source, it stores nothing. */
export class Stage extends Wire {
  private edges: Log | undefined;
  private offsets: Log;

  constructor(
    tally: Tally,
    public source?: Stage,
  ) {
    super();
    this.offsets = new Log(tally);
    if (source === undefined) {
      this.edges = new Log(tally);
      this.edges.push(0, 0);
    }
  }

  /** Call at the end of each cycle in which this or its source may have changed, source first. */
  record(cycle: number): void {
    if (this.edges === undefined && this.differsFromSource(cycle)) this.fork(cycle);
    if (this.edges === undefined || this.since !== cycle) return;
    this.edges.put(cycle, this.level | (this.reason << 2));
    if (this.offset !== 0) this.offsets.put(cycle, Math.round(this.offset));
  }

  /** `ofSource` is what the source's own call returned. */
  signal(ofSource?: Signal): Signal {
    const { edges, offsets } = this.owner();
    if (edges === undefined) throw new Error('A first stage always has a log.');
    if (ofSource !== undefined && edges !== this.edges) return ofSource;
    const cycles = edges.allCycles();
    const levels = edges.column(Uint8Array, 0, 3);
    const reasons = edges.column(Uint32Array, 2, -1);
    if (offsets.length === 0) return { cycles, levels, reasons };
    return { cycles, levels, reasons, offsets: spreadOver(cycles, offsets) };
  }

  private differsFromSource(cycle: number): boolean {
    const { source } = this;
    if (source === undefined || source.level !== this.level) return true;
    return this.since === cycle && (source.reason !== this.reason || source.offset !== this.offset);
  }

  private fork(cycle: number): void {
    const { edges, offsets } = this.owner();
    this.edges = edges?.copyBefore(cycle);
    this.offsets = offsets.copyBefore(cycle);
  }

  private owner(): Stage {
    return this.edges === undefined && this.source !== undefined ? this.source.owner() : this;
  }
}

function spreadOver(cycles: Float64Array, offsets: Log): Float32Array {
  const spread = new Float32Array(cycles.length);
  const picoseconds = offsets.allData();
  offsets.allCycles().forEach((cycle, index) => {
    spread[firstAtOrAfter(cycles, cycle)] = picoseconds[index] ?? 0;
  });
  return spread;
}
