import { expect, test } from '@playwright/test';
import { centreOf, expectTokens, item, paper } from './canvas.ts';
import { answerCard, ask, openExample, openView } from './support/app.ts';
import { expectNoSeriousViolation } from './support/axe.ts';

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const treeCanvas = (page) => page.locator('.tree-view-paper canvas');

/** Notes on each canvas the texts of its latest frame, with their size and place on the screen. */
test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    const pen = CanvasRenderingContext2D.prototype;
    const { clearRect, fillText } = pen;
    pen.clearRect = function (...area) {
      this.canvas.texts = [];
      clearRect.apply(this, area);
    };
    pen.fillText = function (text, x, y) {
      const { a, e, f } = this.getTransform();
      const { actualBoundingBoxLeft, actualBoundingBoxRight } = this.measureText(text);
      const pixels = (length) => length / devicePixelRatio;
      this.canvas.texts?.push({
        text,
        size: pixels(a * parseFloat(/[\d.]+px/.exec(this.font)[0])),
        ends: [x - actualBoundingBoxLeft, x + actualBoundingBoxRight].map((end) => pixels(a * end + e)),
        y: pixels(a * y + f),
      });
      fillText.call(this, text, x, y);
    };
  }),
);

/** What can be seen of the tree: texts that are off the canvas or under something else are left out. */
const seenTexts = (page) =>
  treeCanvas(page).evaluate((canvas) => {
    const { left, top } = canvas.getBoundingClientRect();
    return (canvas.texts ?? []).filter(({ ends, y }) =>
      ends.every((x) => document.elementFromPoint(left + x, top + y) === canvas),
    );
  });
const seenLabels = async (page) => (await seenTexts(page)).filter(({ text }) => text.startsWith('('));
const smallestText = async (page) => Math.min(...(await seenTexts(page)).map(({ size }) => size));

async function shareOfPage(page, locator) {
  const [box, view] = [await locator.boundingBox(), page.viewportSize()];
  return (box.width * box.height) / (view.width * view.height);
}

test('all 39 nodes of the Hopcroft-Pansiot tree can be read at once, beside the net', async ({ page }) => {
  await openExample(page, 'hopcroft-pansiot');
  await expect(await openView(page, 'Explorer')).toContainText('12 nodes');
  await press(page, 'Finish');
  for (const pixels of [11, 14]) {
    if (pixels === 14) await press(page, 'Present');
    await expect.poll(() => smallestText(page)).toBeGreaterThanOrEqual(pixels);
    await expect.poll(() => seenLabels(page)).toHaveLength(39);
    expect(await shareOfPage(page, treeCanvas(page))).toBeGreaterThanOrEqual(0.5);
    expect(await shareOfPage(page, paper(page))).toBeGreaterThan(0.12);
    await expect(item(page, 'Place x5')).toBeInViewport({ ratio: 0.99 });
  }
  await press(page, 'Questions');
  await expect(await openView(page, 'Explorer')).toContainText('39 nodes');
});

test('a tree that is too large is folded, and a click opens a fold', async ({ page }) => {
  await openExample(page, 'stop-and-wait');
  await expect(await openView(page, 'Explorer')).toContainText('12 nodes');
  await press(page, 'Finish');
  const folds = async () => (await seenTexts(page)).filter(({ text }) => /^\+\d+$/.test(text));
  await expect.poll(folds).not.toEqual([]);
  expect(await smallestText(page)).toBeGreaterThanOrEqual(11);
  const largest = (await folds()).sort((a, b) => b.text - a.text)[0];
  await treeCanvas(page).click({ position: { x: largest.ends[0], y: largest.y - 24 } });
  await expect.poll(async () => (await folds()).map(({ text }) => text)).not.toContain(largest.text);
  expect(await smallestText(page)).toBeGreaterThanOrEqual(11);
});

test('an acceleration fires its loop on the net, and the count rises to ω', async ({ page }) => {
  await page.clock.install();
  await openExample(page, 'hopcroft-pansiot');
  const pane = await openView(page, 'Explorer');
  await expect(pane).toContainText('12 nodes');
  await pane.getByLabel('Find a marking').fill('1 1 0 0 w');
  await page.clock.pauseAt(Date.now() + 60_000);
  await pane.getByLabel('Find a marking').press('Enter');
  for (const [milliseconds, place, tokens] of [
    [600, 'x4', 1],
    [520, 'x5', 1],
    [520, 'x5', 1],
    [500, 'x5', 2],
    [260, 'x5', 3],
    [260, 'x5', 4],
    [260, 'x5', 'ω'],
  ]) {
    await page.clock.runFor(milliseconds);
    await expectTokens(page, place, tokens);
  }
});

