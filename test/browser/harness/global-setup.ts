import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ensureBrowser } from '../../../scripts/lib/browser';
import { installPackagedExtension } from './install';

/** Packages and installs the extension once for all test files. */
export default async function setup(): Promise<() => void> {
  ensureBrowser();
  const directory = mkdtempSync(path.join(tmpdir(), 'epwm-installed-'));
  const remove = (): void => rmSync(directory, { recursive: true, force: true });
  try {
    process.env.EPWM_TEST_EXTENSIONS = await installPackagedExtension(directory);
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
