import { expect, test } from '@playwright/test';
import { expectTokens, fire, item, overlayCaption } from './canvas.ts';
import { openExample } from './support/app.ts';

async function openInvariants(page, example) {
  await openExample(page, example);
  await page.getByRole('tab', { name: 'Invariants' }).click();
  return page.getByRole('list', { name: 'Invariants' });
}

test('an invariant of the triangle keeps its value when a transition fires', async ({ page }) => {
  const list = await openInvariants(page, 'triangle');
  await list.getByRole('button', { name: '6*x1 + 4*x2 = x3 + 12' }).click();
  await expect(item(page, 'Place x1')).toHaveAccessibleName(/×6/);
  await expect(overlayCaption(page)).toContainText('6*x1 + 4*x2 - x3 = 12');
  await expect(list).toContainText('t1 takes 6 from the sum and gives 6 back');

  await fire(page, 't1');
  await expectTokens(page, 'x2', 3);
  await expect(overlayCaption(page)).toContainText('6*x1 + 4*x2 - x3 = 12');

  await list.getByRole('button', { name: '2*x1 + x2 <= 4' }).click();
  await expect(overlayCaption(page)).toContainText('2*x1 + x2 = 3 at most 4');

  await page.getByRole('button', { name: 'Plot', exact: true }).click();
  await expect(page.getByRole('tabpanel', { name: 'Invariants' })).toContainText('the invariants');
});

test('the other kinds are listed, filtered by place, and tried out', async ({ page }) => {
  const list = await openInvariants(page, 'mutex');
  await page.getByRole('button', { name: 'Traps' }).click();
  await expect(list.getByRole('button', { name: /^trap/ })).toHaveCount(3);
  await page.getByLabel('Filter by place').selectOption({ label: 'lock' });
  await list.getByRole('button', { name: /^trap/ }).click();
  await list.getByRole('button', { name: 'Fire enter1' }).click();
  await expectTokens(page, 'lock', 0);
  await expect(overlayCaption(page)).toContainText('= 1 at least 1');
});

test('the incidence matrix can be copied', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openInvariants(page, 'triangle');
  await page.getByRole('button', { name: 'Incidence matrix' }).click();
  await expect(page.getByRole('row', { name: 'x2 1 -2' })).toBeVisible();
  await page.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe('\tt1\tt2\nx1\t-1\t1\nx2\t1\t-2\nx3\t-2\t-2\n');
});
