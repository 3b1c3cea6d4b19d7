/** The command line loses nothing, and keeps its limits. */
import { expect, test } from '@playwright/test';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { writeNet } from '../src/formats/write.ts';
import { ring } from '../src/testing/families.ts';

const CLI = resolve('dist/cli.js');
const CHAIN = '# my notes\npl a (1)\ntr t [1,2] a -> b\ntr u b -> c\n';
const read = (name) => readFileSync(test.info().outputPath(name), 'utf8');
const write = (name, text) => writeFileSync(test.info().outputPath(name), text);
/** A call that hangs is ended, and then has no status. */
const shell = (script) =>
  spawnSync('bash', ['-c', `petriscope() { "${process.execPath}" "${CLI}" "$@"; }\n${script}`], {
    cwd: test.info().outputPath(),
    encoding: 'utf8',
    timeout: 60_000,
  });

test.skip(process.platform !== 'linux', "These use Linux's ulimit and devices.");
test.beforeEach(() => write('chain.net', CHAIN));

test('a write that fails leaves the old file whole', () => {
  write('ring.net', writeNet(ring(100, 1), 'tina').text);
  write('old.pnml', 'old');
  const { status, stderr } = shell("trap '' XFSZ; ulimit -f 1; petriscope convert ring.net old.pnml");
  expect([status, read('old.pnml')]).toEqual([2, 'old']);
  expect(stderr).toContain('old.pnml: the file would be larger');
  expect(readdirSync(test.info().outputPath())).toEqual(['chain.net', 'old.pnml', 'ring.net']);
});

test('evidence is not written over an input, under any name', () => {
  for (const call of [
    'ln -s chain.net link; petriscope check chain.net deadlock --certificate link',
    'petriscope check chain.net safe --certificate proof; petriscope verify chain.net proof --smt ./chain.net',
  ])
    expect(shell(call)).toMatchObject({ status: 2, stderr: expect.stringContaining('would replace') });
  expect(read('chain.net')).toBe(CHAIN);
});

test('a convert onto its own input keeps the original', () => {
  expect(shell('petriscope convert chain.net chain.net').stderr).toContain('kept as chain.original.net');
  expect(read('chain.original.net')).toBe(CHAIN);
  expect(shell('petriscope convert chain.net chain.net').stderr).not.toContain('kept as');
});

test('a closed pipe changes neither the exit code nor the certificate', () => {
  const { status } = shell(
    'petriscope check chain.net deadlock --expect no --certificate proof 2>&1 | true; exit ${PIPESTATUS[0]}',
  );
  expect([status, JSON.parse(read('proof')).answer]).toEqual([1, 'yes']);
});

test('a pipe is read once, and within the limits on size and time', () => {
  expect(shell('petriscope convert <(cat chain.net) chain.pnml').status).toBe(0);
  expect(shell('yes | petriscope info /dev/stdin').stderr).toContain('larger than 100 MB');
  const { status, stdout } = shell('mkfifo silent; petriscope check silent safe --timeout 0.1 --json');
  expect([status, JSON.parse(stdout)]).toMatchObject([
    3,
    { question: 'safe', answer: 'unknown', reason: 'the time limit was reached while reading silent' },
  ]);
});

test('parsing a large file stops at the time limit', () => {
  write('large.net', `tr t ${'p -> q\ntr t '.repeat(2_400_000)} ->`);
  expect(shell('petriscope info large.net --timeout 0.1')).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('while reading'),
  });
});

test('the process ends after a search on a ring of 50,000 places', () => {
  write('ring.net', writeNet(ring(50_000, 1), 'tina').text);
  expect([0, 3]).toContain(shell('petriscope check ring.net deadlock --method explore --timeout 8').status);
});

test('it answers with too few addresses for WebAssembly', () => {
  write('ring.net', writeNet(ring(90, 1), 'tina').text);
  const { stdout, stderr } = shell(`ulimit -v 8000000; petriscope states ring.net
    petriscope check ring.net 'reach p1 + p2 = 2' --method state-equation`);
  expect([stdout, stderr]).toEqual([expect.stringMatching(/^90 markings[^]*no: Not reachable/), '']);
});

test('the server outlives a range that runs backwards', async () => {
  const server = spawn(process.execPath, [CLI, '--port', '0', '--json']);
  try {
    const { url } = JSON.parse((await once(server.stdout, 'data'))[0]);
    for (const headers of [{ range: 'bytes=500-10' }, {}])
      expect(await (await fetch(url, { headers })).text()).toContain('</html>');
  } finally {
    server.kill();
  }
});
