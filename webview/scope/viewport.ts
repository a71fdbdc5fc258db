/** A stretch of the run, in SYSCLK cycles. Its ends need not be whole. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** At the deepest zoom one SYSCLK cycle is a quarter of the plot. */
const MINIMUM_SPAN = 4;

/** The nearest range that lies within the run. */
export function confine(range: Range, cycles: number): Range {
  const span = Math.min(Math.max(range.end - range.start, MINIMUM_SPAN), cycles);
  const start = Math.max(0, Math.min((range.start + range.end - span) / 2, cycles - span));
  return { start, end: start + span };
}

/** Zooms in by `factor`, keeping the cycle `anchor` where it is on the screen. */
export function zoomed(range: Range, factor: number, anchor: number): Range {
  const scale = Math.max(1 / factor, MINIMUM_SPAN / (range.end - range.start));
  return {
    start: anchor + (range.start - anchor) * scale,
    end: anchor + (range.end - anchor) * scale,
  };
}

export function shifted(range: Range, cycles: number): Range {
  return { start: range.start + cycles, end: range.end + cycles };
}

export function contains(range: Range, cycle: number): boolean {
  return range.start <= cycle && cycle <= range.end;
}

export function middle(range: Range): number {
  return (range.start + range.end) / 2;
}

/** The range itself if it shows `cycle`, else one as wide with `cycle` in the middle. */
export function showing(range: Range, cycle: number): Range {
  return contains(range, cycle) ? range : shifted(range, cycle - middle(range));
}

/** Maps cycles to the pixels of a plot. */
export class Viewport implements Range {
  readonly start: number;
  readonly end: number;
  readonly cyclesPerPixel: number;

  constructor(
    range: Range,
    readonly width: number,
  ) {
    this.start = range.start;
    this.end = range.end;
    this.cyclesPerPixel = (range.end - range.start) / width;
  }

  x(cycle: number): number {
    return (cycle - this.start) / this.cyclesPerPixel;
  }

  /** As `x`, but never far outside the plot: browsers draw huge coordinates badly. */
  clampedX(cycle: number): number {
    return Math.max(-2, Math.min(this.x(cycle), this.width + 2));
  }

  cycleAt(x: number): number {
    return this.start + x * this.cyclesPerPixel;
  }
}
