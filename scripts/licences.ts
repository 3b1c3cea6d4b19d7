/** The licence notices of all that the app bundles. Vite's own list leaves out what only workers use. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';

/** The service worker is put together after the bundle. */
const IN_SERVICE_WORKER = ['workbox-precaching', 'workbox-routing', 'workbox-strategies'];

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^(licen[cs]e|copying)/i.test(each));
  const text = file
    ? readFileSync(join(folder, file), 'utf8').trim()
    : `By ${author?.name ?? author ?? 'its authors'}, under the ${license} licence. Its package has no licence file.`;
  return `## ${name} ${version} (${license})\n\n${text}\n`;
}

/** `collect` goes into every build, the workers' too, and `write` into the page's, which ends last. */
export function licenceNotices(fileName: string): { collect(): Plugin; write: Plugin } {
  const folders = new Set(IN_SERVICE_WORKER.map((name) => resolve('node_modules', name)));
  return {
    collect: () => ({
      name: 'collect-licences',
      renderChunk(_, { moduleIds }): void {
        for (const id of moduleIds) {
          const [folder] = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/')) ?? [];
          if (folder) folders.add(folder);
        }
      },
    }),
    write: {
      name: 'write-licences',
      generateBundle(): void {
        const notices = [...new Set([...folders].map(noticeOf))].sort();
        this.emitFile({
          type: 'asset',
          fileName,
          source: ['# Licences of the bundled libraries\n', ...notices].join('\n'),
        });
      },
    },
  };
}
