import { expect, test } from '@playwright/test';
import { expectTokens, item, overlayCaption } from './canvas.ts';
import { openExample, openText, openView } from './support/app.ts';

const file = (name: string, text: string) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

test('the producer and consumer have a closed form, and a point of the plot gives its run', async ({
  page,
}) => {
  await openExample(page, 'producer-consumer');
  const view = await openView(page, 'Reachable set');
  await expect(view).toContainText('Infinitely many markings, in 4 linear sets');

  await view.getByRole('button', { name: '{made: 1, taken: 1}' }).click();
  await expectTokens(page, 'taken', 1);
  await view.getByRole('button', { name: '{buffer: 1}' }).click();
  await expect(item(page, 'Place buffer')).toHaveAccessibleName(/\+1/);

  await view.getByLabel('Across').selectOption('buffer');
  await view.getByLabel('Up').selectOption('taken');
  await expect(view.getByRole('application')).toHaveAccessibleName(/over buffer and taken/);
  await view.locator('[data-point="3,1"]').click();
  await expect(view.getByRole('status')).toContainText('buffer = 3, taken = 1. Reached after');
  await expectTokens(page, 'buffer', 3);

  await page.keyboard.press('ArrowUp');
  await expect(view.getByRole('status')).toHaveText('buffer = 3, taken = 2: not reachable.');
  for (const key of ['ArrowDown', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expectTokens(page, 'buffer', 4);
});

test('a net is compared with one from a file, and a difference is shown', async ({ page }) => {
  await openText(page, 'pl a; tr t -> a*2');
  const view = await openView(page, 'Reachable set');
  await view.getByRole('button', { name: 'Compare' }).click();

  await view.locator('input[type=file]').setInputFiles(file('same.net', 'tr t -> a*2\ntr u -> a*6'));
  await expect(view).toContainText('The two nets reach exactly the same markings.');

  await view.locator('input[type=file]').setInputFiles(file('less.net', 'tr t -> a*4\ntr u -> a*6'));
  await view.getByRole('group', { name: 'Only the first' }).getByRole('button').click();
  await expectTokens(page, 'a', 2);

  await openText(page, 'pl a (1); tr t -> a*2');
  await openView(page, 'Reachable set');
  await view.getByRole('button', { name: 'Compare' }).click();
  await view.getByLabel('Compare with a recent net').selectOption({ index: 1 });
  await expect(view).toContainText('The two nets reach no marking in common.');
});

test('an unbounded net that is not persistent shows its conflict', async ({ page }) => {
  await openExample(page, 'hopcroft-pansiot');
  const view = await openView(page, 'Reachable set');
  await expect(view).toContainText('The net is unbounded and not persistent');
  await view.getByRole('button', { name: 'Show the conflict' }).click();
  await expect(overlayCaption(page)).toContainText('disables');
});
