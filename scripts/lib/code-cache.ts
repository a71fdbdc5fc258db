import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { codeCacheIn, loadBundle } from '../../src/cli/code-cache';
import { ROOT } from './script';

/** V8 compiles a function at its first call, so the cache holds what these examples come to. */
const EXAMPLES = ['tutorial/main.c', 'driverlib/main.c', 'sysconfig/main.c', 'sine-inverter.c'];

/** V8 knows a cache's source only by its length, so none may outlive its bundle. */
export function removeCodeCaches(directory: string): void {
  for (const name of readdirSync(directory)) {
    if (/^commands\..*\.cache$/.test(name)) rmSync(path.join(directory, name));
  }
}

export function writeCodeCache(directory: string): void {
  const { commandLine, script } = loadBundle(directory);
  const nothing = (): void => undefined;
  const terminal = { print: nothing, warn: nothing, progress: nothing };
  for (const example of EXAMPLES) {
    for (const verb of ['wave', 'lint'])
      commandLine.runCommandLine([verb, path.join(ROOT, 'examples', example)], terminal);
  }
  writeFileSync(codeCacheIn(directory), script.createCachedData());
}
