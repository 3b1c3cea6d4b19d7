import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

export default defineConfig({
  // Relative addresses, so that the build works from any path on any host.
  base: './',
  plugins: [
    react(),
    VitePWA({
      // app/storage/offline.ts registers it once the page is idle, so the first visit does not wait for it.
      injectRegister: false,
      manifest: {
        name: 'Petriscope',
        short_name: 'Petriscope',
        description: 'Draw a Petri net, ask a question, and see why the answer holds.',
        theme_color: '#2456d6',
        icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
      },
      workbox: {
        globPatterns: ['**/*.{html,js,css,wasm,woff2,pnml,md}'],
        // z3 is the largest file.
        maximumFileSizeToCacheInBytes: 64 * 2 ** 20,
        clientsClaim: true,
        ignoreURLParametersMatching: [/./],
        navigateFallback: null,
      },
    }),
  ],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    target: 'es2023',
    license: { fileName: 'licenses.md' },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1200,
  },
});
