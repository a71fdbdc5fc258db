/** The scheduler. It jumps from one cycle in which something happens to the next. */
import { Epwm } from './epwm/epwm';
import { MAX_CYCLES, MAX_RECORDS, MAX_STEPS, nameOfLimit, type Usage } from './limits';
import { Signals, SYNC_INPUT, TIME_BASE_CLOCK, type Peripheral, type System } from './peripheral';
import { PERIPHERALS } from './peripherals';
import { Repeats } from './skipping/repeats';
import type { Setup, Stimulus } from './stimulus';
import { StimulusQueue } from './stimulus-queue';
import type { Detail, Trace } from './trace';

export interface SimulatorOptions {
  /** Turns picoseconds into cycles, and cycles into hertz. By default the device's top speed. */
  readonly sysclkHz?: number;
  /** By default `full`. */
  readonly detail?: Detail;
  readonly maxRecords?: number;
  readonly maxSteps?: number;
  /** Without it, the ePWM runs alone. */
  readonly system?: System;
}

/**
 * The CPU gets a turn after each cycle with a stimulus or a signal, and may get others. If it returns
 * true, it has work left, and gets the next turn after the next cycle in which anything happens.
 */
export type CpuTurn = (cycle: number) => boolean | undefined;

function pastLimit(usage: Usage): string {
  return `The simulation stopped at its limit of ${nameOfLimit(usage)}.`;
}

export class Simulator {
  /** The first cycle that has not run. */
  cycle = 0;
  /** Names the limit that ended the run. */
  stopped: string | undefined = undefined;
  readonly signals = new Signals();
  readonly epwm: Epwm;
  readonly peripherals: readonly Peripheral[];

  private readonly queue = new StimulusQueue();
  /** The peripherals beside the ePWM that can act by themselves. */
  private clocked: readonly Peripheral[];
  private repeats: Repeats | undefined = undefined;
  private isCpuBusy = true;

  constructor(setup: Setup, options: SimulatorOptions = {}) {
    const { device } = setup;
    const { sysclkHz = device.maxSysclkHz, detail = 'full', system } = options;
    const { signals } = this;
    const most = {
      steps: options.maxSteps ?? MAX_STEPS,
      records: options.maxRecords ?? MAX_RECORDS,
    };
    // These come first, so that they hear the pulses that the set-up's own writes cause.
    const others = system
      ? PERIPHERALS.flatMap((kind) => kind.create({ ...system, device, signals }))
      : [];
    this.epwm = new Epwm(setup, signals, sysclkHz, detail, most);
    this.peripherals = [this.epwm, ...others];
    this.clocked = others.filter((peripheral) => peripheral.step);
  }

  get steps(): number {
    return this.epwm.steps;
  }

  find<Kind extends Peripheral>(kind: abstract new (...parts: never[]) => Kind): Kind {
    const found = this.peripherals.find(
      (peripheral): peripheral is Kind => peripheral instanceof kind,
    );
    if (!found) throw new Error(`The simulator has no ${kind.name}.`);
    return found;
  }

  /** The peripheral that has the registers of a C instance. */
  ownerOf(instance: string): Peripheral | undefined {
    return this.peripherals.find(({ instances }) => instances.includes(instance));
  }

  /** A stimulus for a cycle that has already run lands in the next one that has not. */
  schedule(stimulus: Stimulus): void {
    const cycle = Math.ceil(stimulus.cycle);
    this.queue.add(cycle > this.cycle ? cycle : this.cycle, stimulus);
  }

  /** How many cycles the modules take to repeat themselves, or 0 while that is not known. */
  get repeatCycles(): number {
    return this.repeats?.cycles ?? 0;
  }