test('the reachability graph shows its components, coloured by an answer or a condition', async ({
  page,
}) => {
  await openExample(page, 'order-workflow');
  await (await ask(page, 'reach end = 1')).getByRole('button', { name: 'Colour the graph' }).click();
  const pane = page.getByRole('region', { name: 'Explorer' });
  await expect(pane).toContainText('6 strongly connected components, and 1 is terminal');
  await expect.poll(async () => (await seenTexts(page)).map(({ text }) => text)).toContain('terminal');
  await expect(pane.getByRole('group', { name: 'Colouring' })).toContainText('end = 1. Coloured: 1 of 8');
  await pane.getByLabel('Find a marking').fill('packed = 1');
  await expect(pane.getByRole('group', { name: 'Colouring' })).toContainText('3 of 8');
});

test('More offers a view only where it applies', async ({ page }) => {
  for (const [example, offered] of [
    ['mutex', 0],
    ['even-transfer', 1],
  ]) {
    await openExample(page, example);
    await press(page, 'More');
    await expect(page.getByRole('menuitem', { name: 'Matrix' })).toBeVisible();
    await expect(page.getByRole('menuitem', { name: 'Decomposition' })).toHaveCount(offered);
  }
  await page.getByRole('menuitem', { name: 'Decomposition' }).click();
  await expect(page.getByRole('region', { name: 'Decomposition', exact: true })).toBeVisible();
});

test('under a long card the goals stay in sight, and a run in a sentence is set apart', async ({ page }) => {
  await openExample(page, 'two-locks');
  await press(page, 'Present');
  const goals = page.getByRole('region', { name: 'Goals' });
  await goals.getByRole('button', { name: /^Can everything/ }).click();
  await expect(answerCard(page).locator('.explanation code')).toHaveText(/^first\d first\d$/);
  await expect(goals.getByRole('status')).toBeInViewport();
  await expect(goals.getByRole('listitem').last()).toBeInViewport({ ratio: 0.9 });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  /** The controls of the frame that stick out of the screen, or lie under something else. */
  const misplaced = (page) =>
    page
      .locator(':is(header, .drawing-bar, .explorer-modes, .explorer-tools) :is(button, input):visible')
      .evaluateAll((controls) =>
        controls
          .filter((control) => {
            const { left, right, top, bottom } = control.getBoundingClientRect();
            return [left + 4, right - 4].some(
              (x) => !control.contains(document.elementFromPoint(x, (top + bottom) / 2)),
            );
          })
          .map((control) => control.ariaLabel ?? control.textContent),
      );

  test('a long touch opens the menu of what is under the finger', async ({ page, context }) => {
    await openExample(page, 'parity');
    const touchPoints = [await centreOf(page, 'Place p')];
    const touch = await context.newCDPSession(page);
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints });
    const add = page.getByRole('menuitem', { name: 'Add a token' });
    await expect(add).toBeInViewport({ ratio: 1 });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await add.tap();
    await expectTokens(page, 'p', 2);
  });

  test('a student asks, plays the token game and explores', async ({ page }) => {
    await openExample(page, 'hopcroft-pansiot');
    await press(page, 'Menus');
    expect(await misplaced(page)).toEqual([]);
    await press(page, 'Menus');

    await press(page, 'Play the token game');
    await expect.poll(() => misplaced(page)).toEqual([]);
    const t2 = await centreOf(page, 'Transition t2');
    await page.touchscreen.tap(t2.x, t2.y);
    await expectTokens(page, 'x4', 1);
    await page.getByRole('group', { name: 'Token game' }).getByText('End', { exact: true }).tap();

    await page.getByRole('button', { name: /Is there always one control token/ }).tap();
    await expect(answerCard(page)).toContainText('x1 + x4');
    await expect(answerCard(page).getByRole('heading').first()).toBeInViewport();

    const pane = await openView(page, 'Explorer');
    await expect.poll(async () => (await seenLabels(page)).length).toBeGreaterThan(6);
    expect(await smallestText(page)).toBeGreaterThanOrEqual(11);
    expect(await shareOfPage(page, treeCanvas(page))).toBeGreaterThanOrEqual(0.5);
    expect(await misplaced(page)).toEqual([]);
    const { ends, y } = (await seenLabels(page)).find(({ text }) => text === '(0,1,0,1,0)');
    await treeCanvas(page).tap({ position: { x: ends[0], y } });
    await expect(pane.getByRole('heading', { name: 'Node 3' })).toBeInViewport();
    await expectTokens(page, 'x4', 1);
    await expectNoSeriousViolation(page);
  });
});
