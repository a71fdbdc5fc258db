import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './script';

/** V8 compiles a function at its first call, so the cache is taken after a typical run. */
const RUN_AND_SAVE = `
  const { script, cacheFile } = require(process.argv[1]);
  require('node:fs').writeFileSync(cacheFile, script.createCachedData());`;

/** V8 tells one source from another only by its length, so an old cache must go before a build. */
export function removeCodeCache(directory: string): void {
  rmSync(path.join(directory, 'cli-main.cache'), { force: true });
}

/** For src/cli/launch.ts, which also works without it. */
export function writeCodeCache(directory: string): void {
  const command = ['lint', path.join(ROOT, 'examples', 'sine-inverter.c')];
  spawnSync(process.execPath, ['-e', RUN_AND_SAVE, path.join(directory, 'cli.js'), ...command]);
}
