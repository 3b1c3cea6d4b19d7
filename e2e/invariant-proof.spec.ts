import { expect, test } from '@playwright/test';
import { expectTokens, overlayCaption } from './canvas.ts';
import { ask, openExample, openText, openView, questionBox } from './support/app.ts';

function watchForZ3(page): () => boolean {
  let loaded = false;
  page.context().on('request', (request) => (loaded ||= /z3-built.*\.wasm/.test(request.url())));
  return () => loaded;
}

test('a wrong invariant is broken on the net, and a right one answers the question', async ({ page }) => {
  await openExample(page, 'parity');
  await questionBox(page).fill('always p >= 1');
  const view = await openView(page, 'Try an invariant');
  const guess = view.getByRole('textbox', { name: 'Invariant to try' });

  await view.getByRole('button', { name: 'p >= 1' }).click();
  await expect(view).toContainText('It holds at {p: 2}, but down leads from there to {}.');
  await expectTokens(page, 'p', 2);
  await expect(overlayCaption(page)).toContainText('not after down fires');
  await view.getByRole('button', { name: 'After' }).click();
  await expectTokens(page, 'p', 0);

  await guess.fill('q mod 2 = 1');
  await expect(view).toContainText('no place "q"');

  await guess.fill('p mod 2 = 1');
  await expect(view).toContainText('Inductive, and a proof that the answer is yes.');
  await expectTokens(page, 'p', 1);
});

test('a proof by cases is plotted, can be tried again as typed text, and loads no z3', async ({ page }) => {
  const z3Loaded = watchForZ3(page);
  await openExample(page, 'even-transfer');
  await page.getByRole('combobox', { name: 'Method' }).selectOption('presburger');
  const card = await ask(page, 'reach {c3: 1, y: 1}');
  await expect(card).toContainText('Not reachable');
  await expect(card.getByRole('figure')).toContainText('target');

  await card.getByRole('button', { name: 'Try an invariant' }).click();
  await expect(page.getByRole('region', { name: 'Try an invariant' })).toContainText(
    'a proof that the answer is no',
  );
  expect(z3Loaded()).toBe(false);
});

test('z3 completes a proof on a page that is served with no special headers', async ({ page }) => {
  const z3Loaded = watchForZ3(page);
  await openText(page, 'tr x -> a; tr y -> b; tr z -> c');
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  // These remainders contradict each other, but branching on fractions does not get to the end of them.
  await questionBox(page).fill(
    'reach 2*a + 5*b + 2*c mod 8 = 0 and a + 3*b + 6*c mod 8 != 1 and a + 5*b + 3*c mod 8 = 7 and a mod 8 = 3',
  );
  const view = await openView(page, 'Try an invariant');
  await view.getByRole('textbox', { name: 'Invariant to try' }).fill('true');
  await expect(view).toContainText('a proof that the answer is no', { timeout: 50_000 });
  expect(z3Loaded()).toBe(true);
});
