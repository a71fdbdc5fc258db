/**
 * `mainLoopPass`: one pass of the main loop. `widening`: ISRs and the main loop run to find the
 * variables that they change. `dryRun`: a loop is tried out, and its effects are undone.
 */
type Mode = 'mainLoopPass' | 'widening' | 'dryRun';

/** The variables that a waiting loop takes to be changed from outside, as the hardware is. */
export type Polling = 'volatiles' | 'globals';

/** Why the code is being run. A mode is only ever switched on for the length of one action. */
export class RunMode {
  /** The executor sets this for each instruction of a loop that waits. */
  polling: Polling | undefined = undefined;
  private readonly modes = { mainLoopPass: false, widening: false, dryRun: false };

  is(mode: Mode): boolean {
    // By name, since a look-up by key is slow, and each call and each branch asks.
    const { modes } = this;
    return mode === 'dryRun'
      ? modes.dryRun
      : mode === 'widening'
        ? modes.widening
        : modes.mainLoopPass;
  }

  /** The run only finds out what may happen, so long loops and calls can be cut short. */
  get isOutline(): boolean {
    return this.modes.mainLoopPass || this.modes.widening || this.modes.dryRun;
  }

  during(mode: Mode, action: () => void): void {
    const outer = this.modes[mode];
    this.modes[mode] = true;
    try {
      action();
    } finally {
      this.modes[mode] = outer;
    }
  }
}

/** For the parts that ask about the mode, and do not change it. */
export type ModeView = Readonly<Omit<RunMode, 'during'>>;
