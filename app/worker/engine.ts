/** The engine, in workers, so that the page never waits for it. */
import { Engine } from '../../src/internal/engine.ts';
import { reportNotLoaded } from '../store/new-version.ts';

export const engine = new Engine(() => {
  const worker = new Worker(new URL('./entry.ts', import.meta.url), { type: 'module' });
  return {
    endpoint: worker,
    terminate: () => worker.terminate(),
    onFailure: (listener) =>
      worker.addEventListener('error', ({ message }) => {
        if (!message) reportNotLoaded();
        listener(new Error(message || 'The engine did not load. Check the connection and reload the page.'));
      }),
  };
});
