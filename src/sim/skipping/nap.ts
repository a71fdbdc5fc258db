/**
 * Skips the periods of one module that nothing touches and that sends nothing, while the others run
 * on. A module that makes a fast clock would else take nearly all the steps of a run.
 *
 * Once it is seen to repeat itself, the module sleeps. Whatever touches it first wakes it: the whole
 * windows are then copied, and the rest is run. The trace is that of a full run.
 */
import type { Tallies } from '../limits';
import type { Tally } from '../record/log';
import type { StateList } from './state-list';
import { repeatBetween, skipWindows, windowsWithin, type Look, type Repeat } from './window';

/** At the counter's zero, no count in a module is as high. What moves by as much is a time. */
export const LEAST_WINDOW_TICKS = 256;
/** The first looks at a state take about as long as so many periods. */
const PERIODS_THAT_PAY = 200;
/** After a nap that has paid, the next one is likely to pay too. */
const FEWEST_CALM_PERIODS = 4;
/** A nap takes at most this share of what the limits leave, so that others seldom cut it short. */
const SHARE_OF_ROOM = 3 / 4;
/** For a run without limits. */
const MOST_WINDOWS = 2 ** 20;

export interface Sleeper {
  nextCycle: number;
  /** How many pulses have passed between it and other modules or peripherals. */
  readonly pulses: number;
  /** The cycles after which it may be back in its state. All its waits end within them. */
  windowCycles(): number;
  listState(): StateList;
  step(cycle: number): void;
}

interface Sleep {
  readonly repeat: Repeat;
  readonly start: number;
  /** These count against the limits from the start, so that no limit is passed unseen. */
  readonly windows: number;
  /** The sleeper's `nextCycle` at the start. */
  readonly nextCycle: number;
}

export class Nap {
  /** Present while the module sleeps. */
  sleep: Sleep | undefined = undefined;
  /** Of this module. */
  private steps = 0;
  private calmPeriods = 0;
  /** How many calm periods come before a look. */
  private patience = PERIODS_THAT_PAY;
  private pulses = 0;
  private first: Look | undefined = undefined;
  /** In cycles. */
  private window = 0;
  private periodsInWindow = 0;

  constructor(
    private readonly sleeper: Sleeper,
    private readonly tally: Tally,
    private readonly most: Tallies,
  ) {}

  /** For a module whose pins are read in each cycle. */
  forbid(): void {
    this.patience = Infinity;
  }

  /** Call before anything from outside touches the module. It has then run all before `cycle`. */
  wake(cycle: number): void {
    if (this.sleep) this.catchUp(this.sleep, cycle);
    else if (this.first) this.patience *= 2;
    this.calmPeriods = 0;
    this.first = undefined;
  }

  countStep(): void {
    this.steps++;
    this.tally.steps++;
  }

  /** Call at the end of each step with a zero event. */
  noteZero(cycle: number): void {
    if (++this.calmPeriods < this.patience) return;
    const { first, sleeper } = this;
    if (sleeper.pulses !== this.pulses) {
      this.pulses = sleeper.pulses;
      this.wake(cycle);
    } else if (!first) {
      this.window = sleeper.windowCycles();
      this.first = this.look(cycle);
    } else if (cycle >= first.cycle + this.window) {
      const isOnTime = cycle === first.cycle + this.window;
      const repeat = isOnTime && repeatBetween(first, this.look(cycle), LEAST_WINDOW_TICKS);
      if (repeat) this.fallAsleep(repeat, cycle);
      else this.wake(cycle);
    }
  }

  private look(cycle: number): Look {
    return { cycle, steps: this.steps, ...this.sleeper.listState() };
  }

  private fallAsleep(repeat: Repeat, start: number): void {
    const { sleeper, tally, most } = this;
    const room = windowsWithin(most, tally, repeat);
    const windows = Math.floor(Math.min(SHARE_OF_ROOM * room, MOST_WINDOWS));
    if (windows < 1) return this.wake(start);
    this.periodsInWindow = this.calmPeriods - this.patience;
    this.sleep = { repeat, start, windows, nextCycle: sleeper.nextCycle };
    this.book(repeat, windows);
    sleeper.nextCycle = start + windows * repeat.cycles;
  }

  private catchUp({ repeat, start, windows, nextCycle }: Sleep, cycle: number): void {
    const { sleeper, tally } = this;
    const count = Math.max(0, Math.floor((cycle - 1 - start) / repeat.cycles));
    const patience = Math.max(2 * this.patience, PERIODS_THAT_PAY);
    this.sleep = undefined;
    this.book(repeat, -windows);
    sleeper.nextCycle = nextCycle;
    skipWindows(repeat, count);
    tally.steps += count * repeat.steps;
    // No new nap may begin in the periods that are left.
    this.patience = Infinity;
    while (sleeper.nextCycle < cycle) sleeper.step(sleeper.nextCycle);
    const hasPaid = count * this.periodsInWindow >= PERIODS_THAT_PAY;
    this.patience = hasPaid ? FEWEST_CALM_PERIODS : patience;
  }

  private book({ steps, records }: Repeat, windows: number): void {
    this.tally.steps += windows * steps;
    this.tally.records += windows * records;
  }
}
