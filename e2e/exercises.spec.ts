/** Each kind of exercise, from the teacher's link to the file that the student hands in. */
import AxeBuilder from '@axe-core/playwright';
import { expect, test, type Page } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { checkAll, readNet } from 'petriscope';
import { chooseFromMenu, downloaded, openExample, pickFile } from './support/app.ts';

const LOCKS = 'public/examples/two-locks.pnml';
const sheet = (page: Page) => page.getByRole('region', { name: 'Explanation' });
const check = (...args: string[]) =>
  spawnSync(process.execPath, ['dist/cli.js', 'check', ...args], { encoding: 'utf8' });

function saved(name: string, text: string) {
  writeFileSync(test.info().outputPath(name), text);
  return test.info().outputPath(name);
}

/** Types each label for the step that the sheet has moved on to. */
async function answer(page: Page, ...labels: string[]) {
  for (const label of labels) {
    await page.getByLabel('Next label').fill(label);
    await page.getByLabel('Next label').press('Enter');
  }
  return sheet(page).getByRole('status');
}

async function handIn(page: Page) {
  await page.getByRole('button', { name: 'Hand in' }).click();
  await page.getByLabel('Your name').fill('Student 7');
  return downloaded(page, () => page.getByRole('button', { name: 'Save the file' }).click());
}

async function expectAccessible(page: Page, part: string) {
  expect((await new AxeBuilder({ page }).include(part).analyze()).violations).toEqual([]);
}

test('a link opens in its exercise, and the work outlasts a reload and opens from its file', async ({
  page,
}) => {
  await openExample(page, 'parity');
  await chooseFromMenu(page, 'File', 'Set an exercise…');
  const link = page.getByRole('textbox', { name: 'Link' });
  await page.getByRole('textbox', { name: 'Task' }).fill('Find the <ω>.');
  await page.getByLabel('Practice to open in').selectOption('Coverability graph');
  await expectAccessible(page, '.dialog');
  const address = await link.inputValue();

  await page.goto('about:blank');
  await page.goto(address);
  await expect(sheet(page)).toContainText('Find the <ω>.');
  await expect(await answer(page, '3')).toContainText('You missed an ω');
  await expect(await answer(page, 'w', 'w')).toContainText('Node 2 has this label already');
  await page.reload();
  await expect(page.getByText('2 right, 1 wrong')).toBeVisible();
  await expect(await answer(page, 'w')).toContainText('The graph is complete');
  const { name, text } = await handIn(page);
  expect(name).toBe('Parity - Student 7.pnml');

  await openExample(page, 'mutex');
  await pickFile(page, name, text);
  await expect(sheet(page)).toContainText(/The work of Student 7.*The graph is complete/);
  await expect(page.getByText('3 right, 1 wrong')).toBeVisible();
  await sheet(page).getByText('All answers').click();
  await expect(sheet(page).getByRole('listitem').first()).toContainText('(3) wrong');
  await expectAccessible(page, '.explorer');
});

test('the reachability graph and the backward rounds move on by themselves, on a phone', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto('./?example=mutex&practice=reachability');
  const [idle, first, second] = ['idle1 + idle2 + lock', 'busy1 + idle2', 'idle1 + busy2'];
  await expect(await answer(page, 'w*busy1')).toContainText('has no ω');
  await expect(await answer(page, first, second, idle, idle)).toContainText('The graph is complete');

  await page.goto(`./?example=mutex&practice=backward&target=${encodeURIComponent('cover {busy1: 1}')}`);
  await expect(await answer(page, 'idle1')).toContainText('lock has too few tokens');
  await expect(await answer(page, 'idle1 + lock')).toContainText(/ends round 1.*the target is coverable/);
});

test('a repair meets its goals in the app, and in the file that is handed in', async ({ page }) => {
  await openExample(page, 'two-locks');
  const goals = page.getByRole('region', { name: 'Goals' });
  await expect(goals.getByRole('status')).toHaveText('3 of 5 met');
  await expect(goals.getByRole('listitem').first()).toContainText('Not met. Expected: no');
  await expectAccessible(page, '.goals');

  await chooseFromMenu(page, 'Analyse', 'Text');
  const editor = page.getByRole('region', { name: 'Text', exact: true }).getByRole('textbox');
  await expect(editor).toContainText('first2');
  const lines = (await editor.innerText()).replace('idle2 lockB ->', 'idle2 lockA ->');
  await editor.fill(lines.replace('half2 lockA ->', 'half2 lockB ->'));
  await expect(goals.getByRole('status')).toHaveText('5 of 5 met');
  const { status, stdout } = check(saved('repaired.pnml', (await handIn(page)).text), '--all');
  expect([status, stdout]).toEqual([0, expect.stringMatching(/5 of 5 met\n$/)]);
});

test('check --all fails on a missed goal, never counts an unknown, and agrees with the library', async () => {
  const { status, stdout } = check(LOCKS, '--all', '--json');
  const marks = ({ question, expected, met }) => ({ question, expected, met });
  const results = await checkAll(readNet(readFileSync(LOCKS)).net);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => marks(JSON.parse(line))),
  ).toEqual(results.map(marks));
  expect(status).toBe(1);

  const pump = 'pl p (1)\ntr t p -> p q*2\n';
  const task = saved('task.net', `${pump}#@ question {max p} expect 1\n#@ question {reach q = 1} expect no`);
  const unknown = check(task, '--all', '--method', 'clover', '--timeout', '2');
  expect([unknown.status, unknown.stdout]).toEqual([3, expect.stringContaining('1 of 2 met, 1 unknown')]);
  const lenient = saved('lenient.net', 'pl p (2)\npl q\n#@ question {max p} expect 2');
  expect(check(lenient, '--questions', task).status).toBe(1);
  expect(check(saved('bare.net', pump), '--all').status).toBe(2);
});