  /** Runs the cycles before `end`. */
  runUntil(end: number, cpu?: CpuTurn): void {
    const last = Math.min(Math.ceil(end), MAX_CYCLES);
    if (cpu) this.repeats = undefined;
    else this.watchForRepeats(last);
    while (this.stopped === undefined) {
      const outside = this.nextOutsideCycle();
      const cycle = Math.min(outside, this.epwm.nextCycle);
      const { repeats } = this;
      if (repeats && repeats.nextCycle <= Math.min(cycle, last)) {
        this.cycle = repeats.visit(Math.min(last, outside));
        this.watchForRepeats(last);
        continue;
      }
      if (!(cycle < last)) {
        if (last > this.cycle) this.cycle = last;
        this.epwm.wakeAll(this.cycle);
        if (end > MAX_CYCLES) this.stopped = pastLimit(this.usage().cycles);
        return;
      }
      if (cycle === outside || this.isCpuBusy) this.runCycle(cycle);
      else {
        const until = Math.min(outside, last, repeats?.nextCycle ?? Infinity);
        this.cycle = this.epwm.runAlone(cycle, until) + 1;
      }
      this.isCpuBusy = cpu?.(this.cycle - 1) === true;
      if (this.epwm.isPastLimit) this.checkLimits();
      if (!cpu && cycle === outside) {
        this.repeats = undefined;
        this.watchForRepeats(last);
      }
    }
  }

  /** For a run in slices, each of which is too short to look for repeats: `end` is that of all. */
  watchForRepeats(end: number): void {
    const calm = Math.min(end, this.nextOutsideCycle());
    (this.repeats ??= new Repeats(this.epwm)).watch(this.cycle, calm);
  }

  /** Of each limit that ends a run. */
  usage(): Record<'steps' | 'records' | 'cycles', Usage> {
    const { tally, most } = this.epwm.surroundings;
    return {
      steps: { used: this.steps, most: most.steps, of: 'steps' },
      records: { used: tally.records, most: most.records, of: 'edges and events' },
      cycles: { used: this.cycle, most: MAX_CYCLES, of: 'SYSCLK cycles' },
    };
  }

  /** A copy of what has run so far. The run can go on afterwards. */
  trace(): Trace {
    const { stopped } = this;
    return { ...this.epwm.trace(this.cycle), ...(stopped === undefined ? {} : { stopped }) };
  }

  /** What the CPU would read now. A module that is not simulated has its reset values. */
  read(module: number, register: string): number {
    const value = this.epwm.wiring.module(module)?.read(this.cycle, register);
    return value ?? this.epwm.surroundings.device.registerMap.byName.get(register)?.reset ?? 0;
  }

  /** For a run in which no ISR will run any more. */
  keepOnlyEpwm(): void {
    this.clocked = [];
  }

  /** Of a stimulus, or of another peripheral than the ePWM. */
  private nextOutsideCycle(): number {
    let cycle = this.queue.nextCycle;
    for (const { nextCycle } of this.clocked) if (nextCycle < cycle) cycle = nextCycle;
    return cycle;
  }

  private runCycle(cycle: number): void {
    const { queue } = this;
    while (queue.nextCycle === cycle)
      for (const stimulus of queue.take()) this.apply(cycle, stimulus);
    this.epwm.step(cycle);
    for (const peripheral of this.clocked)
      if (peripheral.nextCycle === cycle) peripheral.step?.(cycle);
    this.cycle = cycle + 1;
  }

  private apply(cycle: number, stimulus: Stimulus): void {
    if (stimulus.kind === 'write') this.epwm.wiring.write(cycle, stimulus);
    else if (stimulus.kind === 'sync') this.signals.wire(SYNC_INPUT).send(cycle);
    else if (stimulus.kind === 'trip')
      this.signals.wire(stimulus.input).send(cycle, stimulus.active);
    else this.signals.wire(TIME_BASE_CLOCK).send(cycle, stimulus.running);
  }

  private checkLimits(): void {
    this.epwm.wakeAll(this.cycle);
    const { records, steps } = this.usage();
    const passed = [records, steps].find(({ used, most }) => used > most);
    if (passed) this.stopped = pastLimit(passed);
  }
}

export function simulate(
  setup: Setup,
  stimuli: readonly Stimulus[],
  cycles: number,
  options?: SimulatorOptions,
): Trace {
  const simulator = new Simulator(setup, options);
  for (const stimulus of stimuli) simulator.schedule(stimulus);
  simulator.runUntil(cycles);
  return simulator.trace();
}
