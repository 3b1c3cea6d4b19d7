/** A static host in a temporary folder, on which one version of the app replaces another. */
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { DIST, serveApp, type ServedApp } from './serve.ts';

export interface Host extends ServedApp {
  /** The build, in which every script has a name of this version's own, and `<html>` has `data-version`. */
  deploy(version: string): void;
}

export async function startHost(): Promise<Host> {
  const root = mkdtempSync(join(tmpdir(), 'petriscope-host-'));
  const [build, site] = [join(DIST, 'app'), join(root, 'app')];
  const files = readdirSync(build, { recursive: true, encoding: 'utf8' });
  const scripts = readdirSync(join(build, 'assets')).filter((name) => name.endsWith('.js'));
  const script = new RegExp(scripts.map((name) => name.replace(/[.$]/g, '\\$&')).join('|'), 'g');

  function deploy(version: string): void {
    const renamed = (text: string): string => text.replace(script, (name) => `${version}-${name}`);
    rmSync(site, { recursive: true, force: true });
    for (const file of files.filter((each) => statSync(join(build, each)).isFile())) {
      const [from, to] = [join(build, file), join(site, renamed(file))];
      mkdirSync(dirname(to), { recursive: true });
      if (!/\.(js|html)$/.test(file)) {
        copyFileSync(from, to);
        continue;
      }
      let text = renamed(readFileSync(from, 'utf8'));
      if (file === 'index.html') text = text.replace('<html', `<html data-version="${version}"`);
      if (file === 'sw.js') text = text.replaceAll('"revision":"', `"revision":"${version}`);
      writeFileSync(to, text);
    }
  }

  const served = await serveApp(root, 0);
  const close = (): void => {
    served.close();
    rmSync(root, { recursive: true, force: true });
  };
  return { url: served.url, deploy, close };
}
