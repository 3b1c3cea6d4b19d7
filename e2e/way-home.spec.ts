import { expect, test } from '@playwright/test';
import { ask } from './support/app.ts';

test('a yes to live shows its tour, and the way home on the graph', async ({ page }) => {
  await page.goto('./');
  await ask(page, 'live');
  const tour = page.getByRole('region', { name: /^A tour of 4 steps/ });
  await tour.getByRole('button', { name: 'Replay' }).click();
  await expect(page.getByRole('main')).toContainText('where the tour starts');
  await page.getByRole('button', { name: 'Show the way on the graph' }).click();
  await expect(page.getByRole('group', { name: 'Colouring' })).toContainText('Coloured: 2 of 3');
});
