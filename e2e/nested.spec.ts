import { expect, test } from '@playwright/test';
import { item, overlayCaption } from './canvas.ts';
import { ask, netName, openExample, openText, openView } from './support/app.ts';

test("the paper's example shows its order, is answered, and opens its decomposition", async ({ page }) => {
  await openExample(page, 'reinhardt-inhibitor');
  const notice = page.getByRole('region', { name: 'Order of the inhibitor arcs' });
  await expect(notice).toContainText('Every zero test is on p1');
  await notice.getByRole('button', { name: 'Show the order' }).click();
  await expect(overlayCaption(page)).toContainText('numbered place');
  await expect(item(page, 'Place p1')).toHaveAccessibleName(/in the order, badge 1/);

  const card = await ask(page, 'reach {p1: 1, p2: 6}');
  await expect(card).toContainText('Not reachable');
  await card.getByRole('button', { name: 'Open the decomposition' }).click();
  const view = page.getByRole('region', { name: 'Decomposition', exact: true });
  await expect(view).toContainText('no run is left');
  const step = view.getByRole('region', { name: 'Step' });
  await step.getByRole('button', { name: 'Step 1', exact: true }).click();
  await expect(step).toContainText(/Step 1: condition \d fails/);
  await expect(step).toContainText('(t7 | t8)*');

  await ask(page, 'reach {p2: 4, p3: 3}');
  await expect(view).toContainText('there is a run');
});

test('two zero tests out of order are named and highlighted', async ({ page }) => {
  await openText(page, 'pl x (1); tr out x -> y*2; tr back y -> x; tr turn x?-1 -> z; tr again y?-1 z ->');
  const notice = page.getByRole('region', { name: 'Order of the inhibitor arcs' });
  await expect(notice).toContainText('x inhibits turn and y inhibits again');
  await notice.getByRole('button', { name: 'Show the two arcs' }).click();
  await expect(overlayCaption(page)).toContainText('break the order');
});

test('a formula is solved, a fault is marked in place, and an automaton opens as a net', async ({ page }) => {
  await page.addInitScript(() =>
    localStorage.setItem('petriscope-formula-1', 'mtc(x -> y : y = x + k)(0 -> 6)'),
  );
  await openExample(page, 'parity');
  const view = await openView(page, 'Formulas');
  await expect(view.getByRole('alert')).toContainText('k is not listed');
  await expect(view.locator('.cm-lintRange-error')).toHaveText('k');

  const editor = view.getByRole('textbox', { name: 'Formula or automaton' });
  await editor.fill('mtc(x -> y : x = 0 and y = 3)(1 -> k) and 5 < k < 9');
  await editor.press('Control+Enter');
  const solution = view.getByRole('region', { name: 'Solution' });
  await expect(solution).toContainText('k = 7');

  await view.getByRole('combobox', { name: 'Example' }).selectOption('Automaton: two counters');
  await expect(solution).toHaveCount(0);
  await view.getByRole('button', { name: 'Solve' }).click();
  await expect(solution).toContainText('aaabbbbbbcc');
  await view.getByRole('button', { name: 'Open as a net' }).click();
  await expect(netName(page)).toHaveValue('Automaton');
  await expect(page.getByRole('region', { name: 'Order of the inhibitor arcs' })).toContainText(
    'c1, then c2',
  );
});
