import { expect, test } from '@playwright/test';
import { ask, openExample, openView } from './support/app.ts';
import { expectNoSeriousViolation } from './support/axe.ts';

for (const colorScheme of ['light', 'dark']) {
  test(`the ${colorScheme} theme has no serious axe violation`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await openExample(page, 'mutex');
    await expect(await ask(page, 'reach busy1 = 1 and busy2 = 1')).toContainText('Not reachable');
    await expect((await openView(page, 'Text')).getByRole('textbox')).toBeVisible();
    await expectNoSeriousViolation(page);

    await expect(await ask(page, 'reach busy1 = 1')).toContainText('A run of');
    await page.getByRole('tab', { name: 'Properties' }).click();
    await expect(page.getByRole('button', { name: /^Live/ })).toContainText('Yes');
    await page.getByRole('menuitem', { name: 'File' }).click();
    await expectNoSeriousViolation(page);

    await page.getByRole('menuitem', { name: 'Examples…' }).click();
    await expect(page.getByRole('button', { name: /^Kanban/ })).toBeVisible();
    await expectNoSeriousViolation(page);

    await page.getByRole('button', { name: /^Hopcroft/ }).click();
    const explorer = await openView(page, 'Explorer');
    await explorer.getByLabel('Find a marking').fill('x5 >= 1');
    await explorer.getByLabel('Find a marking').press('Enter');
    await expect(explorer.getByRole('button', { name: 'Show the loop' })).toBeVisible();
    await page.getByRole('button', { name: 'More', exact: true }).click();
    await expectNoSeriousViolation(page);
  });
}
