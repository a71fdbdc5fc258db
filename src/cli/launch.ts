// dist/cli.js. Compiling the command line takes a quarter of a short run, so the build keeps V8's
// bytecode for it. Another version of Node rejects that, and compiles as usual.
import { existsSync, readFileSync } from 'node:fs';
import { wrap } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

type ModuleBody = (...scope: unknown[]) => void;

const filename = join(__dirname, 'cli-main.js');

export const cacheFile = join(__dirname, 'cli-main.cache');

export const script = new Script(wrap(readFileSync(filename, 'utf8')), {
  filename,
  cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined,
});

(script.runInThisContext() as ModuleBody)({}, require, {}, filename, __dirname);
