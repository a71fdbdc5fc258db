import type { Waveform } from '../analysis/waveform/types';
import { channelsOf, momentsOf, type State } from './channels';

/** A row for each moment at which a signal changes. No text from the user's code goes into it. */
export function toCsv(waveform: Waveform): string {
  const channels = channelsOf(waveform);
  const states = channels.map((): State => 'x');
  const rows = [['cycle', 'seconds', ...channels.map(({ name }) => name)].join(',')];
  for (const { cycle, picoseconds, changes } of momentsOf(channels, waveform)) {
    for (const [index, state] of changes) states[index] = state;
    rows.push(`${cycle},${picoseconds / 1e12},${states.join(',')}`);
  }
  return `${rows.join('\n')}\n`;
}
