import { setFlagsFromString } from 'node:v8';
import { runCommandLine } from './program';
import { processTerminal } from './terminal';

// A command is over in a second or two. With its usual inlining, V8 optimises for longer than that.
setFlagsFromString('--max-inlined-bytecode-size-cumulative=60');

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

process.exitCode = runCommandLine(process.argv.slice(2), processTerminal());
