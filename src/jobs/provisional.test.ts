import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { MessageChannel } from 'node:worker_threads';
import { expect, test, vi } from 'vitest';
import { waitFor } from '../math/work.ts';
import { net } from '../testing/nets.ts';
import { Engine } from './engine.ts';
import { preloadJob } from './run-job.ts';
import { serveJobs } from './serve.ts';

await preloadJob('check');

const proof = vi.hoisted(() => ({ mayCome: undefined }));

// One strategy has the verdict at once, and the other has the proof when the test lets it.
vi.mock('../portfolio/schedule.ts', async (original) => {
  const row = { goal: 'reversible', seeks: 'proof', method: 'explore', startsAfter: 0, share: 1 };
  function* theorem() {
    yield;
    return { kind: 'reversible', exhaustive: 'A theorem says so.' };
  }
  function* runs() {
    yield* waitFor(proof.mayCome);
    return {
      kind: 'reversible',
      invariant: [],
      cycles: [
        [0, 1],
        [1, 0],
      ],
    };
  }
  return {
    ...(await original()),
    SCHEDULE: [theorem, runs].map((solve) => ({ ...row, title: solve.name, solve })),
  };
});

test.each([
  ['onProvisional', ['provisional exhaustive', 'final checked']],
  ['onProgress', ['final checked']],
])('a verdict that waits for its proof, with a listener %s', async (listener, expected) => {
  const engine = new Engine(() => {
    const { port1, port2 } = new MessageChannel();
    serveJobs(nodeEndpoint(port2));
    return { endpoint: nodeEndpoint(port1), terminate: () => port1.close(), onFailure: () => undefined };
  }, 1);
  let release;
  proof.mayCome = new Promise((resolve) => (release = resolve));
  const seen = [];
  const note = ({ provisional, result }) =>
    seen.push(`${provisional ? 'provisional' : 'final'} ${result.assurance}`);
  await engine.check(net('pl a (1); tr t a -> b; tr u b -> a'), ['reversible'], {
    onAnswer: note,
    [listener]: (update) => {
      if (update.result) note(update);
      release();
    },
  });
  engine.dispose();
  expect(seen).toEqual(expected);
});
