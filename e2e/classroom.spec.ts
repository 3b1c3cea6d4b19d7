import { expect, test } from '@playwright/test';
import {
  answerCard,
  ask,
  chooseFromMenu,
  downloaded,
  netName,
  openExample,
  questionBox,
} from './support/app.ts';

async function rename(page, name) {
  await netName(page).fill(name);
  await netName(page).press('Enter');
}

async function recentNets(page) {
  await chooseFromMenu(page, 'File', 'Recent nets…');
  return page.getByRole('dialog').getByRole('listitem');
}

const saved = (page) => expect(page.getByText('Saved', { exact: true })).toBeVisible();

test('the gallery opens an example with questions to try', async ({ page }) => {
  await openExample(page, 'mutex');
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('button', { name: /^Dining philosophers/ }).click();
  await page.getByRole('button', { name: /Can they all get stuck\?/ }).click();
  await expect(answerCard(page).getByRole('region', { name: 'A run of 3 steps' })).toContainText('left1');
});

test('a link carries the net and its question, and overwrites nothing', async ({ page }) => {
  await openExample(page, 'parity');
  await questionBox(page).fill('reach p = 7');
  await page.getByRole('button', { name: 'Share' }).click();
  await expect(page.getByRole('textbox', { name: 'Link' })).toHaveValue(/#net=1\./);
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  const snippet = await page.getByRole('textbox', { name: 'Embed' }).inputValue();

  await openExample(page, 'mutex');
  await rename(page, 'My own');
  await saved(page);
  await page.goto(link);
  await expect(questionBox(page)).toHaveText('reach p = 7');
  await rename(page, 'From the link');
  await saved(page);
  await page.goto(link.slice(0, -30));
  await expect(page.getByRole('alert')).toContainText('cut short');
  await expect(await recentNets(page)).toContainText(['From the link', 'My own']);

  await page.route('**/course.html', (route) => route.fulfill({ contentType: 'text/html', body: snippet }));
  await page.goto('./course.html');
  const embedded = page.frameLocator('iframe');
  await embedded.getByRole('button', { name: 'Check reachability' }).click();
  await expect(embedded.getByRole('region', { name: 'A run of 3 steps' })).toBeVisible();
  await expect(embedded.getByRole('menubar')).toHaveCount(0);
});

test('presenting hides the menus, enlarges the page, and steps with the arrow keys', async ({ page }) => {
  await openExample(page, 'hopcroft-pansiot');
  const card = await ask(page, 'reach {x1: 1, x2: 16, x5: 4}');
  const heading = card.getByRole('heading', { name: 'Reachable' });
  const small = await heading.boundingBox();
  await page.getByRole('button', { name: 'Present' }).click();
  await expect(page.getByRole('menubar')).toHaveCount(0);
  expect((await heading.boundingBox()).height).toBeGreaterThan(1.2 * small.height);
  await page.keyboard.press('ArrowLeft');
  await expect(page.getByRole('main')).toContainText('37 / 38');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('menubar')).toBeVisible();
});

test('the theme follows the system until one is chosen, and the choice is kept', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await openExample(page, 'mutex');
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await page.getByRole('button', { name: 'Light theme' }).click();
  await page.reload();
  await expect(page.getByRole('button', { name: 'Dark theme' })).toBeVisible();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'light');
});

test('two tabs on one net do not overwrite each other', async ({ page, context }) => {
  await openExample(page, 'mutex');
  await rename(page, 'Shared');
  await saved(page);
  const other = await context.newPage();
  await other.goto('./');
  await expect(netName(other)).toHaveValue('Shared');
  await rename(other, 'Right');
  await saved(other);
  await rename(page, 'Left');
  await expect(page.getByText('Another tab has changed this net too')).toBeVisible();
  await other.reload();
  await expect(netName(other)).toHaveValue('Right');
  await expect(await recentNets(page)).toContainText(['Left', 'Right']);
});

for (const [state, breakStorage] of Object.entries({
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No room', 'QuotaExceededError');
    };
  },
  blocked: () => {
    const get = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, { get });
  },
})) {
  test(`storage that is ${state} gets a warning, and the net can still be saved`, async ({ page }) => {
    await page.addInitScript(breakStorage);
    await page.goto('./');
    await rename(page, 'Precious');
    const messages = page.getByRole('region', { name: 'Messages' });
    await expect(messages).toContainText(`storage is ${state}`);
    const file = await downloaded(page, () => messages.getByRole('button', { name: 'Save as PNML' }).click());
    expect(file.text).toContain('Precious');
  });
}

test('after a crash the net can be downloaded', async ({ page }) => {
  await openExample(page, 'mutex');
  await page.evaluate(() => {
    const set = () => {
      throw new Error('A fault in the page');
    };
    Object.defineProperty(document, 'title', { set });
  });
  await rename(page, 'Rescued');
  const file = await downloaded(page, () => page.getByRole('button', { name: 'Download the net' }).click());
  expect(file.text).toContain('Rescued');
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('after one visit the app works with no network, and has its solvers', async ({ page, context }) => {
    await openExample(page, 'mutex');
    await page.waitForFunction(() => navigator.serviceWorker.controller, undefined, { timeout: 60_000 });
    await context.setOffline(true);
    await openExample(page, 'producer-consumer');
    await expect(await ask(page, 'bounded buffer')).toContainText('A loop that gains tokens');
    const cached = await page.evaluate(async () => {
      const cache = await caches.open((await caches.keys())[0]);
      return (await cache.keys()).map(({ url }) => url).join(' ');
    });
    expect(cached).toMatch(/highs\S*\.wasm/);
    expect(cached).toMatch(/z3\S*\.wasm/);
  });
});
