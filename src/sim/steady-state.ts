/** How long a set-up must run before its steady state can be measured. */
import { FROZEN, periodTicks } from '../chip/counting';
import { setName, SHADOW_SETS } from '../chip/xcmp';
import type { Module } from './epwm/module';
import { Simulator, type SimulatorOptions } from './simulator';
import type { Setup } from './stimulus';
import type { Trace } from './trace';

/** Measurements use the run's second half, so this leaves them four periods of a toggling pin. */
const PERIODS = 16;
/** In TBCTL. */
const CTRMODE = 0b11;
const PHSEN = 0b100;
/** In XCMPCTL1. */
const XCMPEN = 1;
/** The active set once, sets 3 and 2 eight times each, and set 1. */
const LONGEST_XCMP_SEQUENCE = 18;
const COUNTER_RANGE = 0x10000;
/** Covers the sync delay and the action qualifier's own. */
const LATENCY_TICKS = 8;

/** Modules that must be simulated together: those that are synchronised, or share a period. */
export interface SteadyStateGroup {
  readonly modules: readonly number[];
  /** Enough to reach the steady state and measure it. */
  readonly cycles: number;
  /** The longest counter period among them; 0 if none counts. */
  readonly periodCycles: number;
}

interface Timing {
  readonly module: number;
  readonly periodCycles: number;
  readonly startUpCycles: number;
}

/** The longest period that a shadow set can bring; 0 outside XCMP mode. */
function loadedPeriod(simulator: Simulator, module: number): number {
  if ((simulator.read(module, 'XCMPCTL1') & XCMPEN) === 0) return 0;
  return Math.max(...SHADOW_SETS.map((set) => simulator.read(module, setName('XTBPRD', set))));
}

function timingOf(simulator: Simulator, { number: module, registers, timeBase }: Module): Timing {
  const value = (register: string): number => registers.get(register).number().value;
  const tickCycles = timeBase.clock.period;
  const control = simulator.read(module, 'TBCTL');
  const mode = control & CTRMODE;
  const loaded = loadedPeriod(simulator, module);
  const period = Math.max(timeBase.period.value, loaded);
  const sequence = loaded > 0 ? LONGEST_XCMP_SEQUENCE * period : 0;
  // A counter that starts above its period may have to go all the way round.
  const phase = control & PHSEN ? simulator.read(module, 'TBPHS') : 0;
  const strays = Math.max(simulator.read(module, 'TBCTR'), phase) > period;
  const detour = strays && mode !== FROZEN ? COUNTER_RANGE : 0;
  return {
    module,
    periodCycles: mode === FROZEN ? 0 : Math.max(1, periodTicks(mode, period)) * tickCycles,
    startUpCycles:
      (detour + sequence + value('DBRED') + value('DBFED') + LATENCY_TICKS) * tickCycles,
  };
}

function afterFirstCycle(setup: Setup, options: SimulatorOptions): Simulator {
  const simulator = new Simulator(setup, { detail: 'envelopes', ...options });
  simulator.runUntil(1);
  return simulator;
}

export function steadyStateGroups(setup: Setup): SteadyStateGroup[] {
  return groupsIn(afterFirstCycle(setup, {}));
}

function groupsIn(simulator: Simulator): SteadyStateGroup[] {
  const timings = simulator.epwm.modules.map((module) => timingOf(simulator, module));
  let groups = timings.map((timing) => [timing]);
  for (const { module, periodCycles } of timings) {
    const masters = [
      ...simulator.epwm.syncMasters(module),
      ...simulator.epwm.crossbarSources(module),
    ];
    const joins = (group: readonly Timing[]): boolean =>
      group.some((other) => other.periodCycles === periodCycles || masters.includes(other.module));
    const joined = groups.filter(joins).flat();
    groups = [...groups.filter((group) => !joins(group)), joined];
  }
  return groups.map(planFor).sort((a, b) => Math.min(...a.modules) - Math.min(...b.modules));
}

function planFor(group: readonly Timing[]): SteadyStateGroup {
  const periodCycles = Math.max(...group.map((timing) => timing.periodCycles));
  const startUpCycles = Math.max(...group.map((timing) => timing.startUpCycles));
  return {
    modules: group.map(({ module }) => module).sort((a, b) => a - b),
    cycles: 2 * startUpCycles + PERIODS * periodCycles,
    periodCycles,
  };
}

export interface SteadyState {
  readonly groups: readonly SteadyStateGroup[];
  /** One for each group, so that a slow timer does not make a fast module run for long. */
  readonly traces: readonly Trace[];
}

export function simulateSteadyState(setup: Setup, options: SimulatorOptions = {}): SteadyState {
  const ofAll = afterFirstCycle(setup, options);
  const groups = groupsIn(ofAll);
  const traces = groups.map(({ modules, cycles }) => {
    const hasAll = modules.join() === setup.modules.join();
    const simulator = hasAll ? ofAll : afterFirstCycle({ ...setup, modules }, options);
    simulator.runUntil(cycles);
    return simulator.trace();
  });
  return { groups, traces };
}
