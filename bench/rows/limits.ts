// What it costs to pass a limit: a whole process of the production command line for each input.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { PAST_LIMITS, type PastLimit } from '../firmware/past-limits';
import { MAIN, writeFiles } from '../firmware/project';
import { mebibytes, milliseconds } from '../quantities';
import type { Row, Stage } from '../row';
import { median } from '../timing';

const RUNS = 3;
const PEAK_FILE = 'peak.txt';
const PEAK_PROBE = `process.on('exit', () =>
  require('node:fs').writeFileSync('${PEAK_FILE}', String(process.resourceUsage().maxRSS * 1024)));`;

interface Cost {
  /** Milliseconds until the message, and until the process has ended. */
  readonly told: number;
  readonly ended: number;
  readonly peakBytes: number;
}

async function runOnce(dist: string, folder: string, input: PastLimit): Promise<Cost> {
  const [verb = 'lint', ...flags] = input.command ?? [];
  const words = ['--require', './peak.js', path.join(dist, 'cli.js'), verb, MAIN, ...flags];
  const start = performance.now();
  const child = spawn(process.execPath, words, { cwd: folder });
  let told: number | undefined;
  const listen = (chunk: Buffer): void => {
    if (told === undefined && input.names.test(String(chunk))) told = performance.now() - start;
  };
  child.stdout.on('data', listen);
  child.stderr.on('data', listen);
  await once(child, 'close');
  const ended = performance.now() - start;
  assert.ok(told !== undefined, `${input.what}: no message says ${input.names}.`);
  return { told, ended, peakBytes: Number(readFileSync(path.join(folder, PEAK_FILE), 'utf8')) };
}

async function costOf(dist: string, folder: string, input: PastLimit): Promise<Cost> {
  writeFiles(folder, { ...input.files(), 'peak.js': PEAK_PROBE });
  const runs: Cost[] = [];
  while (runs.length < RUNS) runs.push(await runOnce(dist, folder, input));
  return {
    told: median(runs.map(({ told }) => told)),
    ended: median(runs.map(({ ended }) => ended)),
    peakBytes: Math.max(...runs.map(({ peakBytes }) => peakBytes)),
  };
}

export async function limitRows({ dist, scratch }: Stage): Promise<Row[]> {
  const costs: (Cost & PastLimit)[] = [];
  for (const [index, input] of PAST_LIMITS.entries()) {
    const cost = await costOf(dist, path.join(scratch, `limit${index}`), input);
    const { told, ended, peakBytes } = cost;
    console.error(
      `  ${input.what}: told after ${milliseconds(told)}, ended after ${milliseconds(ended)}, ${mebibytes(peakBytes)}`,
    );
    costs.push({ ...input, ...cost });
  }
  const worst = (key: keyof Cost): Cost & PastLimit =>
    costs.reduce((left, right) => (right[key] > left[key] ? right : left));
  const ofAll = `worst of ${costs.length} inputs`;
  return [
    {
      what: `Past a limit: time until the message, ${ofAll}`,
      measured: worst('told').what,
      figure: worst('told').told / 1000,
      unit: 's',
      bar: { atMost: 2 },
    },
    {
      what: `Past a limit: peak memory of the process, ${ofAll}`,
      measured: worst('peakBytes').what,
      figure: worst('peakBytes').peakBytes / 2 ** 20,
      unit: 'MiB',
      bar: { atMost: 512 },
    },
  ];
}
