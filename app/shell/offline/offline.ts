/** Copies the whole app, solvers included, into the browser, so that later visits need no network. */
import { Workbox } from 'workbox-window';
import { offerNewVersion } from '../../store/new-version.ts';

export async function prepareOffline(): Promise<void> {
  const worker = new Workbox('./sw.js');
  worker.addEventListener('waiting', offerNewVersion);
  // Another tab has let the new version in.
  worker.addEventListener('controlling', ({ isUpdate }) => isUpdate && offerNewVersion());
  await worker.register();
}
