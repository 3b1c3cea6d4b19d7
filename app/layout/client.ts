/** Runs a layout off the main thread, in a worker that lives for that one layout. */
import { wrap } from 'comlink';
import type { Graph, Layout } from './graph.ts';
import type { Layouts } from './layout.worker.ts';
import { quickLayout } from './quick.ts';

/** In nodes and arcs. Dagre needs about a second for this many, and ten times that for five times as many. */
const MOST_FOR_LAYERS = 1200;
const PATIENCE_MILLISECONDS = 8000;

async function inWorker(name: keyof Layouts, graph: Graph): Promise<Layout> {
  const worker = new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = reject;
    timer = setTimeout(reject, PATIENCE_MILLISECONDS);
  });
  try {
    return await Promise.race([wrap<Layouts>(worker)[name](graph), failure]);
  } finally {
    clearTimeout(timer);
    worker.terminate();
  }
}

/** Always gives a layout: if the worker fails or takes too long, the quick one is made here. */
export function layOut(graph: Graph): Promise<Layout> {
  const small = graph.widths.length + graph.from.length <= MOST_FOR_LAYERS;
  return inWorker(small ? 'layeredLayout' : 'quickLayout', graph).catch(() => quickLayout(graph));
}
