// Watches the event loop of the thread that it runs in.
import { existsSync, readFileSync } from 'node:fs';

const SCHEDULER_STATISTICS = '/proc/thread-self/schedstat';
const HAS_STATISTICS = existsSync(SCHEDULER_STATISTICS);

/** The longest gaps between two turns of the loop, in milliseconds. */
export interface Blocks {
  readonly wall: number;
  /** The time for which the thread had a core. Only Linux tells that; elsewhere it is `wall`. */
  readonly own: number;
}

function clocks(): Blocks {
  const wall = performance.now();
  if (!HAS_STATISTICS) return { wall, own: wall };
  return { wall, own: parseInt(readFileSync(SCHEDULER_STATISTICS, 'utf8')) / 1e6 };
}

export class BlockWatch {
  private longest: Blocks = { wall: 0, own: 0 };
  private last = clocks();

  constructor() {
    setInterval(() => this.turn(), 1).unref();
  }

  /** Those since the last call. */
  take(): Blocks {
    const { longest } = this;
    this.longest = { wall: 0, own: 0 };
    return longest;
  }

  private turn(): void {
    const now = clocks();
    this.longest = {
      wall: Math.max(this.longest.wall, now.wall - this.last.wall),
      own: Math.max(this.longest.own, now.own - this.last.own),
    };
    this.last = now;
  }
}
