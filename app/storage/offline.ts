/** Copies the whole app, solvers included, into the browser, so that later visits need no network. */
import { Workbox } from 'workbox-window';
import { notify } from '../store/messages.ts';

export async function prepareOffline(): Promise<void> {
  const worker = new Workbox('./sw.js');
  const reload = (): void => {
    worker.addEventListener('controlling', () => location.reload());
    worker.messageSkipWaiting();
  };
  worker.addEventListener('waiting', () =>
    notify({
      tone: 'info',
      title: 'A new version of Petriscope is ready',
      action: { title: 'Reload', run: reload },
    }),
  );
  await worker.register();
}
