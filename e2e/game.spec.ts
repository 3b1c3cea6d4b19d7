import { expect, test } from '@playwright/test';
import {
  clickOn,
  expectTokens,
  fire,
  gameBar,
  inspectorField,
  item,
  overlayCaption,
  position,
} from './canvas.ts';
import { ask, openText } from './support/app.ts';

test('the token game fires, says why not, steps back on undo, plays by itself and keeps its marking', async ({
  page,
}) => {
  await openText(page, 'pl p (3); tr t p -> q; tr u q*5 ->');
  await fire(page, 't', 'u');
  await expect(page.getByRole('alert')).toHaveText('u is not enabled: q holds 1 token, and it needs 5.');
  await page.keyboard.press('Control+z');
  await expect(position(page)).toHaveText('0 / 1');
  await expect(item(page, 'Transition t')).toHaveAccessibleName('Transition t, enabled');

  await gameBar(page).getByRole('combobox', { name: 'Speed' }).selectOption('20');
  await gameBar(page).getByRole('button', { name: 'Play', exact: true }).click();
  await expect(gameBar(page)).toContainText('Deadlock');
  await gameBar(page).getByRole('button', { name: 'Make this the initial marking' }).click();
  await expect(gameBar(page)).toBeHidden();
  await expectTokens(page, 'q', 3);
});

test('a parameter gets a range, and the game asks for its value', async ({ page }) => {
  await openText(page, 'tr t p -> q');
  await clickOn(page, 'Place p');
  await inspectorField(page, 'Tokens').fill('n');
  await page.keyboard.press('Enter');
  await inspectorField(page, 'Range').fill('2 <= n <= 8');
  await page.keyboard.press('Enter');
  await page.keyboard.press('g');
  await expect(page.getByRole('textbox', { name: 'n =' })).toHaveValue('2');
  await page.keyboard.type('9\n');
  await expect(page.getByRole('alert')).toContainText('n <= 8');
  await page.keyboard.press('Backspace');
  await page.keyboard.type('6\n');
  await fire(page, 't');
  await expectTokens(page, 'p', 5);
});

test('a run of a million steps is folded on the timeline, and scrubbed', async ({ page }) => {
  await openText(page, 'tr t -> p');
  await ask(page, 'reach p = 1000000');
  await expect(position(page)).toContainText('/ 1,000,000');
  await gameBar(page).getByRole('slider').fill('500');
  await expectTokens(page, 'p', 250_000);
  expect(await gameBar(page).getByRole('button').count()).toBeLessThan(20);
});

test('an invariant keeps its value while the game goes on', async ({ page }) => {
  await openText(page, 'pl a (2); tr t a -> b junk; tr u b -> a');
  await expect(await ask(page, 'reach a + b = 3')).toContainText('Not reachable');
  await expect(overlayCaption(page)).toContainText('a + b = 2');
  await fire(page, 't');
  await expectTokens(page, 'b', 1);
  await expect(overlayCaption(page)).toContainText('a + b = 2');
});

test('presenting enlarges the net, hides the tools, and steps with the arrow keys', async ({ page }) => {
  await openText(page, 'pl p (1); tr t p -> q');
  const width = async () => (await item(page, 'Place p').boundingBox()).width;
  const before = await width();
  await page.getByRole('button', { name: 'Present' }).click();
  await expect(page.getByRole('group', { name: 'Tools' })).toBeHidden();
  await expect.poll(width).toBeGreaterThan(1.4 * before);
  await clickOn(page, 'Transition t');
  await page.keyboard.press('ArrowLeft');
  await expectTokens(page, 'p', 1);
  await page.keyboard.press('ArrowRight');
  await expectTokens(page, 'q', 1);
});
