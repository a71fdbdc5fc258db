import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { launchBrowser } from '../../../scripts/lib/browser';
import { ROOT } from '../../../scripts/lib/script';
import type { Server } from '../../../scripts/lib/server';
import { withLag } from './lag';

const TIMEOUT_MS = 60_000;

export interface WorkspaceOptions {
  /** A folder of this repository, such as `examples`, that the workspace starts as a copy of. */
  readonly copyOf?: string;
  /** The text of further files, by their paths in the workspace. */
  readonly files?: Readonly<Record<string, string>>;
  readonly viewport?: { readonly width: number; readonly height: number };
}

/** A browser's page that shows a workspace of its own. */
export interface EditorWindow {
  readonly page: Page;
  readonly folder: string;
  readonly close: () => Promise<void>;
}

export function writeFile(file: string, text: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** Makes the workspace, has `serve` start an editor, and waits until the selector `ready` shows. */
export async function openWindow(
  options: WorkspaceOptions,
  ready: string,
  serve: (scratch: string) => Promise<Server>,
): Promise<EditorWindow> {
  const scratch = mkdtempSync(path.join(tmpdir(), 'epwm-browser-'));
  const folder = path.join(scratch, 'firmware');
  mkdirSync(folder);
  if (options.copyOf) cpSync(path.resolve(ROOT, options.copyOf), folder, { recursive: true });
  for (const [name, text] of Object.entries(options.files ?? {})) {
    writeFile(path.join(folder, name), text);
  }
  const lag = Number(process.env.EPWM_LAG ?? 0);
  const server = lag > 0 ? await withLag(await serve(scratch), lag) : await serve(scratch);
  const browser = await launchBrowser();
  const close = async (): Promise<void> => {
    await browser.close();
    await server.stop();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const context = await browser.newContext({
      viewport: options.viewport ?? { width: 1440, height: 900 },
    });
    context.setDefaultTimeout(TIMEOUT_MS);
    const page = await context.newPage();
    await page.goto(server.urlOf(folder));
    await page.locator(ready).waitFor();
    return { page, folder, close };
  } catch (error) {
    await close();
    throw error;
  }
}
