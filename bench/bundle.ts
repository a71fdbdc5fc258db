import { build } from 'esbuild';
import { NODE } from '../scripts/lib/bundles';
import { ROOT } from '../scripts/lib/script';

/** With the options of the product's own bundles. */
export async function bundleForNode(entry: string, outfile: string): Promise<void> {
  await build({
    ...NODE,
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outfile,
    external: ['vscode'],
    bundle: true,
    minify: true,
  });
}
