import { expect, test } from '@playwright/test';
import { answerCard, ask, downloaded, openExample, openText, openView, questionBox } from './support/app.ts';

test('a first visit is one click from a proof on the drawing', async ({ page }) => {
  await page.goto('./');
  await expect(questionBox(page)).toHaveText('reach busy1 = 1 and busy2 = 1');
  await page.getByRole('button', { name: 'Check reachability' }).click();
  const card = answerCard(page);
  await expect(card.getByRole('heading', { name: 'Not reachable' })).toBeVisible();
  await expect(card).toContainText('proof checked');
  await expect(card.getByRole('region', { name: 'Proof' }).getByRole('listitem')).toHaveText([
    'It holds at the start',
    'Every transition keeps it',
    'The target is outside it',
  ]);
  await expect(page.getByRole('main')).toContainText('Count the tokens on these places');

  const proof = await downloaded(page, () => card.getByRole('button', { name: 'Save proof' }).click());
  expect(proof.text).toContain('|m:busy1|');
  await card.getByRole('button', { name: 'Details' }).click();
  const script = await downloaded(page, () =>
    card.getByRole('button', { name: 'Save for an SMT solver' }).click(),
  );
  expect(script.text).toContain('(check-sat)');
});

test('the fields on the drawing and the text of the question follow each other', async ({ page }) => {
  await openExample(page, 'mutex');
  await page.getByRole('button', { name: 'Set target on the drawing' }).click();
  await expect(page.getByLabel('Target for busy1')).toHaveValue('1');
  await page.getByLabel('Target for busy1').fill('');
  await page.getByLabel('At least, for busy2').click();
  await expect(questionBox(page)).toHaveText('reach busy2 >= 1');
  await questionBox(page).fill('reach busy2 >= 1 and lock = 0');
  await expect(page.getByLabel('Target for lock')).toHaveValue('0');
  await page.getByLabel('Target for lock').press('Enter');
  await expect(answerCard(page).getByRole('region', { name: 'A run of 1 step' })).toContainText('enter2');
  await expect(page.getByRole('main')).toContainText('After 1 step, the target is reached.');
});

test('with no question yet, the button leads to the fields', async ({ page }) => {
  await openText(page, 'pl p (1); tr t p -> q');
  await page.getByRole('button', { name: 'Check reachability' }).click();
  await page.getByLabel('Target for q').fill('1');
  await page.getByRole('button', { name: 'Check reachability' }).click();
  await expect(answerCard(page)).toContainText('A run of 1 step');
});

test('typing completes names, and marks an error where it is', async ({ page }) => {
  await openExample(page, 'mutex');
  await questionBox(page).fill('reach ');
  await questionBox(page).pressSequentially('lo');
  await page.getByRole('option', { name: /^lock/ }).click();
  await expect(questionBox(page)).toHaveText('reach lock');
  // Right after a completion, the editor may still put its cursor back over the selection that `fill` makes.
  await expect(async () => {
    await questionBox(page).fill('reach');
    await expect(questionBox(page)).toHaveText('reach', { timeout: 1000 });
  }).toPass();
  await ask(page, 'reach bussy1 = 1');
  await expect(page.getByRole('alert')).toHaveText(/Column 7: .*Did you mean busy1\?/);
  await expect(page.locator('.cm-lintRange-error')).toHaveText('bussy1');
  await expect(answerCard(page)).toHaveCount(0);
});

