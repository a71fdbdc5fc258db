import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { bundleForNode } from '../bundle';
import type { Row, Stage } from '../row';

export async function probeRows(
  { scratch }: Stage,
  group: 'simulator' | 'scaling',
): Promise<Row[]> {
  const probe = path.join(scratch, 'probe.js');
  await bundleForNode('bench/probe/main.ts', probe);
  const words = ['--expose-gc', probe, group, scratch];
  return JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' })) as Row[];
}
