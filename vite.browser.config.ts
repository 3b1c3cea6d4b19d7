/**
 * Builds the library for a browser's bundler, which must find the solvers with no settings. All bundlers follow
 * `new URL('./file', import.meta.url)`, so the output keeps that form. It points to the solvers' WebAssembly in
 * the built app, which saves the package a second 38 MB: build the app first.
 */
import { readdirSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { defineConfig, type Plugin } from 'vite';

/** Stands for `import.meta.url` during the build, where Vite would otherwise inline each file. */
const OWN_URL = '__OWN_URL__';
const [NOTHING, WASM] = ['\0nothing', '\0wasm:'];

function wasmOf(solver: string): string {
  const file = readdirSync('dist/app/assets').find(
    (name) => name.startsWith(solver) && name.endsWith('.wasm'),
  );
  if (!file) throw new Error(`The app has no WebAssembly for ${solver}. Run: npm run build:app`);
  return `"../app/assets/${file}"`;
}

const leaveFilesToBundler: Plugin = {
  name: 'leave-files-to-bundler',
  enforce: 'pre',
  resolveId(source, importer) {
    // The solvers' loaders name Node's modules, in branches that a browser never takes.
    if (isBuiltin(source) && /node_modules.(highs|z3-solver)/.test(importer ?? '')) return NOTHING;
    return source.endsWith('?url') ? WASM + source.split(/\W/)[0] : undefined;
  },
  load(id) {
    if (id.startsWith(WASM))
      return `export default new URL(${wasmOf(id.slice(WASM.length))}, ${OWN_URL}).href`;
    return id === NOTHING ? 'export {}' : undefined;
  },
  transform: (code) =>
    code
      .replace('new URL("highs.wasm"', () => `new URL(${wasmOf('highs')}`)
      .replace("new URL('./z3.worker.ts'", "new URL('./z3.worker.js'")
      .replaceAll('import.meta.url', OWN_URL),
  renderChunk: (code) => code.replaceAll(OWN_URL, 'import.meta.url'),
};

export default defineConfig({
  publicDir: false,
  plugins: [leaveFilesToBundler],
  build: {
    outDir: 'dist/browser',
    target: 'es2023',
    minify: false,
    license: { fileName: 'THIRD-PARTY-NOTICES.md' },
    lib: { entry: { index: 'src/index.ts', 'z3.worker': 'src/solvers/z3/z3.worker.ts' }, formats: ['es'] },
  },
});
