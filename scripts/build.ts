// npm run build -- [--out FOLDER] [--debug] [extension|worker|cli|webview]...
import path from 'node:path';
import { parseArgs } from 'node:util';
import { buildBundles } from './lib/bundles';
import { ROOT, script } from './lib/script';

script(async () => {
  const { values, positionals } = parseArgs({
    options: { out: { type: 'string' }, debug: { type: 'boolean' } },
    allowPositionals: true,
  });
  await buildBundles(path.resolve(ROOT, values.out ?? 'dist'), {
    names: positionals.length > 0 ? positionals : undefined,
    debug: values.debug,
  });
});
