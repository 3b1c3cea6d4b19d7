import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { MessageChannel } from 'node:worker_threads';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { InputError } from '../net/input-error.ts';
import { kanban } from '../testing/families.ts';
import { net } from '../testing/nets.ts';
import { Engine } from './engine.ts';
import { preloadJob } from './run-job.ts';
import { serveJobs } from './serve.ts';

let engine: Engine;
let threads: { ended: boolean; calls: number; fail?: (error: Error) => void }[];

/** Its workers live in this thread. A `deaf` one never answers. */
function start({ cores = 1, deaf = false } = {}) {
  threads = [];
  engine = new Engine(() => {
    const { port1, port2 } = new MessageChannel();
    const thread = { ended: false, calls: 0, fail: undefined };
    threads.push(thread);
    port2.on('message', () => thread.calls++);
    if (!deaf) serveJobs(nodeEndpoint(port2));
    const terminate = () => {
      thread.ended = true;
      port1.close();
    };
    return { endpoint: nodeEndpoint(port1), terminate, onFailure: (listener) => (thread.fail = listener) };
  }, cores);
}

// On a busy machine, loading the code would make the first job a long one, whose worker is not kept.
beforeAll(() => Promise.all([preloadJob('check'), preloadJob('states')]), 60_000);
afterEach(() => engine.dispose());

test('answers come in the order of the questions, and a worker is used again', async () => {
  start();
  const subject = net('pl a (1); tr t a -> b');
  const answers = await engine.check(subject, ['reach b = 2', 'deadlock']);
  expect(answers.map(({ result }) => result.answer)).toEqual(['no', 'yes']);
  expect(await engine.run('states', { net: subject })).toMatchObject({ output: { states: 2 } });
  expect(threads).toHaveLength(1);
});

test('of two idle workers, a job gets the one that has its code', async () => {
  start();
  const subject = net('pl a (1); tr t a -> b');
  const jobs = [() => engine.check(subject, ['deadlock']), () => engine.run('states', { net: subject })];
  await Promise.all(jobs.map((job) => job()));
  for (const job of [...jobs, ...jobs]) await job();
  expect(threads.map(({ calls }) => calls)).toEqual([3, 3]);
});

test('bad input crosses from the worker with its location', async () => {
  start();
  const error = await engine.check(net('pl a'), ['reach b = 1']).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.location.column).toBe(7);
});

test('a cancel ends a job that has reported progress', async () => {
  start();
  const controller = new AbortController();
  const ending = await engine.run(
    'states',
    { net: kanban(30), method: 'explore' },
    { signal: controller.signal, onProgress: () => controller.abort() },
  );
  expect(ending).toMatchObject({ cause: 'cancelled' });
});

test('a worker that does not stop is ended from outside', async () => {
  start({ deaf: true });
  const [{ result, timedOut }] = await engine.check(net('pl a'), ['deadlock'], { timeout: 0.01 });
  expect([result.answer, timedOut, threads[0].ended]).toEqual(['unknown', true, true]);
});

test('a worker that runs out of memory gives unknown', async () => {
  start({ deaf: true });
  const ending = engine.run('states', { net: net('pl a') });
  threads[0].fail(new Error('Worker terminated due to reaching memory limit: JS heap out of memory'));
  expect(await ending).toMatchObject({ cause: 'memory' });
});

test('with a second core, a long question gets a second worker', async () => {
  start({ cores: 2 });
  const controller = new AbortController();
  const onProgress = () => threads.length === 2 && controller.abort();
  const questions = ['reach out0 = 1', 'reach busy1 + free1 + back1 + out1 = 41'];
  const answers = await engine.check(kanban(40), questions, {
    method: 'explore',
    signal: controller.signal,
    onProgress,
  });
  expect(answers.map(({ result }) => result.answer)).toEqual(['yes', 'unknown']);
  expect(answers[1].result).toMatchObject({ reason: expect.stringContaining('cancelled') });
});
