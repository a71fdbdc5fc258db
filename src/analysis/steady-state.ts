import { measure, type ModuleMeasurement } from '../sim/measure';
import { simulateSteadyState } from '../sim/steady-state';
import type { Setup } from '../sim/stimulus';
import type { ModuleTrace, Trace } from '../sim/trace';
import {
  certaintyOf,
  counterDependencies,
  pinDependencies,
  type Certainty,
  type Configuration,
} from './dependencies';
import { MAX_STEADY_STATE_RECORDS } from './limits';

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

/** Runs a set-up until it repeats. `withRegisters` makes one that asks "what if". */
export function simulateModules(setup: Setup, sysclkHz: number): SimulatedModule[] {
  const traces = simulateSteadyState(setup, { sysclkHz, maxRecords: MAX_STEADY_STATE_RECORDS });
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
