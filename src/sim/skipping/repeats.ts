/**
 * Skips the periods in which the modules only repeat themselves. They do once their whole state is
 * the same at both ends of a window, but for the times in it. The trace is that of a full run.
 */
import type { Epwm } from '../epwm/epwm';
import {
  commonCycles,
  repeatBetween,
  skipWindows,
  windowsWithin,
  type Look,
  type Repeat,
} from './window';

/** No count in a module is higher, and nothing waits for more ticks. What moves by more is a time. */
const LONGEST_COUNT = 2 ** 17;
/** A window is a multiple of so many periods, so that most prescalers are back where they were. */
const PERIODS_TO_TRY = [24, 840];
/** With fewer windows, or fewer periods, a look at the state costs more than it can save. */
const FEWEST_WINDOWS = 4;
const FEWEST_PERIODS = 1000;

/** It holds for as long as nothing from outside touches the modules. */
export class Repeats {
  /** The cycle at whose start `visit` is due. */
  nextCycle = Infinity;
  private window = 0;
  private tries = 0;
  private first: Look | undefined = undefined;
  private repeat: Repeat | undefined = undefined;

  constructor(private readonly epwm: Epwm) {}

  /** How many cycles each skip covers, or 0 while the modules are not known to repeat. */
  get cycles(): number {
    return this.repeat ? this.window : 0;
  }

  /** Starts to watch, if that can pay before `end`. The first window lets all waits run out. */
  watch(cycle: number, end: number): void {
    const periods = PERIODS_TO_TRY[this.tries];
    if (this.nextCycle < Infinity || periods === undefined) return;
    if (!(end - cycle >= FEWEST_WINDOWS * LONGEST_COUNT)) return;
    const { tickCycles, periodCycles, carrierCycles } = this.epwm.timing();
    const common = commonCycles([...tickCycles, ...periodCycles], end);
    const unit = commonCycles([common * periods, ...carrierCycles], end * periods);
    this.window = unit * Math.ceil((LONGEST_COUNT * Math.max(...tickCycles)) / unit);
    const shortest = Math.max(
      FEWEST_WINDOWS * this.window,
      FEWEST_PERIODS * Math.min(...periodCycles),
    );
    if (end - cycle >= shortest) this.nextCycle = cycle + this.window;
  }

  /** Gives the cycle at which the run goes on. A skip stays before `end` and within the limits. */
  visit(end: number): number {
    const cycle = this.nextCycle;
    this.epwm.wakeAll(cycle);
    if (!this.repeat) this.compare();
    if (this.nextCycle === Infinity) return cycle;
    const skipped = this.repeat ? this.skip(this.repeat, end - cycle) : 0;
    this.nextCycle = cycle + skipped + this.window;
    return cycle + skipped;
  }

  private compare(): void {
    const { epwm, first } = this;
    const look = { cycle: this.nextCycle, steps: epwm.steps, ...epwm.listState() };
    this.first = first ? undefined : look;
    this.repeat = first && repeatBetween(first, look, LONGEST_COUNT);
    if (!first || this.repeat) return;
    this.tries++;
    this.nextCycle = Infinity;
  }

  private skip(repeat: Repeat, cycles: number): number {
    const { tally, most } = this.epwm.surroundings;
    const count = Math.floor(Math.min(cycles / this.window, windowsWithin(most, tally, repeat)));
    skipWindows(repeat, count);
    tally.steps += count * repeat.steps;
    return count * this.window;
  }
}
