// What the bundle of the command line exports. `main.ts` loads it by way of `code-cache.ts`.
export { runCommandLine } from './program';
export { processTerminal } from './terminal';
