import { expect, test } from '@playwright/test';
import { addPlace, clickOn, expectTokens, inspectorField, item, paper } from './canvas.ts';
import { chooseFromMenu, downloaded, netName, openExample, openText, openView } from './support/app.ts';

const textBox = (page) => page.getByRole('textbox', { name: 'The net as text' });
const saved = async (page) => (await downloaded(page, () => page.keyboard.press('Control+s'))).text;

/** Each leaves the word in a field that has not yet passed it on. */
const TYPING = {
  "the net's name": (page, word) => netName(page).fill(word),
  'the inspector': async (page, word) => {
    await clickOn(page, 'Transition up');
    await inspectorField(page, 'Label').fill(word);
  },
  'a label on the drawing': async (page, word) => {
    await clickOn(page, 'Transition up');
    await page.keyboard.press('Enter');
    await page.getByRole('textbox', { name: 'New label' }).fill(word);
  },
  'a new note': async (page, word) => {
    await paper(page).press('Shift+N');
    await page.getByRole('textbox', { name: 'Note' }).fill(word);
  },
  'the Text view': async (page, word) => {
    await openView(page, 'Text');
    await textBox(page).fill(`pl ${word} (1)`);
  },
};

for (const [field, type] of Object.entries(TYPING)) {
  test(`Ctrl+S and a reload both have what was just typed in ${field}`, async ({ page }) => {
    await openExample(page, 'parity');
    await type(page, 'by_key');
    const file = await saved(page);
    expect(file).toContain('by_key');
    await paper(page).focus();
    expect(await saved(page)).toBe(file);

    await openExample(page, 'parity');
    await type(page, 'by_reload');
    await page.reload();
    await expect(netName(page)).toBeVisible();
    expect(await saved(page)).toContain('by_reload');
  });
}

test('a place drawn just before a reload or a close is kept, however slow the storage', async ({
  page,
  context,
}) => {
  const stallStorage = (tab) =>
    tab.evaluate(() => {
      IDBObjectStore.prototype.get = () => ({}) as IDBRequest;
    });
  await openExample(page, 'parity');
  await stallStorage(page);
  await addPlace(page, 60, 400);
  await expect(page.getByText('Saving', { exact: true })).toBeVisible();
  await page.reload();
  await expect(item(page, 'Place p1')).toBeAttached();

  await stallStorage(page);
  await addPlace(page, 700, 60);
  await page.close({ runBeforeUnload: true });
  await expect.poll(() => page.isClosed()).toBe(true);
  const next = await context.newPage();
  await next.goto('./');
  await expect(item(next, 'Place p2')).toBeAttached();
  await chooseFromMenu(next, 'File', 'Recent nets…');
  await expect(next.getByRole('dialog').getByRole('listitem')).toHaveCount(1);
});

test('text with a typo stays with its net until it is mended or discarded', async ({ page }) => {
  await openText(page, 'net lamp; pl on (1)');
  const view = await openView(page, 'Text');
  await textBox(page).fill('net lamp\npl good (4)\npl bad (');
  await page.getByRole('button', { name: 'Close the view' }).click();
  await expect(page.getByText('Saved', { exact: true })).toBeHidden();
  await page.getByRole('button', { name: 'Error in the text' }).click();
  await expect(textBox(page)).toContainText('pl good (4)');
  await saved(page);
  await expect(page.getByText('The Text view has an error')).toBeVisible();

  await page.reload();
  await expect(view.getByRole('alert')).toContainText('Line 3');
  await addPlace(page, 60, 400);
  await expect(view.getByRole('alert')).toContainText('The drawing has changed');
  await chooseFromMenu(page, 'File', 'New net');
  await expect(textBox(page)).not.toContainText('good');
  await chooseFromMenu(page, 'File', 'Recent nets…');
  await page.getByRole('dialog').getByRole('button', { name: /^lamp/ }).click();
  await textBox(page).press('Control+End');
  await page.keyboard.type('2)');
  await expectTokens(page, 'good', 4);
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();

  await textBox(page).fill('pl (');
  await view.getByRole('button', { name: "Go back to the drawing's text" }).click();
  await expect(textBox(page)).toContainText('pl bad (2)');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
});

test('a formula outlasts a reload and a look at an example', async ({ page }) => {
  await openExample(page, 'parity');
  const view = await openView(page, 'Formulas');
  await view.getByRole('textbox').fill('mine = 1');
  await page.reload();
  await openView(page, 'Formulas');
  await view.getByLabel('Example').selectOption({ index: 1 });
  await expect(view.getByRole('textbox')).not.toContainText('mine');
  await view.getByLabel('Example').selectOption('Your earlier text');
  await expect(view.getByRole('textbox')).toHaveText('mine = 1');
});
