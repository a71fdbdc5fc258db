/** How long to simulate when the user does not say. */
import type { Setup } from '../sim/stimulus';
import type { Scenario } from '../analysis/scenario';
import { groupsOf } from '../analysis/steady-state';

const MOST_PERIODS = 20_000;
const PERIODS_AFTER_INJECTION = 8;
/** Two periods of a 50 Hz output. */
const MODULATION_SECONDS = 0.04;
const FEWEST_CALLS = 1000;
const MOST_CALLS = 8000;

export interface Horizon {
  /** Enough for the steady state, and for the recovery from what is injected. */
  readonly settled: number;
  /** Beyond this, the fastest module would have too many periods for a first look. */
  readonly longest: number;
  readonly shortestPeriod: number;
}

export function horizonOf(setup: Setup, scenario: Scenario): Horizon {
  const groups = groupsOf(setup);
  const periods = groups.map(({ periodCycles }) => periodCycles).filter((cycles) => cycles > 1);
  const steady = Math.max(1, ...groups.map(({ cycles }) => cycles));
  const shortestPeriod = Math.min(steady, ...periods);
  const longest = MOST_PERIODS * shortestPeriod;
  const ends = (scenario.injections ?? []).map(
    (injection) =>
      (injection.kind === 'trip' && injection.endCycle < Infinity
        ? injection.endCycle
        : injection.cycle) +
      PERIODS_AFTER_INJECTION * Math.max(shortestPeriod, ...periods),
  );
  return { settled: Math.max(Math.min(steady, longest), ...ends), longest, shortestPeriod };
}

/** Enough to see what an ISR that runs every `callInterval` cycles does over time. */
export function modulationCycles(horizon: Horizon, callInterval: number, sysclkHz: number): number {
  const wanted = Math.max(MODULATION_SECONDS * sysclkHz, FEWEST_CALLS * callInterval);
  const allowed = Math.min(wanted, MOST_CALLS * callInterval, horizon.longest);
  return Math.round(Math.max(horizon.settled, allowed));
}
