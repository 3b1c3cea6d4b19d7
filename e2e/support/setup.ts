import { serveApp } from './serve.ts';

/** Playwright's workers read the address from the environment. Returns the teardown. */
export default async function setup(): Promise<() => void> {
  const app = await serveApp();
  process.env.PETRISCOPE_URL = app.url;
  return app.close;
}
