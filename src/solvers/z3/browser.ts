import type { Z3Message, Z3Worker } from './evaluate.ts';

export function startWorker(receive: (message: Z3Message) => void): Z3Worker {
  const worker = new Worker(new URL('./z3.worker.ts', import.meta.url), { type: 'module' });
  worker.onmessage = (event: MessageEvent<Z3Message>) => receive(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    receive({ failed: true });
  };
  return {
    send: (script) => worker.postMessage(script),
    setBusy: () => {},
    end: () => worker.terminate(),
  };
}
