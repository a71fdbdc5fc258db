import { setFlagsFromString } from 'node:v8';
import { loadBundle } from './code-cache';

const { runCommandLine, processTerminal } = loadBundle(__dirname).commandLine;

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
const terminal = processTerminal();

// A command is over in a second or two, and with its usual inlining V8 optimises for longer than
// that. This comes last, since V8 takes no code cache once a flag has changed.
setFlagsFromString('--max-inlined-bytecode-size-cumulative=60');

process.exitCode = runCommandLine(process.argv.slice(2), terminal);
