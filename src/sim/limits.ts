import { formatCount } from '../util/format-count';

/** Edges, events, pulses and counter segments in one trace. Each takes about 13 bytes. */
export const MAX_RECORDS = 8_000_000;

/** Cycles at which a module has work to do. Six 20 kHz modules take about a million a second. */
export const MAX_STEPS = 3_000_000;

/** Simulated SYSCLK cycles: nearly two hours at 150 MHz. */
export const MAX_CYCLES = 1e12;

export interface Tallies {
  readonly steps: number;
  readonly records: number;
}

/** How much of a limit a run has taken so far. */
export interface Usage {
  readonly used: number;
  readonly most: number;
  readonly of: string;
}

/** "3,000,000 steps" */
export function nameOfLimit({ most, of }: Pick<Usage, 'most' | 'of'>): string {
  return `${formatCount(most)} ${of}`;
}
