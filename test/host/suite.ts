import { readdirSync } from 'node:fs';
import path from 'node:path';
import Mocha from 'mocha';

/** The extension host calls this, under either launcher of scripts/test-host.ts. */
export async function run(): Promise<void> {
  const mocha = new Mocha({
    timeout: 120_000,
    slow: 120_000,
    grep: process.env.EPWM_TEST_GREP,
    failZero: true,
    forbidPending: true,
  });
  for (const name of readdirSync(__dirname).filter((file) => file.endsWith('.test.js'))) {
    mocha.addFile(path.join(__dirname, name));
  }
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} in-host tests failed.`);
}
