/**
 * Breadth-first search on generated nets: beside a plain search, beside LoLA 2.0 where PETRISCOPE_LOLA names its
 * binary, in Chromium against Node, and as the net grows. Each search gets a fresh process.
 */
import { chromium } from '@playwright/test';
import type * as Comlink from 'comlink';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromiumOptions } from '../e2e/support/chromium.ts';
import { serveApp } from '../e2e/support/serve.ts';
import { writeNet } from '../src/formats/write.ts';
import type { JobServer } from '../src/jobs/serve.ts';
import type { Net } from '../src/net/net.ts';
import { kanban, manufacturing, philosophers, ring } from '../src/testing/families.ts';

interface Measured {
  readonly markings: number;
  /** Of CPU time, on all threads, for the search alone. */
  readonly seconds: number;
  readonly elapsed: number;
  readonly bytes: number;
}

const REPEATS = 3;
const LOLA = process.env.PETRISCOPE_LOLA;
/** Which of its stores is fastest depends on the net, so each gets a turn. */
const LOLA_STORES = [['--bucketing=65536'], ['--bucketing=1048576', '--encoder=copy'], ['--store=stl']];
const folder = mkdtempSync(join(tmpdir(), 'petriscope-bench-'));

/** With a bound on all places, LoLA packs its markings. Petriscope ignores it. */
function saved(net: Net, bound?: number): string {
  const file = join(folder, 'net.lola');
  writeFileSync(file, writeNet(net, 'lola').text.replace(/^PLACE/, bound ? `PLACE SAFE ${bound}:` : 'PLACE'));
  return file;
}

function inNode(searcher: 'plain' | 'petriscope', net: Net): Measured {
  const args = [
    '--import',
    'tsx',
    '--max-old-space-size=8000',
    'bench/measure-states.ts',
    searcher,
    saved(net),
  ];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Measured;
}

function median<T>(values: readonly T[], size: (value: T) => number): T {
  return values.toSorted((a, b) => size(a) - size(b))[values.length >> 1];
}

function ours(net: Net): Measured {
  return median(
    Array.from({ length: REPEATS }, () => inNode('petriscope', net)),
    ({ seconds }) => seconds,
  );
}

/** The CPU seconds of a whole process, as the shell's `times` gives them, and its first line of output. */
function wholeProcess(command: readonly string[]): { seconds: number; line: string } {
  const { stdout } = spawnSync('sh', ['-c', '"$@"; times', 'sh', ...command], { encoding: 'utf8' });
  const seconds = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .reduce((total, [, minutes, rest]) => total + 60 * Number(minutes) + Number(rest), 0);
  return { seconds, line: stdout.split('\n')[0] };
}

function againstLola(binary: string, net: Net): string {
  const count = [
    process.execPath,
    'dist/cli.js',
    'states',
    saved(net),
    '--method',
    'explore',
    '--json',
    '--timeout',
    '0',
  ];
  const own = median(
    Array.from({ length: REPEATS }, () => wholeProcess(count)),
    ({ seconds }) => seconds,
  );
  const { states, maxInPlace } = JSON.parse(own.line) as { states: number; maxInPlace: number };
  const report = join(folder, 'lola.json');
  const search = [binary, '--nolog', '--check=full', '--stubborn=off', '--quiet', `--json=${report}`];
  const runs = LOLA_STORES.map((store) => {
    const { seconds } = wholeProcess([...search, ...store, saved(net, maxInPlace)]);
    const { analysis } = JSON.parse(readFileSync(report, 'utf8')) as {
      analysis: { stats: { states: number } };
    };
    if (analysis.stats.states !== states)
      throw new Error(`${states} markings against ${analysis.stats.states}`);
    return { seconds, store };
  });
  const [best] = runs.toSorted((a, b) => a.seconds - b.seconds);
  return `as whole processes, ${own.seconds.toFixed(2)} s against LoLA's ${best.seconds.toFixed(2)} s (${best.store.join(' ')}): ${(best.seconds / own.seconds).toFixed(1)} times as fast`;
}

async function secondsInChromium(net: Net): Promise<number> {
  const [app, browser] = [await serveApp(), await chromium.launch(await chromiumOptions())];
  try {
    const page = await browser.newPage({ serviceWorkers: 'block' });
    await page.goto(app.url);
    await page.addScriptTag({ path: 'node_modules/comlink/dist/umd/comlink.js' });
    await page.waitForTimeout(2000);
    const worker = `assets/${readdirSync('dist/app/assets').find((file) => /^entry-.*\.js$/.test(file))}`;
    const times: number[] = [];
    while (times.length < REPEATS) {
      const seconds = await page.evaluate(
        async ([address, subject]) => {
          const { wrap, proxy } = (globalThis as unknown as { Comlink: typeof Comlink }).Comlink;
          const thread = new Worker(address, { type: 'module' });
          const server = wrap<JobServer>(thread);
          await server.preload('states');
          const began = performance.now();
          const { kind } = await server.run(
            'states',
            { net: subject, method: 'explore' },
            { timeout: 0 },
            proxy(Boolean.bind(null)),
          );
          thread.terminate();
          return kind === 'done' ? (performance.now() - began) / 1000 : NaN;
        },
        [worker, net] as const,
      );
      times.push(seconds);
    }
    return median(times, (seconds) => seconds);
  } finally {
    await browser.close();
    app.close();
  }
}

function cost({ seconds, bytes, markings }: Measured): string {
  return `${markings.toLocaleString('en')} markings in ${seconds.toFixed(2)} s, ${(bytes / markings).toFixed(0)} B a marking`;
}

function measure(title: string, net: Net): Measured {
  const own = ours(net);
  console.log(`${title}: ${cost(own)}`);
  if (LOLA) console.log(`  ${againstLola(LOLA, net)}`);
  return own;
}

try {
  const [own, plain] = [ours(kanban(5)), inNode('plain', kanban(5))];
  console.log(`Kanban, 5 cards: ${cost(own)}`);
  console.log(
    `  ${(plain.seconds / own.seconds).toFixed(1)} times as fast as the plain search (${cost(plain)})`,
  );
  const large = measure('Kanban, 6 cards', kanban(6));
  measure('FMS, 5 parts', manufacturing(5));
  measure('14 philosophers', philosophers(14));
  measure('Ring of 1,000 places, 2 tokens', ring(1000, 2));

  const browserSeconds = await secondsInChromium(kanban(6));
  console.log(
    `Chromium, Kanban with 6 cards: ${((100 * large.elapsed) / browserSeconds).toFixed(0)}% of the speed in Node`,
  );

  const [small, big] = [ours(philosophers(13)), ours(philosophers(15))];
  const tenfold = (big.seconds / small.seconds) ** (1 / Math.log10(big.markings / small.markings));
  console.log(`From 13 to 15 philosophers, ten times the markings cost ${tenfold.toFixed(1)} times the time`);
} finally {
  rmSync(folder, { recursive: true });
}
