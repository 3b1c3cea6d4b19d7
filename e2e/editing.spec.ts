import { expect, test } from '@playwright/test';
import {
  centreOf,
  clickOn,
  descriptions,
  drag,
  expectDrawing,
  expectTokens,
  inspectorField,
  item,
  onPaper,
  paper,
} from './canvas.ts';
import { chooseFromMenu, openExample, openText } from './support/app.ts';

test('fields make one undo step, or none, and Enter does not reload the page', async ({ page }) => {
  await openText(page, 'pl p (2); tr t p -> q');
  let loads = 0;
  page.on('load', () => loads++);
  const undo = page.getByRole('button', { name: 'Undo' });
  await clickOn(page, 'Place p');
  await inspectorField(page, 'Label').press('Enter');
  await inspectorField(page, 'Capacity').fill('1');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('p cannot hold 2 tokens with a capacity of 1');
  await page.keyboard.press('Escape');
  await expect(inspectorField(page, 'Capacity')).toHaveValue('');
  await expect(undo).toBeDisabled();

  await inspectorField(page, 'Tokens').fill('7');
  await page.keyboard.press('Enter');
  await inspectorField(page, 'Label').fill('stock');
  // Leaving the field for another node renames the first one.
  await clickOn(page, 'Place q');
  await expectTokens(page, 'stock', 7);
  await undo.click();
  await undo.click();
  await expectTokens(page, 'p', 2);
  await expect(undo).toBeDisabled();
  expect(loads).toBe(0);
});

test('arcs change by the menu and the inspector, and a note is written in place', async ({ page }) => {
  await openText(page, 'tr t p -> q');
  await clickOn(page, 'Arc from t to q', 'right');
  await page.getByRole('menuitem', { name: 'Reverse the arc' }).click();
  await expect(item(page, 'Arc from q to t')).toBeAttached();
  await page.getByRole('button', { name: 'Inhibitor', exact: true }).click();
  await inspectorField(page, 'Weight').fill('3');
  await page.keyboard.press('Enter');

  const { x, y } = await onPaper(page, 150, 120);
  await page.mouse.click(x, y, { button: 'right' });
  await page.getByRole('menuitem', { name: 'Add a note' }).click();
  await page.getByRole('textbox', { name: 'Note' }).fill('Two\nlines');
  await page.keyboard.press('Enter');
  expect((await descriptions(page)).slice(3)).toEqual([
    'Arc from p to t',
    'Inhibitor arc from q to t, weight 3',
    'Note: Two\nlines',
  ]);
});

test('a box selects, and aligning and automatic layout are one undo step each', async ({ page }) => {
  await openText(page, 'tr t p -> q');
  const height = async (name: string) =>
    Math.round((await centreOf(page, name)).y - (await centreOf(page, 'Transition t')).y);
  const p = await centreOf(page, 'Place p');
  await drag(page, p, { x: p.x, y: p.y + 150 });
  const moved = await height('Place p');
  expect(moved).toBeGreaterThan(130);

  await drag(page, await onPaper(page, 20, 20), await onPaper(page, 850, 560));
  await page.getByRole('button', { name: 'Align in a row' }).click();
  expect(await height('Place p')).toBe(0);
  await page.keyboard.press('Control+z');
  expect(await height('Place p')).toBe(moved);
  await page.keyboard.press('l');
  await expect.poll(() => height('Place p')).toBe(0);
  await page.keyboard.press('Control+z');
  expect(await height('Place p')).toBe(moved);
});

test('what is copied in one tab is pasted in another', async ({ page, context }) => {
  await openText(page, 'pl p (3); tr t p*2 ->');
  await expect(item(page, 'Place p')).toBeAttached();
  await paper(page).press('Control+a');
  await page.keyboard.press('Control+c');
  const other = await context.newPage();
  await openExample(other, 'parity');
  await chooseFromMenu(other, 'File', 'New net');
  await paper(other).press('Control+v');
  await expectDrawing(other, ['Place p, 3 tokens', 'Transition t', 'Arc from p to t, weight 2']);
});
