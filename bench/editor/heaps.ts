// Node has no call that weighs a worker's heap from outside, so this asks the thread's inspector.
import { Session } from 'node:inspector/promises';
import { setTimeout as sleep } from 'node:timers/promises';

const ATTACH_MILLISECONDS = 200;

/** The engine's objects and the array buffers. Both are counted for each thread apart. */
const WEIGH = {
  expression: 'process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers',
};

interface Evaluated {
  readonly result: { readonly value: number };
}

type Post = (method: string, parameters?: object) => Promise<unknown>;

async function weigh(post: Post): Promise<number> {
  // Array buffers are freed one collection late.
  await post('HeapProfiler.collectGarbage');
  await post('HeapProfiler.collectGarbage');
  return ((await post('Runtime.evaluate', WEIGH)) as Evaluated).result.value;
}

function toWorker(session: Session, sessionId: string): Post {
  return (method, params) =>
    new Promise((resolve, reject) => {
      session.once('NodeWorker.receivedMessageFromWorker', (event) =>
        resolve((JSON.parse(event.params.message) as { result: unknown }).result),
      );
      const message = JSON.stringify({ id: 1, method, params });
      session.post('NodeWorker.sendMessageToWorker', { sessionId, message }).catch(reject);
    });
}

/** What this thread and each of its workers hold after a full collection. */
export async function bytesOfAllThreads(): Promise<number[]> {
  const session = new Session();
  const threads: Post[] = [(method, parameters) => session.post(method, parameters)];
  session.connect();
  try {
    session.on('NodeWorker.attachedToWorker', ({ params }) => {
      threads.push(toWorker(session, params.sessionId));
    });
    await session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
    await sleep(ATTACH_MILLISECONDS);
    const bytes: number[] = [];
    for (const post of threads) bytes.push(await weigh(post));
    return bytes;
  } finally {
    session.disconnect();
  }
}
