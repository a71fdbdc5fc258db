// npm run package -- [--out FILE.vsix]
import path from 'node:path';
import { parseArgs } from 'node:util';
import { name, version } from '../package.json';
import { packageExtension } from './lib/extension';
import { ROOT, script } from './lib/script';

script(async () => {
  const { values } = parseArgs({ options: { out: { type: 'string' } } });
  await packageExtension(path.resolve(ROOT, values.out ?? `${name}-${version}.vsix`));
});
