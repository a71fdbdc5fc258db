/** What two looks at a state tell: that it repeats, but for the times in it, and what each repeat adds. */
import type { Tallies } from '../limits';
import type { Log } from '../record/log';
import type { Slot, StateList } from './state-list';

export interface Look extends StateList {
  readonly cycle: number;
  /** So far. */
  readonly steps: number;
}

/** What one window of so many `cycles` adds. */
export interface Repeat extends Tallies {
  readonly cycles: number;
  readonly times: readonly (Slot & { readonly shift: number })[];
  readonly logs: readonly (readonly [log: Log, entries: number])[];
}

function greatestDivisor(left: number, right: number): number {
  return right === 0 ? left : greatestDivisor(right, left % right);
}

/** The least common multiple, or `most` if that is less. */
export function commonCycles(all: readonly number[], most: number): number {
  return all.reduce(
    (common, cycles) => Math.min(most, (common / greatestDivisor(common, cycles)) * cycles),
    1,
  );
}

/** A number that has moved by at least `leastShift` is a time. Any other must be as it was. */
export function repeatBetween(first: Look, second: Look, leastShift: number): Repeat | undefined {
  if (first.slots.length !== second.slots.length) return undefined;
  const cycles = second.cycle - first.cycle;
  const times: Repeat['times'][number][] = [];
  const repeats = second.slots.every((slot, index) => {
    const before = first.slots[index];
    if (before?.key !== slot.key) return false;
    if (Object.is(before.value, slot.value)) return true;
    const shift = Number(slot.value) - Number(before.value);
    times.push({ shift, ...slot });
    return shift >= leastShift && cycles % shift === 0 && before.holder === slot.holder;
  });
  if (!repeats) return undefined;
  const logs = Array.from(
    second.logs,
    ([log, length]) => [log, length - (first.logs.get(log) ?? 0)] as const,
  );
  const records = logs.reduce((sum, [, entries]) => sum + entries, 0);
  return { cycles, times, logs, steps: second.steps - first.steps, records };
}

/** How many more windows the limits allow. It need not be a whole number. */
export function windowsWithin(most: Tallies, used: Tallies, { steps, records }: Repeat): number {
  return Math.min(
    (most.steps - used.steps) / (steps || 1),
    (most.records - used.records) / (records || 1),
  );
}

/** Leaves the state and the logs as `count` more windows would. The steps are not counted. */
export function skipWindows({ cycles, times, logs }: Repeat, count: number): void {
  for (const { holder, key, shift } of times) holder[key] = Number(holder[key]) + count * shift;
  for (const [log, entries] of logs) log.repeat(entries, cycles, count);
}
