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
  /** Of CPU time, on all threads. */
  readonly seconds: number;
  readonly elapsed: number;
  /** LoLA does not report it. */
  readonly bytes?: number;
}

const REPEATS = 3;
const LOLA = process.env.PETRISCOPE_LOLA;
const folder = mkdtempSync(join(tmpdir(), 'petriscope-bench-'));

function saved(net: Net): string {
  const file = join(folder, 'net.lola');
  writeFileSync(file, writeNet(net, 'lola').text);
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

/** The shell's `times` gives the CPU time of the process that it ran. */
function inLola(binary: string, net: Net): Measured {
  const report = join(folder, 'lola.json');
  const command = [
    binary,
    '--nolog',
    '--check=full',
    '--stubborn=off',
    '--quiet',
    `--json=${report}`,
    saved(net),
  ];
  const { stdout } = spawnSync('sh', ['-c', '"$@"; times', 'sh', ...command], { encoding: 'utf8' });
  const seconds = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .reduce((total, [, minutes, rest]) => total + 60 * Number(minutes) + Number(rest), 0);
  const { analysis } = JSON.parse(readFileSync(report, 'utf8')) as {
    analysis: { stats: { states: number } };
  };
  return { markings: analysis.stats.states, seconds, elapsed: seconds };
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
            { net: subject },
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

function compare(title: string, net: Net, rival: 'plain' | 'LoLA'): Measured {
  const [own, other] = [ours(net), LOLA && rival === 'LoLA' ? inLola(LOLA, net) : inNode('plain', net)];
  if (own.markings !== other.markings)
    throw new Error(`${title}: ${own.markings} markings against ${other.markings}`);
  const cost = ({ seconds, bytes, markings }: Measured): string =>
    `${seconds.toFixed(2)} s${bytes === undefined ? '' : `, ${(bytes / markings).toFixed(0)} B a marking`}`;
  console.log(`${title}: ${own.markings.toLocaleString('en')} markings in ${cost(own)}`);
  console.log(
    `  ${(other.seconds / own.seconds).toFixed(1)} times as fast as ${rival === 'LoLA' ? rival : 'the plain search'} (${cost(other)})`,
  );
  return own;
}

try {
  const rival = LOLA ? 'LoLA' : 'plain';
  compare('Kanban, 5 cards', kanban(5), 'plain');
  const large = compare('Kanban, 6 cards', kanban(6), rival);
  compare('FMS, 5 parts', manufacturing(5), rival);
  compare('14 philosophers', philosophers(14), rival);
  compare('Ring of 1,000 places, 2 tokens', ring(1000, 2), rival);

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
