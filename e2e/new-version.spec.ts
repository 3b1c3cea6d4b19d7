import { test as base, expect } from '@playwright/test';
import { ask, chooseFromMenu, netName, questionBox } from './support/app.ts';
import { startHost, type Host } from './support/host.ts';

const test = base.extend<{ host: Host }>({
  host: async ({ page }, provide) => {
    const host = await startHost();
    host.deploy('one');
    await page.goto(`${host.url}?example=parity`);
    await expect(questionBox(page)).toBeVisible();
    await provide(host);
    host.close();
  },
});

async function reloadInto(page, version) {
  await page
    .getByRole('region', { name: 'Messages' })
    .getByRole('button', { name: 'Reload' })
    .first()
    .click();
  await expect(page.locator('html')).toHaveAttribute('data-version', version);
}

test('with no offline copy, a dialog that is gone offers a reload, and the keys go on', async ({
  page,
  host,
}) => {
  await netName(page).fill('Mine');
  host.deploy('two');
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await expect(page.getByText('A new version of Petriscope is ready')).toBeVisible();
  await chooseFromMenu(page, 'File', 'Examples…');
  await expect(page.getByText('A part of Petriscope did not load')).toBeVisible();
  // The menu that is closing may still take the first key.
  await expect(async () => {
    await page.keyboard.press('Control+\\');
    await expect(questionBox(page)).toBeHidden({ timeout: 3000 });
  }).toPass({ timeout: 20_000 });
  await reloadInto(page, 'two');
  await expect(netName(page)).toHaveValue('Mine');
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('a tab keeps its dialogs and workers after another has taken the new version', async ({
    page,
    context,
    host,
  }) => {
    const oldFiles = (tab) =>
      tab.evaluate(async () => {
        const cache = await caches.open((await caches.keys())[0]);
        return (await cache.keys()).filter(({ url }) => url.includes('/assets/one-')).length;
      });
    await page.waitForFunction(() => navigator.serviceWorker.controller, undefined, { timeout: 60_000 });
    host.deploy('two');
    const other = await context.newPage();
    await other.goto(host.url);
    // The offer to reload at the end must come of the takeover, and this tab began with no offline copy.
    await page.getByRole('region', { name: 'Messages' }).getByRole('button', { name: 'Dismiss' }).click();
    await reloadInto(other, 'two');

    await chooseFromMenu(page, 'File', 'Examples…');
    await page
      .getByRole('dialog')
      .getByRole('button', { name: /^Producer and consumer/ })
      .click();
    await expect(netName(page)).toHaveValue('Producer and consumer');
    const layoutWorker = page.waitForResponse(/one-layout\.worker/);
    await page.getByRole('application', { name: 'Drawing' }).press('l');
    expect((await layoutWorker).ok()).toBe(true);
    await expect(await ask(page, 'bounded buffer')).toContainText('A loop that gains tokens');
    await expect(page.locator('html')).toHaveAttribute('data-version', 'one');
    await reloadInto(page, 'two');

    expect(await oldFiles(page)).toBeGreaterThan(0);
    await other.close();
    await page.goto('about:blank');
    await page.goto(host.url);
    await expect.poll(() => oldFiles(page)).toBe(0);
  });
});
