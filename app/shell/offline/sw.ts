/**
 * The service worker, which serves the offline copy. A new version takes over all tabs at once, while those that
 * have not reloaded still load their own dialogs and workers. So old files stay until no tab is open.
 */
import { PrecacheController, PrecacheRoute, type PrecacheEntry } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';

interface WorkerEvent extends Event {
  readonly request?: Request;
  readonly data?: { readonly type?: string };
  waitUntil(work: Promise<unknown>): void;
}

// The project is typed for a window.
declare const self: {
  /** The build puts the list of files here. */
  readonly __WB_MANIFEST: PrecacheEntry[];
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void>; matchAll(): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => unknown): void;
};

const copy = new PrecacheController();
copy.addToCacheList(self.__WB_MANIFEST);

async function dropOldFiles(event: WorkerEvent): Promise<void> {
  const tabs = await self.clients.matchAll();
  // A version that is on its way has its files in the same cache.
  const { installing, waiting } = self.registration;
  if (tabs.length === 0 && !installing && !waiting) await copy.activate(event);
}

self.addEventListener('install', (event) => copy.install(event));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('message', ({ data }) => data?.type === 'SKIP_WAITING' && self.skipWaiting());
self.addEventListener('fetch', (event) => {
  if (event.request?.mode === 'navigate') event.waitUntil(dropOldFiles(event));
});

registerRoute(new PrecacheRoute(copy, { ignoreURLParametersMatching: [/./] }));
// The name of an asset holds a hash of its content, so a match is the right file.
registerRoute(
  ({ url }) => url.href.startsWith(`${self.registration.scope}assets/`),
  async ({ request }) => (await caches.match(request.url, { ignoreVary: true })) ?? fetch(request),
);
