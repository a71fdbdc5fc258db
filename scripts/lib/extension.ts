import { cp, mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createVSIX, listFiles, PackageManager } from '@vscode/vsce';
import manifest from '../../package.json';
import { buildBundles } from './bundles';
import { ROOT } from './script';

const MAX_VSIX_BYTES = 1_000_000;

/** Fills a folder with what .vscodeignore lets through and a fresh build, leaving dist/ alone. */
export async function stageExtension(directory: string): Promise<void> {
  const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
  for (const file of [...files.filter((name) => !name.startsWith('dist/')), '.vscodeignore']) {
    await cp(path.join(ROOT, file), path.join(directory, file));
  }
  await buildBundles(path.join(directory, 'dist'));
}

export async function packageExtension(vsix: string): Promise<void> {
  const stage = await mkdtemp(path.join(tmpdir(), 'epwm-package-'));
  try {
    await stageExtension(stage);
    await createVSIX({
      cwd: stage,
      packagePath: vsix,
      dependencies: false,
      allowMissingRepository: true,
      // The README's links and pictures can only be made absolute against a repository.
      rewriteRelativeLinks: 'repository' in manifest,
    });
  } finally {
    await rm(stage, { recursive: true, force: true });
  }
  const { size } = await stat(vsix);
  if (size > MAX_VSIX_BYTES) {
    throw new Error(`${vsix} has ${size} bytes, and the limit is ${MAX_VSIX_BYTES}.`);
  }
}
