// Watches the event loop of the thread that it runs in.
import { existsSync, readFileSync } from 'node:fs';

const SCHEDULER_STATISTICS = '/proc/thread-self/schedstat';
const HAS_STATISTICS = existsSync(SCHEDULER_STATISTICS);

/** The longest gaps between two turns of the loop, in milliseconds. */
export interface Blocks {
  readonly wall: number;
  /** Less the time for which the thread was ready and had no core. Only Linux tells that. */
  readonly own: number;
}

function millisecondsQueued(): number {
  if (!HAS_STATISTICS) return 0;
  const [, nanoseconds] = readFileSync(SCHEDULER_STATISTICS, 'utf8').split(' ');
  return Number(nanoseconds) / 1e6;
}

export class BlockWatch {
  private longest: Blocks = { wall: 0, own: 0 };
  private last = { time: performance.now(), queued: millisecondsQueued() };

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
    const now = { queued: millisecondsQueued(), time: performance.now() };
    const wall = now.time - this.last.time;
    const own = wall - (now.queued - this.last.queued);
    this.longest = {
      wall: Math.max(this.longest.wall, wall),
      own: Math.max(this.longest.own, own),
    };
    this.last = now;
  }
}
