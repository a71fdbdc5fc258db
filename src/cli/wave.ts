import { simulateScenario } from '../analysis/waveform/simulate-scenario';
import type { Waveform } from '../analysis/waveform/types';
import { toCsv } from '../export/csv';
import { toVcd } from '../export/vcd';
import { caveatsOf } from '../analysis/waveform/caveats';
import { Analyser, headline, targetJson } from './analyser';
import { scenarioOf, type ScenarioFlags } from './scenario-flags';
import type { CommonFlags } from './settings';
import type { Terminal } from './terminal';
import { waveJson } from './wave-json';
import { waveText } from './wave-text';

export function wave(path: string, flags: CommonFlags & ScenarioFlags, terminal: Terminal): number {
  const { analysis, workspace, settings } = new Analyser(flags, terminal).analyseModules(path);
  const waveform: Waveform = simulateScenario(
    workspace,
    analysis,
    settings,
    scenarioOf(flags, analysis),
    {
      report: (fraction) => terminal.progress('simulated', fraction),
    },
  );
  if (flags.format === 'text') {
    terminal.print(headline(analysis) + waveText(waveform));
    return 0;
  }
  for (const caveat of caveatsOf(waveform)) terminal.warn(caveat);
  if (flags.format === 'json') {
    terminal.print(`${JSON.stringify({ ...targetJson(analysis), ...waveJson(waveform) })}\n`);
  } else terminal.print(flags.format === 'vcd' ? toVcd(waveform) : toCsv(waveform));
  return 0;
}
