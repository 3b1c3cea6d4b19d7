/** Runs the examples of the README and the manual against the build. */
import { expect, test } from '@playwright/test';
import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true })
    .filter((file) => file.endsWith('.md'))
    .map((file) => join('docs', file)),
];
const blocks = (text: string, language: string) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm')), ([, body]) => body);

/** A scratch folder that has the examples, and the package as if it were installed. */
function workplace() {
  const folder = test.info().outputPath();
  cpSync('public/examples', join(folder, 'public/examples'), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/petriscope'), 'junction');
  return folder;
}

for (const page of PAGES) {
  const text = readFileSync(page, 'utf8');

  test(`${page}: its links lead somewhere, and its examples do what it says`, () => {
    for (const [, target] of text.matchAll(/\]\((?!https?:|#)([^)#]+)/g))
      expect(existsSync(join(dirname(page), target)), target).toBe(true);
    const cwd = workplace();
    for (const call of blocks(text, 'console').flatMap((block) => block.split(/^\$ /m).slice(1))) {
      const [command, ...lines] = call.split('\n');
      const script = `petriscope() { "${process.execPath}" "${resolve('dist/cli.js')}" "$@"; }\n${command.replace(/^node dist\/cli\.js/, 'petriscope')}`;
      const { stdout, stderr } = spawnSync('sh', ['-c', script], { cwd, encoding: 'utf8' });
      // Times differ from run to run.
      const timeless = (output: string) => output.replace(/[\d.]+ s\)|"seconds":[\d.]+/g, '');
      for (const line of lines) expect(timeless(stdout + stderr), command).toContain(timeless(line).trim());
    }
    for (const program of blocks(text, 'js')) {
      writeFileSync(join(cwd, 'example.mjs'), program);
      const printed = Array.from(
        program.matchAll(/console\.log\(.*\/\/ (.*)/g),
        ([, line]) => `${line}\n`,
      ).join('');
      expect(
        execFileSync(process.execPath, ['example.mjs'], {
          cwd,
          encoding: 'utf8',
          env: { ...process.env, FORCE_COLOR: '0' },
        }),
      ).toBe(printed);
    }
  });
}
