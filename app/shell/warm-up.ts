/** What the app does once the first net is on screen, so that the next click finds everything ready. */
import { featureSections, featureViews } from '../features/registry.ts';
import { LATER_TABS } from '../panels/tabs.ts';
import { preload } from '../ui/Lazy.tsx';
import { engine } from '../worker/engine.ts';

/** Long enough for a first question to have the network and the processor to itself. */
const OFFLINE_AFTER_MILLISECONDS = 4000;
const PARTS_AFTER_MILLISECONDS = 1500;

/** One at a time, so that the page answers in between. Whichever fails says so when it is opened. */
async function preloadParts(): Promise<void> {
  for (const { load } of featureSections) await preload(load).catch(() => undefined);
  for (const { load } of [...LATER_TABS, ...featureViews]) await preload(load).catch(() => undefined);
}

/** A browser that refuses leaves the app as it is, in need of a network. */
function goOffline(): void {
  import('../storage/offline.ts').then(({ prepareOffline }) => prepareOffline()).catch(console.warn);
}

export function warmUp(embedded: boolean): void {
  engine.warm();
  // A course page may hold many frames, most of which are only looked at.
  if (embedded) return;
  setTimeout(preloadParts, PARTS_AFTER_MILLISECONDS);
  if (import.meta.env.PROD && 'serviceWorker' in navigator) setTimeout(goOffline, OFFLINE_AFTER_MILLISECONDS);
}
