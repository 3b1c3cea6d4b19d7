import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { ask, openExample, openView } from './support/app.ts';

async function expectNoSeriousViolation(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect.soft(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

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
  });
}
