// Loads the command line with the bytecode that the build has kept, which saves compiling it at
// each start. Any other Node than that of the build finds no cache, and compiles as usual.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';
import type * as Bundle from './bundle';

export interface LoadedBundle {
  readonly commandLine: typeof Bundle;
  readonly script: Script;
}

export function codeCacheIn(directory: string): string {
  return path.join(
    directory,
    `commands.${process.version}-${process.platform}-${process.arch}.cache`,
  );
}

export function loadBundle(directory: string): LoadedBundle {
  const filename = path.join(directory, 'commands.js');
  const cache = codeCacheIn(directory);
  const script = new Script(`(function (require, module) {${readFileSync(filename, 'utf8')}\n})`, {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const module = { exports: {} };
  const load = script.runInThisContext() as (require: NodeJS.Require, module: object) => void;
  load(createRequire(filename), module);
  return { commandLine: module.exports as typeof Bundle, script };
}
