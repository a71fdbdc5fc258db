import { distance } from 'fastest-levenshtein';
import type { Analysis } from '../analysis/types';
import { formatFrequency, formatTime } from '../chip/units';

/** "a", "a and b", "a, b and c". */
export function listOf(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

/** "a is" or "a and b are". */
export function listWith(items: readonly string[], singular: string, plural: string): string {
  return `${listOf(items)} ${items.length > 1 ? plural : singular}`;
}

export function timeOf(cycles: number, { sysclkHz }: Analysis): string {
  return formatTime(cycles / sysclkHz.value);
}

/** Ends each message that gives a time or a frequency. */
export function clockNote({ sysclkHz }: Analysis): string {
  if (sysclkHz.basis !== 'assumed') return '';
  return ` This takes SYSCLK to be ${formatFrequency(sysclkHz.value)}: set epwm.sysclkMHz if it is not.`;
}

export const DEVICE_NOTE = 'The part is only assumed: set epwm.device.';

/** The candidates that are nearest, if they are near enough to be what was meant. */
export function nearest(name: string, candidates: readonly string[], most: number): string[] {
  const distances = candidates.map((other) =>
    Math.abs(name.length - other.length) > most
      ? Infinity
      : distance(name.toUpperCase(), other.toUpperCase()),
  );
  const least = Math.min(...distances, most);
  return candidates.filter((_, index) => distances[index] === least);
}
