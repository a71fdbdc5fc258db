/** The ticks of the time axis. */
import { tickStep, ticks } from 'd3-array';
import { formatTime } from '../../src/chip/units';
import type { Viewport } from './viewport';

const PIXELS_PER_TICK = 84;

/** Past this many steps from 0 the labels grow long, so they count from an origin in view. */
const LONGEST_LABEL_STEPS = 2000;

export interface AxisUnit {
  readonly cyclesPerUnit: number;
  /** Ticks are never closer than this. */
  readonly leastStep: number;
  format(value: number): string;
}

export function secondsUnit(sysclkHz: number): AxisUnit {
  return {
    cyclesPerUnit: sysclkHz,
    leastStep: 0,
    format: (seconds) => (seconds === 0 ? '0' : formatTime(seconds, 12)),
  };
}

export function tbclkUnit(tickCycles: number): AxisUnit {
  return { cyclesPerUnit: tickCycles, leastStep: 1, format: String };
}

export interface Axis {
  /** Set where the labels are offsets from this. */
  readonly origin?: string;
  readonly ticks: readonly { readonly x: number; readonly label: string }[];
}

export function axisOf(viewport: Viewport, unit: AxisUnit): Axis {
  const [start, end] = [viewport.start / unit.cyclesPerUnit, viewport.end / unit.cyclesPerUnit];
  const wanted = Math.max(2, viewport.width / PIXELS_PER_TICK);
  const count = Math.min(wanted, (end - start) / unit.leastStep);
  const step = tickStep(start, end, count);
  const round = 10 ** Math.ceil(Math.log10(step) + 2);
  const origin = end / step > LONGEST_LABEL_STEPS ? Math.floor(start / round) * round : 0;
  return {
    origin: origin > 0 ? unit.format(origin) : undefined,
    ticks: ticks(start - origin, end - origin, count).map((value) => ({
      x: viewport.x((origin + value) * unit.cyclesPerUnit),
      label: (origin > 0 ? '+' : '') + unit.format(value),
    })),
  };
}
