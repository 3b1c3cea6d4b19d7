/** What the app does once the first net is on screen, so that the next click finds everything ready. */
import type { InputOf } from '../../src/internal/engine.ts';
import { featureSections, featureTabs, featureViews } from '../features/registry.ts';
import { preload } from '../ui/Lazy.tsx';
import { engine } from '../worker/engine.ts';

/** Long enough for a first question to have the network and the processor to itself. */
const OFFLINE_AFTER_MILLISECONDS = 4000;
const PARTS_AFTER_MILLISECONDS = 1500;

/** Answering these makes the worker compile the usual paths. Its answers are not used. */
const REHEARSAL: InputOf<'check'> = {
  net: {
    places: [
      { id: 'p', tokens: 1 },
      { id: 'q', tokens: 0 },
      { id: 'r', tokens: 0 },
    ],
    transitions: [{ id: 't' }, { id: 'u' }],
    arcs: [
      { id: 'a1', kind: 'input', place: 'p', transition: 't', weight: 1 },
      { id: 'a2', kind: 'output', place: 'q', transition: 't', weight: 1 },
      { id: 'a3', kind: 'input', place: 'q', transition: 'u', weight: 1 },
      { id: 'a4', kind: 'output', place: 'p', transition: 'u', weight: 1 },
      { id: 'a5', kind: 'output', place: 'r', transition: 'u', weight: 2 },
    ],
  },
  questions: ['reach r = 2', 'reach r = 1', 'deadlock', 'bounded r', 'max p'],
};

/** One at a time, so that the page answers in between. Whichever fails says so when it is opened. */
async function preloadParts(): Promise<void> {
  for (const { load } of featureSections) await preload(load).catch(() => undefined);
  for (const { load } of [...featureTabs, ...featureViews]) await preload(load).catch(() => undefined);
}

/** A browser that refuses leaves the app as it is, in need of a network. */
function goOffline(): void {
  import('./offline/offline.ts').then(({ prepareOffline }) => prepareOffline()).catch(console.warn);
}

export function warmUp(embedded: boolean): void {
  // A course page may hold many frames, most of which are only looked at.
  if (embedded) return engine.warm();
  // A real question reports whatever is wrong with the engine.
  engine.run('check', REHEARSAL, { timeout: 1 }).catch(() => undefined);
  setTimeout(preloadParts, PARTS_AFTER_MILLISECONDS);
  if (import.meta.env.PROD && 'serviceWorker' in navigator) setTimeout(goOffline, OFFLINE_AFTER_MILLISECONDS);
}
