/** Serves the production build on loopback as any static host would, with no special headers. */
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

export interface ServedApp {
  readonly url: string;
  close(): void;
}

export const DIST = fileURLToPath(new URL('../../dist', import.meta.url));

/** On the port in PETRISCOPE_PORT, or else on a free one. */
export async function serveApp(
  root = DIST,
  port = Number(process.env.PETRISCOPE_PORT ?? 0),
): Promise<ServedApp> {
  if (!existsSync(`${DIST}/app/index.html`)) throw new Error('Build the app first: npm run build:app');
  const server = createServer(sirv(root, { dev: true }));
  await new Promise<void>((resolve, reject) =>
    server.once('error', reject).listen(port, '127.0.0.1', resolve),
  );
  return {
    // Not at the root, so that an absolute address in the build fails a test.
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/app/`,
    close: () => server.close().closeAllConnections(),
  };
}
