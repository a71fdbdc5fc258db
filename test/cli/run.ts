import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { runCommandLine } from '../../src/cli/program';

/** A folder of these files, which is removed after the test. Gives the path of a name in it. */
export function folderOf(files: Record<string, string | Uint8Array>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'epwm-cli-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = '') => join(folder, name);
}

export function fileOf(source: string) {
  return folderOf({ 'pwm.c': source })('pwm.c');
}

export function epwm(...words: string[]) {
  const result = { status: 0, output: '', errors: '', progress: [] as string[] };
  result.status = runCommandLine(words, {
    print: (text) => (result.output += text),
    warn: (text) => (result.errors += `${text}\n`),
    progress: (label) => result.progress.push(label),
  });
  return result;
}

export function epwmJson(...words: string[]) {
  return JSON.parse(epwm(...words, '--format', 'json').output);
}