test('a long search shows both sides, leaves the page responsive, and can be cancelled', async ({ page }) => {
  await openExample(page, 'hopcroft-pansiot');
  // The target is not reachable and the net is infinite, so this method alone cannot end.
  await page.getByLabel('Method').selectOption('explore');
  const card = await ask(page, 'reach {x1: 1, x2: 5, x5: 2}');
  await expect(card.getByRole('region', { name: 'For a run' })).toBeVisible();
  await expect(card.getByRole('region', { name: 'For a proof' })).toBeVisible();
  await expect(card).toContainText(/\d markings/);
  await questionBox(page).fill('reach x5 = 1');
  await expect(page.getByRole('button', { name: 'Check reachability' })).toBeVisible();
  await card.getByRole('button', { name: 'Cancel' }).click();
  await expect(card).toContainText('Cancelled');
  await page.getByRole('button', { name: 'Check reachability' }).click();
  await expect(card.getByRole('heading', { name: 'Reachable', exact: true })).toBeVisible();
});

test('an answer goes stale with the behaviour, and not with the name', async ({ page }) => {
  await openText(page, 'pl p (1); tr t p -> q');
  const card = await ask(page, 'reach q = 2');
  await expect(card).toContainText('Not reachable');
  const text = (await openView(page, 'Text')).getByRole('textbox');
  await text.fill('net renamed\npl p (1)\ntr t p -> q');
  await expect(page).toHaveTitle(/renamed/);
  await expect(card).not.toContainText('stale');
  await text.fill('net renamed\npl p (2)\ntr t p -> q');
  await expect(card).toContainText('stale');
  await card.getByRole('button', { name: 'Check again' }).click();
  await expect(card.getByRole('heading', { name: 'Reachable', exact: true })).toBeVisible();
});

test('a congruence and a trap each have their picture', async ({ page }) => {
  await openExample(page, 'parity');
  await ask(page, 'reach p = 0');
  await expect(page.getByRole('main')).toContainText('p mod 2');
  await openExample(page, 'polite-processes');
  await page.getByLabel('Method').selectOption('state-equation');
  const card = await ask(page, 'reach in1 = 1 and in2 = 1');
  const trap = card.getByRole('button', { name: '{out1, out2} always holds a token' });
  if ((await trap.getAttribute('aria-pressed')) === 'false') await trap.click();
  await expect(page.getByRole('main')).toContainText('A trap');
});

test('a method that does not apply says why, and offers the others', async ({ page }) => {
  await openExample(page, 'mutex');
  await page.getByLabel('Method').selectOption('mayr');
  const card = await ask(page, 'deadlock');
  await expect(card).toContainText(/Unknown.*persistent/);
  await card.getByRole('button', { name: 'Try any method' }).click();
  await expect(card).toContainText('No deadlock');
});

test('the properties refresh with the net, and lead to their evidence', async ({ page }) => {
  await openText(page, 'pl p (1); tr t p -> q');
  await page.getByRole('tab', { name: 'Properties' }).click();
  await expect(page.getByRole('button', { name: /^Bounded/ })).toContainText('Yes');
  await expect(page.getByRole('button', { name: /^Deadlock-free/ })).toContainText('No');
  await expect(page.getByText('2 reachable markings')).toBeVisible();
  await (await openView(page, 'Text')).getByRole('textbox').fill('pl p (1)\ntr t p -> p q');
  await expect(page.getByRole('button', { name: /^Deadlock-free/ })).toContainText('Yes');
  await expect(page.getByRole('button', { name: /^Bounded/ })).toContainText('No');
  await page.getByRole('button', { name: /^Bounded/ }).click();
  await expect(answerCard(page).getByRole('region', { name: 'A loop that gains tokens' })).toContainText(
    '(t)*',
  );
  await expect(page.getByRole('main')).toContainText('adding tokens to q');
});

test('a card takes the simplest proof, and the list of questions stays in sight', async ({ page }) => {
  await openExample(page, 'triangle-dead');
  const question = page.getByRole('button', { name: 'Can x3 alone be emptied?' });
  await question.click();
  const card = answerCard(page);
  await expect(card).toContainText('The net stays within 3 markings');
  await expect(question).toBeInViewport({ ratio: 1 });
  await card.getByRole('button', { name: 'Show them as a graph' }).click();
  await expect(page.getByText('The markings of the invariant')).toBeVisible();
});
