import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './e2e/support/chromium.ts';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/setup.ts',
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    baseURL: process.env.PETRISCOPE_URL,
    viewport: { width: 1366, height: 768 },
    launchOptions: await chromiumOptions(),
    // It would copy the solvers into every test's cache. The offline test allows it.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
  },
});
