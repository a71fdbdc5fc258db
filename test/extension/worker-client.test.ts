import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { type Submission, WorkerClient } from '../../src/extension/worker/client';
import type { Job } from '../../src/extension/worker/protocol';

describe('WorkerClient', () => {
  const onLost = vi.fn();
  let client: WorkerClient;

  beforeEach(() => {
    onLost.mockClear();
    client = new WorkerClient(path.join(__dirname, 'echo-worker.mjs'), onLost);
  });
  afterEach(() => client.dispose());

  const jobNamed = (name: string) => ({ changes: [], question: { name } }) as unknown as Job;
  const submit = (name: string, options: Partial<Submission> = {}) =>
    client.submit({ prepare: () => jobNamed(name), ...options });

  it('answers in order, with background jobs last', async () => {
    const answers: unknown[] = [];
    const tickets = [submit('a'), submit('b', { background: true }), submit('c'), submit('d')];
    await Promise.all(tickets.map(async ({ result }) => answers.push(await result)));
    expect(answers).toEqual(['a', 'c', 'd', 'b']);
  });

  it('never sends a job that is cancelled while it waits', async () => {
    const prepare = vi.fn(() => jobNamed('b'));
    submit('a');
    const waiting = submit('b', { prepare });
    waiting.cancel();
    expect(await submit('c').result).toBe('c');
    expect(await waiting.result).toBeUndefined();
    expect(prepare).not.toHaveBeenCalled();
  });

  it('stops a busy job through the flag, and clears the flag for the next', async () => {
    const thread = await submit('thread').result;
    const busy = submit('untilCancelled', { onProgress: () => busy.cancel() });
    expect(await busy.result).toBeUndefined();
    expect(await submit('isCancelled').result).toBe(false);
    expect(await submit('thread').result).toBe(thread);
  });

  it('replaces a thread that ignores the flag', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const stuck = submit('forever', { onProgress: () => stuck.cancel() });
    await stuck.result;
    vi.runOnlyPendingTimers().useRealTimers();
    expect(await submit('next').result).toBe('next');
    expect(onLost).toHaveBeenCalledOnce();
  });

  it("rejects with a handler's error, and keeps the thread", async () => {
    await expect(submit('fail').result).rejects.toThrow('No such luck.');
    expect(await submit('next').result).toBe('next');
    expect(onLost).not.toHaveBeenCalled();
  });

  it.each([
    ['exit', 'The analysis thread stopped: exit code 3'],
    ['hoard', 'memory limit of 512 MiB'],
  ])('fails only the job that ends the thread: %s', async (name, message) => {
    const fatal = submit(name);
    const next = submit('next');
    await expect(fatal.result).rejects.toThrow(message);
    expect(await next.result).toBe('next');
    expect(onLost).toHaveBeenCalledOnce();
  });

  it('settles every job when it is disposed of', async () => {
    const tickets = [submit('forever'), submit('waiting')];
    client.dispose();
    expect(await Promise.all(tickets.map(({ result }) => result))).toEqual([undefined, undefined]);
  });
});
