/** A page that stays open while a new version is put up. Reloading is safe, since the net is kept. */
import { notify } from './messages.ts';

const TAKEOVER_MILLISECONDS = 3000;

/** Into the newest version that the browser has: a plain reload would leave a waiting one waiting. */
export async function reloadApp(): Promise<void> {
  const registration = await navigator.serviceWorker?.getRegistration().catch(() => undefined);
  const waiting = registration?.waiting;
  if (waiting?.scriptURL === new URL('sw.js', location.href).href) {
    await new Promise((resolve) => {
      navigator.serviceWorker.addEventListener('controllerchange', resolve, { once: true });
      setTimeout(resolve, TAKEOVER_MILLISECONDS);
      waiting.postMessage({ type: 'SKIP_WAITING' });
    });
  }
  location.reload();
}

const action = { title: 'Reload', run: reloadApp };

export function offerNewVersion(): void {
  notify({ tone: 'info', title: 'A new version of Petriscope is ready', action });
}

export const WHY_NOT_LOADED = 'A new version may have been put up, or the network may be down.';

export function reportNotLoaded(): void {
  notify({ tone: 'warning', title: 'A part of Petriscope did not load', lines: [WHY_NOT_LOADED], action });
}

/** With no offline copy, a page depends on files that a new version removes from the host. */
export function watchForNewVersion(): void {
  addEventListener('vite:preloadError', reportNotLoaded);
  document.addEventListener('visibilitychange', () => {
    if (document.hidden || navigator.serviceWorker?.controller) return;
    fetch(import.meta.url, { method: 'HEAD', cache: 'no-store' }).then(
      ({ status }) => status === 404 && offerNewVersion(),
      () => undefined,
    );
  });
}
