import type { Configuration } from '../analysis/dependencies';
import { Firmware } from '../firmware/firmware';
import { analyseRunTime } from '../firmware/run-time';
import { moduleStates } from '../analysis/module-states';
import { simulatorSetup } from '../analysis/simulator-setup';
import type { Analysis } from '../analysis/types';

export type InputValues = ReadonlyMap<string, number>;

/** The part of an analysis that inputs, and the code that runs after set-up, change. */
export type Resolved = Configuration & Pick<Analysis, 'writes' | 'systemWrites'>;

/** Runs an analysed file again, with values for its unknowns. */
export class Rerun {
  private readonly resolved = new Map<string, Resolved>();

  constructor(
    readonly analysis: Analysis,
    readonly cancelled?: () => boolean,
    /** Told how much of its limits the search for the running converter has used, from 0 to 1. */
    readonly onSearch?: (fraction: number) => void,
  ) {}

  /** The program at the end of its set-up, ready for interrupts. */
  start(inputs: InputValues): Firmware {
    const { project, plan, afterSetUp } = this.analysis;
    if (inputs.size === 0) return afterSetUp.copy(this.cancelled);
    return new Firmware(project, plan, { inputs, cancelled: this.cancelled });
  }

  resolve(inputs: InputValues): Resolved {
    if (inputs.size === 0) return this.analysis;
    const key = JSON.stringify([...inputs].sort());
    const resolved = this.resolved.get(key) ?? this.run(inputs);
    this.resolved.set(key, resolved);
    return resolved;
  }

  private run(inputs: InputValues): Resolved {
    const firmware = this.start(inputs);
    analyseRunTime(firmware);
    const modules = moduleStates(firmware);
    const { writes, systemWrites } = firmware.recorder;
    const { fixedLoads } = this.analysis.setup;
    const setup = { ...simulatorSetup(firmware, modules, this.analysis.clocksLeftOff), fixedLoads };
    return { modules, setup, writes, systemWrites };
  }

  /** Whether the name is that of a number in a global, which an input can set: "motor.gains[2]". */
  hasVariable(name: string): boolean {
    const { project, plan } = this.analysis;
    const { machine } = new Firmware(project, { ...plan, loose: undefined, entries: [] }, {});
    return project.units.some((unit) => machine.hasVariable(name, unit));
  }
}
