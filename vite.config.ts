import react from '@vitejs/plugin-react';
import { createLogger, defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { licenceNotices } from './scripts/licences.ts';

const logger = createLogger('warn');
const warn = logger.warn;
// The solvers' loaders name Node's modules, in branches that a browser never takes.
logger.warn = (message, options) => {
  if (!/externalized for browser compatibility.*node_modules.(z3-solver|highs)/.test(message))
    warn(message, options);
};

// Copying z3's 35 MB always counts as a slow plugin.
const rolldownOptions = { checks: { pluginTimings: false } };

const licences = licenceNotices('licenses.md');

export default defineConfig(({ command }) => ({
  customLogger: command === 'build' ? logger : undefined,
  // Relative addresses, so that the build works from any path on any host.
  base: './',
  plugins: [
    react(),
    licences.collect(),
    licences.write,
    VitePWA({
      // app/shell/offline/offline.ts registers it once the page is idle, so the first visit does not wait for it.
      injectRegister: false,
      strategies: 'injectManifest',
      srcDir: 'app/shell/offline',
      filename: 'sw.ts',
      manifest: {
        name: 'Petriscope',
        short_name: 'Petriscope',
        description: 'Draw a Petri net, ask a question, and see why the answer holds.',
        theme_color: '#2456d6',
        icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
      },
      injectManifest: {
        rollupFormat: 'iife',
        buildPlugins: { vite: [{ name: 'quiet', config: () => ({ logLevel: 'warn' }) }] },
        globPatterns: ['**/*.{html,js,css,wasm,woff2,pnml,md}'],
        // z3 is the largest file.
        maximumFileSizeToCacheInBytes: 64 * 2 ** 20,
      },
    }),
  ],
  worker: { format: 'es', rolldownOptions, plugins: () => [licences.collect()] },
  build: {
    outDir: 'dist/app',
    target: 'es2023',
    rolldownOptions,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1200,
  },
}));
