import { existsSync, readFileSync } from 'node:fs';
import { cp, mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createVSIX, listFiles, PackageManager } from '@vscode/vsce';
import manifest from '../../package.json';
import { buildBundles } from './bundles';
import { ROOT } from './script';

const MAX_VSIX_BYTES = 1_000_000;

/** With one, vsce points the README's links and pictures there. */
const HAS_REPOSITORY = 'repository' in manifest;

/** Fills a folder with what .vscodeignore lets through and a fresh build, leaving dist/ alone. */
export async function stageExtension(directory: string): Promise<void> {
  const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
  for (const file of [...files.filter((name) => !name.startsWith('dist/')), '.vscodeignore']) {
    await cp(path.join(ROOT, file), path.join(directory, file));
  }
  await buildBundles(path.join(directory, 'dist'), { names: ['extension', 'worker', 'webview'] });
}

/** An extension's page shows no picture by a relative path, so each is put into the text. */
async function embedPictures(readme: string): Promise<void> {
  const text = await readFile(readme, 'utf8');
  const embedded = text.replace(/(?<=!\[[^\]]*\]\()[\w./-]+\.png(?=\))/g, (picture) => {
    const file = path.join(ROOT, picture);
    if (existsSync(file)) return `data:image/png;base64,${readFileSync(file, 'base64')}`;
    console.warn(`README.md shows ${picture}, which does not exist.`);
    return picture;
  });
  await writeFile(readme, embedded);
}

export async function packageExtension(vsix: string): Promise<void> {
  const stage = await mkdtemp(path.join(tmpdir(), 'epwm-package-'));
  try {
    await stageExtension(stage);
    if (!HAS_REPOSITORY) await embedPictures(path.join(stage, 'README.md'));
    await createVSIX({
      cwd: stage,
      packagePath: vsix,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: HAS_REPOSITORY,
    });
  } finally {
    await rm(stage, { recursive: true, force: true });
  }
  const { size } = await stat(vsix);
  if (size > MAX_VSIX_BYTES) {
    throw new Error(`${vsix} has ${size} bytes, and the limit is ${MAX_VSIX_BYTES}.`);
  }
}
