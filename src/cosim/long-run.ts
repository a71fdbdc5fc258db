/** Runs a co-simulation in slices, between which it reports and can be cancelled. */
import type { CoSimulation } from './co-simulation';
import { Forecast } from './forecast';
import type { Progress } from './types';

const FEWEST_SLICES = 200;
const FIRST_SLICE_CYCLES = 4_096;
const SLICE_WORK = 20_000;
/** All but one of them are skipped. */
const REPEATS_PER_SLICE = 32;
/** Less than this says little about the rate, and is over before anyone could read a warning. */
const WORK_BEFORE_FORECAST = 100_000;
/** A few tenths of a second. */
const WORK_OF_A_LONG_RUN = 500_000;
const ISR_STEPS_PER_WORK = 10;

/** In simulator steps, of which a million take about half a second. */
export function workOf({ simulator, dispatcher }: CoSimulation): number {
  return simulator.steps + (dispatcher?.steps ?? 0) / ISR_STEPS_PER_WORK;
}

/** `onLongRun` is called once, as soon as it is clear that the run will take long. */
export function runInSlices(
  run: CoSimulation,
  cycles: number,
  sysclkHz: number,
  { report, cancelled }: Progress,
  onLongRun?: () => void,
): void {
  const { simulator } = run;
  const forecast = new Forecast(run, cycles, sysclkHz);
  const longest = Math.ceil(cycles / FEWEST_SLICES);
  let slice = Math.min(FIRST_SLICE_CYCLES, longest);
  while (simulator.cycle < cycles && !simulator.stopped && !cancelled?.()) {
    const before = workOf(run);
    if (!run.dispatcher) simulator.watchForRepeats(cycles);
    // The first slices stay short, since they make the first view.
    const repeated = before < SLICE_WORK ? 0 : REPEATS_PER_SLICE * simulator.repeatCycles;
    const length = Math.max(slice, repeated);
    run.runUntil(Math.min(simulator.cycle + length, cycles));
    const work = workOf(run);
    const isLong = work >= SLICE_WORK && work * (cycles / simulator.cycle) > WORK_OF_A_LONG_RUN;
    if (isLong && simulator.cycle < cycles) {
      onLongRun?.();
      onLongRun = undefined;
    }
    const growth = Math.min(2, SLICE_WORK / (work - before));
    slice = Math.min(Math.ceil(slice * growth), longest);
    if (simulator.stopped) report?.(1);
    else if (work < WORK_BEFORE_FORECAST) report?.(simulator.cycle / cycles);
    else report?.(Math.min(1, simulator.cycle / forecast.end), forecast.warnings());
  }
}
