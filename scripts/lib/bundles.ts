import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { removeCodeCaches, writeCodeCache } from './code-cache';
import { thirdPartyNotices } from './notices';
import { ROOT } from './script';

// VS Code 1.76 has Node 16 and Chromium 102. Packages' ES modules come first because the UMD
// build of jsonc-parser hides its imports from the bundler.
export const NODE: BuildOptions = {
  platform: 'node',
  target: 'node16',
  mainFields: ['module', 'main'],
};

const BUNDLES: Readonly<Record<string, BuildOptions & { entryPoints: [string] }>> = {
  extension: { ...NODE, entryPoints: ['src/extension/main.ts'], external: ['vscode'] },
  worker: { ...NODE, entryPoints: ['src/extension/worker/main.ts'] },
  cli: { ...NODE, entryPoints: ['src/cli/main.ts'], banner: { js: '#!/usr/bin/env node' } },
  commands: { ...NODE, entryPoints: ['src/cli/bundle.ts'] },
  webview: { platform: 'browser', target: 'chrome102', entryPoints: ['webview/main.ts'] },
};

/** Code that may run for long, and so belongs in the worker and never in the extension host. */
const ANALYSIS =
  /^src\/(c\/(?!source\.ts)|interpreter\/|firmware\/|sim\/|analysis\/analyse|project\/workspace)/;

export interface BundleOptions {
  /** All of them by default. */
  readonly names?: readonly string[];
  /** Not minified, and with source maps. */
  readonly debug?: boolean;
}

/** Returns the files that went into the bundle, relative to the root. */
async function buildOne(name: string, directory: string, debug: boolean): Promise<string[]> {
  const options = BUNDLES[name];
  if (!options) {
    throw new Error(
      `There is no bundle "${name}". Choose from ${Object.keys(BUNDLES).join(', ')}.`,
    );
  }
  const { metafile } = await build({
    ...options,
    absWorkingDir: ROOT,
    outfile: path.join(directory, `${name}.js`),
    bundle: true,
    minify: !debug,
    sourcemap: debug,
    metafile: true,
    legalComments: 'none',
    logLevel: 'silent',
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  const misplaced = name === 'extension' ? inputs.filter((input) => ANALYSIS.test(input)) : [];
  if (misplaced.length > 0) {
    throw new Error(`The extension host must not load the analysis: ${misplaced.join(', ')}`);
  }
  return inputs;
}

export async function buildBundles(directory: string, options: BundleOptions = {}): Promise<void> {
  const { names: asked = Object.keys(BUNDLES), debug = false } = options;
  // `cli` only loads `commands`.
  const names = [...new Set(asked.includes('cli') ? [...asked, 'commands'] : asked)];
  const hasCommands = names.includes('commands');
  await mkdir(directory, { recursive: true });
  if (hasCommands) removeCodeCaches(directory);
  const inputs = await Promise.all(names.map((name) => buildOne(name, directory, debug)));
  if (hasCommands && !debug) writeCodeCache(directory);
  await writeFile(
    path.join(directory, 'third-party-notices.txt'),
    thirdPartyNotices(inputs.flat()),
  );
}
