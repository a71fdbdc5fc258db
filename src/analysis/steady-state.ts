import { measure, type ModuleMeasurement } from '../sim/measure';
import { simulateSteadyState, steadyStateGroups, type SteadyStateGroup } from '../sim/steady-state';
import type { Setup } from '../sim/stimulus';
import type { ModuleTrace, Trace } from '../sim/trace';
import { BoundedCache } from '../util/bounded-cache';
import {
  certaintyOf,
  counterDependencies,
  pinDependencies,
  type Certainty,
  type Configuration,
} from './dependencies';
import { MAX_STEADY_STATE_RECORDS } from './limits';

const KEPT_EDGES = 400_000;
/** What the rest of a module's trace, and its share of the key, weigh in the cache. */
const EDGES_OF_A_MODULE = 2000;
const KEPT_GROUPINGS = 8;

export interface SimulatedModule {
  readonly module: number;
  /** Shared by the modules that are synchronised with this one. */
  readonly trace: Trace;
  readonly moduleTrace: ModuleTrace;
  readonly measurement: ModuleMeasurement;
}

/** Unknown bits are simulated as 0, so look at the certainty before a measurement. */
export interface SteadyModule extends SimulatedModule {
  readonly certainty: Readonly<Record<'counter' | 'A' | 'B', Certainty>>;
}

/** Most edits, and most trials of a start-up, leave the registers as they were. */
const kept = new BoundedCache<readonly SimulatedModule[]>(KEPT_EDGES, weigh);
const keptGroups = new BoundedCache<readonly SteadyStateGroup[]>(KEPT_GROUPINGS);

function weigh(modules: readonly SimulatedModule[]): number {
  const edges = modules.map(
    ({ moduleTrace: { A, B } }) => A.pin.cycles.length + B.pin.cycles.length,
  );
  return edges.reduce((sum, count) => sum + count + EDGES_OF_A_MODULE, EDGES_OF_A_MODULE);
}

function keyOf(setup: Setup): string {
  return JSON.stringify({ ...setup, device: setup.device.name });
}

/** As `steadyStateGroups`, but a set-up of a moment ago is not built again. */
export function groupsOf(setup: Setup): readonly SteadyStateGroup[] {
  const key = keyOf(setup);
  return keptGroups.get(key) ?? keptGroups.set(key, steadyStateGroups(setup));
}

/** Runs a set-up until it repeats. `withRegisters` makes one that asks "what if". */
export function simulateModules(setup: Setup, sysclkHz: number): readonly SimulatedModule[] {
  const key = keyOf(setup);
  const keyWithClock = `${sysclkHz} ${key}`;
  const known = kept.get(key) ?? kept.get(keyWithClock);
  if (known?.every(({ trace }) => trace.sysclkHz === sysclkHz)) return known;
  if (known) {
    const traces = new Set(known.map(({ trace }) => trace));
    return kept.set(key, measured(Array.from(traces, (trace) => ({ ...trace, sysclkHz }))));
  }
  const { groups, traces } = simulateSteadyState(setup, {
    sysclkHz,
    maxRecords: MAX_STEADY_STATE_RECORDS,
  });
  keptGroups.set(key, groups);
  return kept.set(traces.some(hasPicoseconds) ? keyWithClock : key, measured(traces));
}

/** Without them, a trace is in whole cycles, and so holds for any frequency of SYSCLK. */
function hasPicoseconds({ modules }: Trace): boolean {
  const signals = modules
    .flatMap(({ A, B }) => [A, B])
    .flatMap(({ deadBand, pin, envelope }) => [deadBand, pin, envelope]);
  return modules.some(({ fineZeros }) => fineZeros) || signals.some(({ offsets }) => offsets);
}

function measured(traces: readonly Trace[]): SimulatedModule[] {
  return traces.flatMap((trace) =>
    measure(trace).flatMap((measurement, index) => {
      const moduleTrace = trace.modules[index];
      return moduleTrace ? [{ module: measurement.module, trace, moduleTrace, measurement }] : [];
    }),
  );
}

export function steadyModules(configuration: Configuration, sysclkHz: number): SteadyModule[] {
  const simulated = simulateModules(configuration.setup, sysclkHz);
  return configuration.modules.flatMap((state) => {
    const result = simulated.find(({ module }) => module === state.module);
    const certainty = {
      counter: certaintyOf(counterDependencies(configuration, state)),
      A: certaintyOf(pinDependencies(configuration, state, 'A')),
      B: certaintyOf(pinDependencies(configuration, state, 'B')),
    };
    return result ? [{ ...result, certainty }] : [];
  });
}
