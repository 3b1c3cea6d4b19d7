import { expect, test } from '@playwright/test';
import { expectTokens, gameBar } from './canvas.ts';
import { ask, openText } from './support/app.ts';

test('the answer card tells of dropped time after a reload, and of the token that soundness assumes', async ({
  page,
}) => {
  await openText(page, 'tr split [1,2] start -> a b; tr left a -> end; tr right b -> end');
  await expect(await ask(page, 'deadlock')).toContainText('The timing is dropped');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.reload();
  const card = await ask(page, 'sound');
  await expect(card.getByRole('heading', { name: 'Not sound' })).toBeVisible();
  await expect(card).toContainText('The timing is dropped');
  await expect(card).toContainText('one token on its source, start');
  await expectTokens(page, 'end', 1);
  await gameBar(page).getByRole('slider').press('Home');
  await expectTokens(page, 'start', 1);
});
