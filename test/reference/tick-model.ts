/**
 * A second model of the ePWM, to check the simulator against. It visits every SYSCLK cycle, and is
 * meant to be obvious, not fast. It follows docs/model.md and shares no code with src/. It leaves
 * out HRPWM, which moves no edge to another cycle.
 */
import type { Setup, Stimulus } from '../../src/sim/stimulus';
import { Module } from './module';
import type { ModuleResult } from './module';

const SYNC_PIN = 0;
const TRIP_INPUTS = ['TZ1', 'TZ2', 'TZ3', 'TZ4', 'TZ5', 'TZ6'];

class TickModel {
  cycle = 0;
  activeTrips = 0;
  readonly modules = new Map<number, Module>();
  /** When TBCLKSYNC went on; absent while it is off. */
  private clockStart?: number;

  constructor(private readonly setup: Setup) {
    if (setup.clockRunning) this.clockStart = 0;
    for (const number of setup.modules) {
      this.modules.set(number, new Module(this, () => this.sendSync(number)));
    }
    for (const write of setup.writes) this.apply({ kind: 'write', cycle: 0, ...write });
    for (const module of this.modules.values()) module.registers.loadAtTimeZero();
  }

  apply(stimulus: Stimulus): void {
    switch (stimulus.kind) {
      case 'write':
        this.modules.get(stimulus.module)?.write(stimulus);
        break;
      case 'trip':
        this.driveTrip(stimulus.input, stimulus.active);
        break;
      case 'sync':
        this.sendSync(SYNC_PIN);
        break;
      case 'clock':
        this.clockStart = stimulus.running ? (this.clockStart ?? this.cycle) : undefined;
        break;
    }
    for (const module of this.modules.values()) module.testConditions();
  }

  runCycle(): void {
    for (const module of this.modules.values()) {
      const ticks = this.hasClockEdge(module);
      if (ticks) module.tick();
      module.endCycle(ticks);
    }
    this.cycle++;
  }

  private hasClockEdge(module: Module): boolean {
    if (this.clockStart === undefined) return false;
    return (this.cycle - this.clockStart) % (module.divisor * this.setup.epwmClockDivider) === 0;
  }

  private driveTrip(input: string, active: boolean): void {
    if (!TRIP_INPUTS.includes(input)) return;
    const bit = 1 << TRIP_INPUTS.indexOf(input);
    this.activeTrips = active ? this.activeTrips | bit : this.activeTrips & ~bit;
  }

  private sendSync(from: number): void {
    this.setup.syncSources.forEach((source, index) => {
      if (source !== from) return;
      const module = this.modules.get(index + 1);
      if (module) module.receiveSync();
      else this.sendSync(index + 1);
    });
  }
}

/** Runs cycles 0 to `cycles` − 1, and gives each simulated module's result by its number. */
export function runTickModel(
  setup: Setup,
  stimuli: readonly Stimulus[],
  cycles: number,
): Map<number, ModuleResult> {
  const model = new TickModel(setup);
  while (model.cycle < cycles) {
    for (const stimulus of stimuli) if (stimulus.cycle === model.cycle) model.apply(stimulus);
    model.runCycle();
  }
  return new Map([...model.modules].map(([number, module]) => [number, module.result()]));
}
