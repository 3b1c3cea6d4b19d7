/** Runs a layout off the main thread, in a worker that lives for that one layout. */
import { wrap } from 'comlink';
import type { bestLayout } from './best.ts';
import type { Graph, Layout } from './graph.ts';
import { quickLayout } from './quick.ts';

const PATIENCE_MILLISECONDS = 10_000;

async function inWorker(graph: Graph): Promise<Layout> {
  const worker = new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = reject;
    timer = setTimeout(reject, PATIENCE_MILLISECONDS);
  });
  try {
    return await Promise.race([wrap<typeof bestLayout>(worker)(graph), failure]);
  } finally {
    clearTimeout(timer);
    worker.terminate();
  }
}

/** Always gives a layout: if the worker fails or takes too long, the quick one is made here. */
export function layOut(graph: Graph): Promise<Layout> {
  return inWorker(graph).catch(() => quickLayout(graph));
}
