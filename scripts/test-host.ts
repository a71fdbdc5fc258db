// Runs test/host inside an extension host: npm run test:host -- [--desktop] [--grep PATTERN]
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { format, parseArgs } from 'node:util';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { launchBrowser } from './lib/browser';
import { startCodeServer } from './lib/code-server';
import { stageExtension } from './lib/extension';
import { ROOT, script } from './lib/script';

const TIMEOUT_MS = 15 * 60_000;

/** What code-server logs as it starts, and because it has no native modules and no gallery. */
const NOISE = /spdlog|native-watchdog|vsda|builtin extensions|^Creati|connection token/;

// Inside the checkout, so that the suite finds Mocha in node_modules.
const extensionDevelopmentPath = path.join(ROOT, 'out', 'host');
const extensionTestsPath = path.join(extensionDevelopmentPath, 'test', 'suite.js');

async function buildSuite(): Promise<void> {
  rmSync(extensionDevelopmentPath, { recursive: true, force: true });
  await stageExtension(extensionDevelopmentPath);
  await build({
    absWorkingDir: ROOT,
    entryPoints: ['test/host/suite.ts', 'test/host/*.test.ts'],
    outdir: path.dirname(extensionTestsPath),
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
}

async function runInDesktop(workspace: string, dataDirectory: string): Promise<number> {
  return runTests({
    version: process.env.VSCODE_VERSION,
    extensionDevelopmentPath,
    extensionTestsPath,
    launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${dataDirectory}`],
  });
}

async function runInCodeServer(workspace: string, dataDirectory: string): Promise<number> {
  const browser = await launchBrowser();
  const server = await startCodeServer({ dataDirectory });
  try {
    const page = await browser.newPage();
    // The workbench reports a test run through these two globals.
    await page.exposeFunction('codeAutomationLog', (_type: string, args: unknown[]) => {
      const line = format(...args);
      if (!NOISE.test(line)) console.log(line);
    });
    return await new Promise<number>((resolve, reject) => {
      setTimeout(() => reject(new Error('The in-host tests timed out.')), TIMEOUT_MS).unref();
      const url = server.urlOf(workspace, { extensionDevelopmentPath, extensionTestsPath });
      page
        .exposeFunction('codeAutomationExit', resolve)
        .then(() => page.goto(url, { timeout: TIMEOUT_MS }))
        .catch(reject);
    });
  } finally {
    await browser.close();
    await server.stop();
  }
}

script(async () => {
  const { values } = parseArgs({
    options: { desktop: { type: 'boolean' }, grep: { type: 'string', default: '' } },
  });
  process.env.EPWM_TEST_GREP = values.grep;
  await buildSuite();
  const scratch = realpathSync.native(mkdtempSync(path.join(tmpdir(), 'epwm-')));
  try {
    const workspace = path.join(scratch, 'workspace');
    mkdirSync(workspace);
    const launch = values.desktop ? runInDesktop : runInCodeServer;
    const status = await launch(workspace, path.join(scratch, 'data'));
    if (status !== 0) throw new Error('The in-host tests failed.');
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
});
