/** The built command line, as a shell sees it. */
import { expect, test } from '@playwright/test';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { writeNet } from '../src/formats/write.ts';
import { kanban } from '../src/testing/families.ts';
import { expectTokens } from './canvas.ts';

const MUTEX = 'public/examples/mutex.pnml';
const run = (...args: string[]) =>
  spawnSync(process.execPath, ['dist/cli.js', ...args], { encoding: 'utf8' });

test('exit codes tell an answer, a missed expectation and unknown apart', () => {
  expect(run('check', MUTEX, 'deadlock').status).toBe(0);
  expect(run('check', MUTEX, 'deadlock', '--expect', 'yes').status).toBe(1);
  const large = test.info().outputPath('large.net');
  writeFileSync(large, writeNet(kanban(50), 'tina').text);
  const { status, stdout } = run('states', large, '--method', 'explore', '--timeout', '0.5', '--json');
  expect([status, JSON.parse(stdout)]).toEqual([
    3,
    { answer: 'unknown', reason: 'the time limit was reached' },
  ]);
});

test('bad input gives its cause, exit code 2 and no stack trace', () => {
  for (const [cause, ...args] of [
    ['Did you mean busy1', 'check', MUTEX, 'reach bussy1 = 1'],
    ['no such file', 'info', 'missing.pnml'],
    ['Did you mean check', 'chek', MUTEX],
    ['--timeout', 'check', MUTEX, '--timeout', 'soon'],
    ['--initial', 'check', MUTEX, '--initial', 'lock'],
    ['not JSON', 'verify', MUTEX, 'LICENSE'],
  ]) {
    const { status, stdout, stderr } = run(...args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  }
});

test('a saved certificate verifies on its net, and on no other', () => {
  const [certificate, script] = ['proof.json', 'proof.smt2'].map((name) => test.info().outputPath(name));
  run('check', MUTEX, 'always busy1 + busy2 <= 1', '--certificate', certificate);
  expect(run('verify', MUTEX, certificate, '--smt', script).status).toBe(0);
  expect(readFileSync(script, 'utf8')).toContain('(check-sat)');
  expect(run('verify', MUTEX, certificate, '--initial', 'lock=2')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('at the start'),
  });
});

test('every command has help', () => {
  for (const file of readdirSync('src/cli/commands')) {
    const name = file.replace('.ts', '');
    expect(run(name, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`petriscope ${name}`),
    });
  }
});

test('it serves the app with a given net', async ({ page }) => {
  const file = test.info().outputPath('lecture.net');
  writeFileSync(file, 'pl kettle (1)\ntr boil kettle -> tea\n');
  const server = spawn(process.execPath, ['dist/cli.js', file, '--port', '0', '--json']);
  try {
    const [output] = await once(server.stdout, 'data');
    await page.goto(JSON.parse(output).url);
    await expectTokens(page, 'kettle', 1);
  } finally {
    server.kill();
  }
});
