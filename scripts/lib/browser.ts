import { existsSync } from 'node:fs';
import path from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import which from 'which';
import { ROOT, run } from './script';

const COMMANDS = [
  'chromium',
  'google-chrome',
  'google-chrome-stable',
  'chromium-browser',
  'chrome',
];

/** The tests talk to loopback only, so the browser's own traffic is turned off. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function findBrowser(): string | undefined {
  const { EPWM_BROWSER, PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (EPWM_BROWSER) return EPWM_BROWSER;
  return [
    ...COMMANDS.map((command) => which.sync(command, { nothrow: true }) ?? ''),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...[PROGRAMFILES, LOCALAPPDATA].map((folder) =>
      folder ? path.join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe') : '',
    ),
    chromium.executablePath(),
  ].find((candidate) => existsSync(candidate));
}

/** Debian's package brings the libraries and fonts that a bare container lacks. Ubuntu has none. */
function canInstallDebianPackage(): boolean {
  return (
    process.getuid?.() === 0 && existsSync('/etc/debian_version') && !existsSync('/etc/lsb-release')
  );
}

function installBrowser(): void {
  if (canInstallDebianPackage()) {
    console.log('No Chrome or Chromium was found. Installing the package "chromium" with apt.');
    run('apt-get', ['update']);
    run('apt-get', ['install', '--yes', '--no-install-recommends', 'chromium']);
  } else {
    console.log("No Chrome or Chromium was found. Installing Playwright's Chromium.");
    const playwright = path.join(ROOT, 'node_modules', 'playwright-core', 'cli.js');
    run(process.execPath, [playwright, 'install', '--no-shell', 'chromium']);
  }
}

/** The path of a Chrome or Chromium, which is installed if there is none. */
export function ensureBrowser(): string {
  if (!findBrowser()) installBrowser();
  const browser = findBrowser();
  if (!browser) throw new Error('No browser could be installed. Set EPWM_BROWSER to a Chrome.');
  return browser;
}

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: ensureBrowser(), args: FLAGS });
}
