/**
 * Skips the periods in which the modules only repeat themselves. They do once their whole state is
 * the same at both ends of a window, but for the times in it. The trace is that of a full run.
 */
import type { Epwm } from './epwm/epwm';
import type { Tallies } from './limits';
import type { Log } from './record/log';
import type { Slot, StateList } from './state-list';

/** No count in a module is higher, and nothing waits for more ticks. What moves by more is a time. */
const LONGEST_COUNT = 2 ** 17;
/** A window is a multiple of so many periods, so that most prescalers are back where they were. */
const PERIODS_TO_TRY = [24, 840];
/** With fewer windows, or fewer periods, a look at the state costs more than it can save. */
const FEWEST_WINDOWS = 4;
const FEWEST_PERIODS = 1000;

/** What one window adds. */
interface Repeat extends Tallies {
  readonly times: readonly (Slot & { readonly shift: number })[];
  readonly logs: readonly (readonly [log: Log, entries: number])[];
}

type Look = StateList & Tallies;

function greatestDivisor(left: number, right: number): number {
  return right === 0 ? left : greatestDivisor(right, left % right);
}

function repeatBetween(first: Look, second: Look, window: number): Repeat | undefined {
  if (first.slots.length !== second.slots.length) return undefined;
  const times: Repeat['times'][number][] = [];
  for (const [index, slot] of second.slots.entries()) {
    const before = first.slots[index];
    if (before?.key !== slot.key) return undefined;
    if (Object.is(before.value, slot.value)) continue;
    const shift = Number(slot.value) - Number(before.value);
    const isTime = shift >= LONGEST_COUNT && window % shift === 0 && before.holder === slot.holder;
    if (!isTime) return undefined;
    times.push({ ...slot, shift });
  }
  return {
    times,
    logs: [...second.logs].map(([log, length]) => [log, length - (first.logs.get(log) ?? 0)]),
    steps: second.steps - first.steps,
    records: second.records - first.records,
  };
}

/** It holds for as long as nothing from outside touches the modules. */
export class Repeats {
  /** The cycle at whose start `visit` is due. */
  nextCycle = Infinity;
  private window = 0;
  private tries = 0;
  private first: Look | undefined;
  private repeat: Repeat | undefined;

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
    const { tickCycles, periodCycles } = this.epwm.timing();
    const common = [...tickCycles, ...periodCycles].reduce(
      (all, cycles) => Math.min(end, (all / greatestDivisor(all, cycles)) * cycles),
      1,
    );
    const unit = common * periods;
    this.window = unit * Math.ceil((LONGEST_COUNT * Math.max(...tickCycles)) / unit);
    const shortest = Math.max(
      FEWEST_WINDOWS * this.window,
      FEWEST_PERIODS * Math.min(...periodCycles),
    );
    if (end - cycle >= shortest) this.nextCycle = cycle + this.window;
  }

  /** Gives the cycle at which the run goes on. A skip stays before `end` and within `room`. */
  visit(end: number, room: Tallies): number {
    const cycle = this.nextCycle;
    if (!this.repeat) this.compare();
    if (this.nextCycle === Infinity) return cycle;
    const skipped = this.repeat ? this.skip(this.repeat, end - cycle, room) : 0;
    this.nextCycle = cycle + skipped + this.window;
    return cycle + skipped;
  }

  private compare(): void {
    const { epwm, first } = this;
    const look = { ...epwm.listState(), steps: epwm.steps, ...epwm.surroundings.tally };
    this.first = first ? undefined : look;
    this.repeat = first && repeatBetween(first, look, this.window);
    if (!first || this.repeat) return;
    this.tries++;
    this.nextCycle = Infinity;
  }

  private skip({ times, logs, steps, records }: Repeat, cycles: number, room: Tallies): number {
    const fitting = [
      cycles / this.window,
      room.steps / (steps || 1),
      room.records / (records || 1),
    ];
    const count = Math.floor(Math.min(...fitting));
    for (const { holder, key, shift } of times) holder[key] = Number(holder[key]) + count * shift;
    for (const [log, entries] of logs) log.repeat(entries, this.window, count);
    this.epwm.steps += count * steps;
    return count * this.window;
  }
}
