import { expect, test, type Page } from '@playwright/test';
import { addPlace, clickOn, drawArc, gameBar, inspectorField, item } from './canvas.ts';
import { answerCard, ask, chooseFromMenu, openExample, questionBox } from './support/app.ts';

async function fill(page: Page, node: string, field: string, text: string): Promise<void> {
  await clickOn(page, node);
  await inspectorField(page, field).fill(text);
  await page.keyboard.press('Enter');
}

test('the name on the drawing is the name in the question', async ({ page }) => {
  await openExample(page, 'parity');
  await chooseFromMenu(page, 'File', 'New net');
  await addPlace(page, 200, 200);
  await drawArc(page, 'Place p1', { x: 380, y: 200 });
  await drawArc(page, 'Transition t1', { x: 560, y: 200 });
  await fill(page, 'Place p1', 'Tokens', '3');
  await fill(page, 'Place p2', 'Label', 'p3');
  await fill(page, 'Place p1', 'Label', 'p2');
  await ask(page, 'reach p2 = 3 and p3 = 0');
  await expect(answerCard(page).getByRole('heading', { name: 'Reachable', exact: true })).toBeVisible();
  await expect(answerCard(page)).toContainText('The net starts at {p2: 3}');

  if (await gameBar(page).isVisible())
    await page.getByRole('button', { name: 'Token game', exact: true }).click();
  await fill(page, 'Place p2', 'Label', 'tea cup');
  await expect(questionBox(page)).toHaveText('reach "tea cup" = 3 and p3 = 0');
  await expect(answerCard(page)).toContainText('The net starts at {"tea cup": 3}');
  await expect(answerCard(page)).toContainText('run checked');

  await fill(page, 'Place p3', 'Label', 'tea cup');
  await expect(item(page, 'Place tea cup (p3)')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Questions' })).toContainText('reach p1 = 3 and p3 = 0');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByRole('region', { name: 'Questions' })).toContainText(
    'reach "tea cup" = 3 and p3 = 0',
  );
});
