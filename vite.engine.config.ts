/** Builds the library, the command line and its worker for Node. vite.config.ts builds the app. */
import { readdirSync, rmSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';

/** Chunks have hashed names, and dist/ also holds the app and the types, so only the old chunks go. */
const removeOldChunks: Plugin = {
  name: 'remove-old-chunks',
  writeBundle(_options, bundle) {
    for (const file of readdirSync('dist'))
      if (file.endsWith('.js') && !(file in bundle)) rmSync(`dist/${file}`);
  },
};

export default defineConfig({
  publicDir: false,
  plugins: [removeOldChunks],
  ssr: { noExternal: true, external: ['highs', 'z3-solver'] },
  build: {
    ssr: true,
    target: 'node20',
    emptyOutDir: false,
    license: { fileName: 'THIRD-PARTY-NOTICES.md' },
    rolldownOptions: {
      input: { index: 'src/index.ts', cli: 'src/cli/main.ts', worker: 'src/cli/worker.ts' },
      // One flat folder: bundles find the worker and the app beside themselves.
      output: {
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        postBanner: ({ fileName }) => (fileName === 'cli.js' ? '#!/usr/bin/env node' : ''),
      },
    },
  },
});
