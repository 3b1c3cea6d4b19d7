/** Copies the whole app, solvers included, into the browser, so that later visits need no network. */
import { Workbox } from 'workbox-window';
import { offerNewVersion } from '../../store/new-version.ts';

export async function prepareOffline(): Promise<void> {
  const worker = new Workbox('./sw.js');
  worker.addEventListener('waiting', offerNewVersion);
  // Workbox's `isUpdate` stays false throughout a first visit.
  let hasCopy = navigator.serviceWorker.controller !== null;
  worker.addEventListener('controlling', () => {
    // Another tab has let the new version in.
    if (hasCopy) offerNewVersion();
    hasCopy = true;
  });
  await worker.register();
}
