// A worker that speaks the protocol, and misbehaves on request.
import process from 'node:process';
import { parentPort, threadId, workerData } from 'node:worker_threads';

const started = () => parentPort.postMessage({ kind: 'progress', fraction: 0.5 });

const behaviours = {
  thread: () => threadId,
  untilCancelled() {
    started();
    while (Atomics.load(workerData.cancelFlag, 0) === 0);
    return 'stopped';
  },
  isCancelled: () => Atomics.load(workerData.cancelFlag, 0) !== 0,
  forever() {
    started();
    for (;;);
  },
  exit: () => process.exit(3),
  hoard() {
    for (const heap = []; ;) heap.push(new Array(100_000).fill(0.5));
  },
};

parentPort.on('message', ({ question: { name } }) => {
  if (name === 'fail') parentPort.postMessage({ kind: 'error', message: 'No such luck.' });
  else parentPort.postMessage({ kind: 'result', value: behaviours[name]?.() ?? name });
});
