import { expect, test } from '@playwright/test';
import { overlayCaption } from './canvas.ts';
import { ask, openExample } from './support/app.ts';

test('structural findings are sentences, and a click shows each on the net', async ({ page }) => {
  await openExample(page, 'mutex');
  await page.getByRole('tab', { name: 'Structure' }).click();
  await page.getByRole('region', { name: 'Free choice' }).getByRole('button').click();
  await expect(overlayCaption(page)).toContainText('compete for lock');

  await page.getByLabel('Topic').getByText('Equation').click();
  await page.getByLabel('Target of the marking equation').fill('busy1 = 1 and busy2 = 1');
  await page.getByRole('region', { name: 'Has a solution' }).getByRole('button').click();
  await expect(overlayCaption(page)).toContainText('lock + busy1 + busy2, so it is always 1');

  await openExample(page, 'broken-workflow');
  await (
    await ask(page, 'sound')
  )
    .getByRole('region', { name: 'Handles' })
    .getByRole('button')
    .first()
    .click();
  await expect(overlayCaption(page)).toContainText('the wrong join');
});
