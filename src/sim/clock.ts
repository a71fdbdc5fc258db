/**
 * A divided clock. It numbers its edges, so that a deadline in ticks stays right when the clock
 * is stopped or its divider changes.
 */
export class Clock {
  /** SYSCLK cycles from one edge to the next. */
  period = 1;
  running = true;
  private origin = 0;
  /** The number of the edge at `origin`, or of the last edge while stopped. */
  private originTick = 1;

  /** The number of the last edge at or before `cycle`. The first edge is number 1. */
  tickAt(cycle: number): number {
    if (!this.running) return this.originTick;
    const elapsed = cycle - this.origin;
    return this.originTick + (this.period === 1 ? elapsed : Math.floor(elapsed / this.period));
  }

  cycleOf(tick: number): number {
    return this.running ? this.origin + (tick - this.originTick) * this.period : Infinity;
  }

  hasEdge(cycle: number): boolean {
    return this.running && (this.period === 1 || (cycle - this.origin) % this.period === 0);
  }

  edgeBefore(cycle: number): number {
    return this.cycleOf(this.tickAt(cycle - 1));
  }

  edgeAtOrAfter(cycle: number): number {
    return this.cycleOf(this.tickAt(cycle - 1) + 1);
  }

  /** Takes effect ahead of any edge in `cycle`. A clock that starts has an edge at once. */
  retime(cycle: number, period: number, running: boolean): void {
    const last = this.tickAt(cycle - 1);
    if (running && !this.running) this.origin = cycle;
    this.period = period;
    this.running = running;
    this.originTick = running ? last - Math.floor((cycle - 1 - this.origin) / period) : last;
  }
}
