import AxeBuilder from '@axe-core/playwright';
import { expect, test, type Locator, type Page } from '@playwright/test';
import { expectTokens } from './canvas.ts';
import { downloaded, openExample, openView } from './support/app.ts';

async function explore(page: Page, example: string, mode = 'Karp-Miller tree') {
  await openExample(page, example);
  const pane = await openView(page, 'Explorer');
  const press = (name: string) => pane.getByRole('button', { name, exact: true }).click();
  await press(mode);
  return { pane, press, details: pane.getByRole('region', { name: 'Explanation' }) };
}

async function answer(pane: Locator, transition: string, label: string): Promise<Locator> {
  await pane.getByLabel('Transition to fire').selectOption({ label: `fire ${transition}` });
  await pane.getByLabel('Next label').fill(label);
  await pane.getByLabel('Next label').press('Enter');
  return pane.getByRole('status');
}

test('a student steps through the tree of the Hopcroft-Pansiot net and reads why there is an ω', async ({
  page,
}) => {
  const { pane, press, details } = await explore(page, 'hopcroft-pansiot');
  await expect(pane).toContainText('12 nodes');
  await press('Start over');
  await expect(details).toContainText('Node 1 (1,1,0,0,0)');
  for (let step = 0; step < 4; step++) await press('Next node');
  await expect(details).toContainText('Node 5 (1,1,0,0,ω)');
  await expect(details).toContainText('From node 1, (1,1,0,0,0), firing t2, t4 gives (1,1,0,0,1)');
  await expect(details).toContainText('x5 gets ω');
  await expectTokens(page, 'x5', 'ω');

  await pane.getByRole('application').press('ArrowUp');
  await expect(details).toContainText('Node 3 (0,1,0,1,0)');
  await press('Finish');
  await expect(details).toContainText('x2, x3 and x5 are unbounded');
  await expect(details).toContainText('The clover has 2 elements');

  await pane.getByLabel('Find a marking').fill('1 w w 0 w');
  await pane.getByLabel('Find a marking').press('Enter');
  await expect(details).toContainText('belongs to the clover');
  const { violations } = await new AxeBuilder({ page }).include('.explorer').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
});

test('a practice answer is marked wrong with its reason, then right, and the tree is kept', async ({
  page,
}) => {
  const { pane, press } = await explore(page, 'hopcroft-pansiot', 'Practice');
  await expect(await answer(pane, 't3', '0 0 0 0 0')).toContainText('t3 is not enabled here');
  await expect(await answer(pane, 't2', '(0,1,0,1,0)')).toContainText('Right.');
  await expect(pane.getByLabel('Transition to fire')).toHaveValue('0');
  await pane.getByRole('application').press('ArrowDown');
  await expect(await answer(pane, 't4', '(1,1,0,0,1)')).toContainText(
    'Not right. You missed an ω. From node 1',
  );
  await expect(await answer(pane, 't4', '(1,1,0,0,w)')).toContainText(/^Right\./);
  await expect(pane).toContainText('2 right, 2 wrong');

  const at = pane.getByRole('heading', { name: 'At node 3 (1,1,0,0,ω)' });
  await pane.getByRole('application').press('Home');
  for (let step = 0; step < 2; step++) await pane.getByRole('application').press('ArrowDown');
  await expect(at).toBeVisible();
  await pane.getByLabel('Next label').fill('(0,');
  await press('Backward');
  await openView(page, 'Text');
  await openView(page, 'Explorer');
  await press('Practice');
  await expect(pane).toContainText('2 right, 2 wrong');
  await expect(at).toBeVisible();
  await expect(pane.getByLabel('Next label')).toHaveValue('(0,');
});

test('the backward algorithm goes round by round to its verdict', async ({ page }) => {
  const { pane, press, details } = await explore(page, 'hopcroft-pansiot', 'Backward');
  await pane.getByLabel('Target of the backward algorithm').fill('cover {x5: 1}');
  await pane.getByLabel('Target of the backward algorithm').press('Enter');
  await expect(details).toContainText('Round 0');
  await press('Next round');
  await expect(pane.getByRole('group', { name: 'Basis' }).getByRole('button')).toHaveText([
    '(0,0,0,0,1)',
    '(0,0,0,1,0)',
  ]);
  await expect(page.getByText('Element 2: with at least these tokens')).toBeVisible();
  await press('Finish');
  await expect(details).toContainText('so the target is coverable');
});

test('a folded subtree stays out of an export', async ({ page }) => {
  const { pane, press } = await explore(page, 'hopcroft-pansiot');
  await expect(pane).toContainText('12 nodes');
  const exported = async (format: string) => {
    await press('Export the Karp-Miller tree');
    return (await downloaded(page, () => page.getByRole('menuitem', { name: format }).click())).text;
  };
  expect(await exported('TikZ')).toContain('(1,1,0,0,$\\omega$)');
  expect((await exported('DOT')).match(/->/g)).toHaveLength(11);
  await pane.getByRole('application').press('Home');
  await pane.getByRole('application').press('Enter');
  expect(await exported('SVG')).toContain('>+11</text>');
});

test('an endless reachability graph plays, pauses, and streams in', async ({ page }) => {
  const { pane, press, details } = await explore(page, 'hopcroft-pansiot', 'Reachability');
  await expect(pane).toContainText('11 edges');
  await press('Play edge by edge');
  await expect(pane).not.toContainText(/1[12] edges/);
  await press('Pause');
  await expect(details).toContainText('Path: ');
  await press('Finish');
  await expect(pane).toContainText(/\d,\d{3} nodes/);
});
