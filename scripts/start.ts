// Opens the extension on examples/: in the user's VS Code if there is one, else in code-server.
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import which from 'which';
import { buildBundles } from './lib/bundles';
import { installVsix, startCodeServer } from './lib/code-server';
import { packageExtension } from './lib/extension';
import { ROOT, run, script } from './lib/script';

const EXAMPLES = path.join(ROOT, 'examples');

async function startDesktop(code: string): Promise<void> {
  await buildBundles(path.join(ROOT, 'dist'));
  run(code, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, EXAMPLES]);
}

async function startInBrowser(): Promise<void> {
  console.log('There is no "code" on the PATH, so VS Code will run in your browser.');
  const dataDirectory = mkdtempSync(path.join(tmpdir(), 'epwm-studio-'));
  const options = { dataDirectory, password: randomBytes(12).toString('hex') };
  try {
    const vsix = path.join(dataDirectory, 'extension.vsix');
    await packageExtension(vsix);
    installVsix(vsix, options);
    const server = await startCodeServer(options);
    console.log(`\nOpen      ${server.urlOf(EXAMPLES)}\nPassword  ${options.password}`);
    console.log('\nOpen a C file, then run "ePWM: Show Waveform". Ctrl+C stops the server.');
    await new Promise((resolve) => {
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
    });
    await server.stop();
  } finally {
    rmSync(dataDirectory, { recursive: true, force: true, maxRetries: 5 });
  }
}

script(() => {
  const code = which.sync('code', { nothrow: true });
  return code ? startDesktop(code) : startInBrowser();
});
