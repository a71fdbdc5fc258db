import path from 'node:path';
import spawn from 'cross-spawn';

export const ROOT = path.resolve(__dirname, '..', '..');

/** Runs a program to its end with its output shown, and throws if it fails. */
export function run(command: string, args: readonly string[], cwd = ROOT): void {
  const { status, error } = spawn.sync(command, args, { cwd, stdio: 'inherit' });
  if (status !== 0) {
    throw new Error(`"${[command, ...args].join(' ')}" failed: ${error?.message ?? status}`);
  }
}

/** Runs the body of a script, and turns a failure into its message and exit status 1. */
export function script(body: () => Promise<void>): void {
  body().catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  });
}
