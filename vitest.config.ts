import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,app}/**/*.test.{ts,tsx}'],
    setupFiles: ['src/testing/seed.ts'],
    tags: [{ name: 'slow', description: 'Takes seconds, so npm run test:quick leaves it out.' }],
    testTimeout: 60_000,
  },
});
