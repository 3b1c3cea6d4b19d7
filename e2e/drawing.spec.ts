import { expect, test } from '@playwright/test';
import {
  addPlace,
  centreOf,
  clickOn,
  descriptions,
  drawArc,
  expectDrawing,
  expectTokens,
  gameBar,
  inkOnCanvas,
  item,
  nodeList,
  onPaper,
  paper,
  position,
} from './canvas.ts';
import { answerCard, ask, chooseFromMenu, openExample, openText, pickFile } from './support/app.ts';

test('draws a net with the mouse, asks, replays the witness, and finds the net after a reload', async ({
  page,
}) => {
  await openExample(page, 'parity');
  await chooseFromMenu(page, 'File', 'New net');
  await expect.poll(() => inkOnCanvas(page)).toBe(0);
  await addPlace(page, 200, 250);
  await page.keyboard.press('2');
  await drawArc(page, 'Place p1', { x: 350, y: 250 });
  await drawArc(page, 'Transition t1', { x: 500, y: 250 });
  const { x, y } = await centreOf(page, 'Place p2');
  await page.mouse.click(x, y + 33);
  await page.keyboard.type('done\n');
  await drawArc(page, 'Transition t1', 'Place done');
  const drawing = [
    'Place p1, 2 tokens',
    'Place done, no tokens',
    'Transition t1',
    'Arc from p1 to t1',
    'Arc from t1 to done, weight 2',
  ];
  await expectDrawing(page, drawing);
  expect(await inkOnCanvas(page)).toBeGreaterThan(3000);

  await expect(await ask(page, 'reach done = 4')).toContainText('Reachable');
  await expect(position(page)).toHaveText('2 / 2');
  await expectTokens(page, 'done', 4);
  await gameBar(page).getByRole('button', { name: 'Go to the start' }).click();
  await gameBar(page).getByRole('button', { name: 'Step forward' }).click();
  await expectTokens(page, 'done', 2);
  await expect(item(page, 'Transition t1')).toHaveAccessibleName(/enabled, fired once/);

  await page.reload();
  await expectDrawing(page, drawing);
});

test('draws and checks a net by keyboard alone', async ({ page }) => {
  await openExample(page, 'parity');
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('Control+a', 'Delete', 'Shift+P', '1', 'Enter');
  await page.keyboard.type('idle\n');
  await press('e', 'Escape', 'e');
  await page.keyboard.type('busy\n');
  await press('e', 'Escape', 'c');
  await page.keyboard.type('id\n');
  await expectDrawing(page, [
    'Place idle, 1 token',
    'Place busy, no tokens',
    'Transition t1',
    'Transition t2',
    'Arc from idle to t1',
    'Arc from busy to t2',
    'Arc from t1 to busy',
    'Arc from t2 to idle',
  ]);

  await press('Tab');
  await expect(nodeList(page)).toBeFocused();
  await press('Home', 'ArrowDown', 'ArrowDown', 'g', 'Enter');
  await expectTokens(page, 'busy', 1);
  await press('Escape', '/');
  await expect(page.getByRole('textbox', { name: 'Question', exact: true })).toBeFocused();
  await press('Control+a');
  await page.keyboard.type('reach busy = 2');
  await press('Control+Enter');
  await expect(answerCard(page)).toContainText('Not reachable');
});

test('typing on a new node names it, and undoing a layout keeps the net in view', async ({ page }) => {
  await openExample(page, 'parity');
  await chooseFromMenu(page, 'File', 'New net');
  await addPlace(page, 600, 450);
  await page.keyboard.type('buffer\np');
  await addPlace(page, 750, 450);
  await page.keyboard.type('3Gate\n');
  await expectDrawing(page, ['Place buffer, no tokens', 'Place Gate, 3 tokens']);

  const before = await centreOf(page, 'Place Gate');
  await page.keyboard.press('l');
  await expect.poll(() => centreOf(page, 'Place Gate')).not.toEqual(before);
  await page.keyboard.press('Control+z');
  for (const name of ['buffer', 'Gate']) await expect(item(page, `Place ${name}`)).toBeInViewport();
});

test('a file with no positions is laid out in a worker, and that is no undo step', async ({ page }) => {
  const workers: string[] = [];
  page.on('worker', (worker) => workers.push(worker.url()));
  await openText(page, 'pl a (1); tr t a -> b; tr u b -> a');
  const [a, t] = [await centreOf(page, 'Place a'), await centreOf(page, 'Transition t')];
  expect(t.x - a.x).toBeGreaterThan(60);
  expect(workers.some((url) => url.includes('layout'))).toBe(true);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();

  const large = Array.from({ length: 10_000 }, (_, n) => `tr t${n} p${n} -> p${n + 1}`);
  await pickFile(page, 'large.net', large.join('\n'));
  await expect(item(page, 'Place p0')).toHaveAttribute('aria-setsize', '40001');
  // The page holds a window of the list, not an element for each node.
  expect(await descriptions(page)).toHaveLength(200);
  await paper(page).press('Control+f');
  await page.keyboard.type('p7777\n');
  await expect(item(page, 'Place p7777')).toBeInViewport();
  await expect(item(page, 'Place p7777')).toHaveAttribute('aria-selected', 'true');
});

test.describe('on a tablet', () => {
  test.use({ hasTouch: true, viewport: { width: 1024, height: 768 } });

  test('fingers add, connect, rename, pinch and open the menu', async ({ page }) => {
    await openExample(page, 'parity');
    await chooseFromMenu(page, 'File', 'New net');
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: points.map((point, id) => ({ ...point, id })),
      });
    const spot = await onPaper(page, 200, 300);
    const beside = (x: number, y = 0) => ({ x: spot.x + x, y: spot.y + y });

    await page.getByRole('button', { name: 'Place tool' }).tap();
    await page.touchscreen.tap(spot.x, spot.y);
    await touch('touchStart', beside(26));
    await touch('touchMove', beside(150));
    await touch('touchEnd');
    await page.touchscreen.tap(spot.x, spot.y + 36);
    await page.keyboard.type('start\n');
    await expectDrawing(page, ['Place start, no tokens', 'Transition t1', 'Arc from start to t1']);

    await touch('touchStart', beside(0, -100), beside(100, -100));
    await touch('touchMove', beside(-50, -100), beside(150, -100));
    await touch('touchEnd');
    await expect(page.getByRole('group', { name: 'Zoom' })).toHaveText(/(199|200)%/);

    await touch('touchStart', await centreOf(page, 'Transition t1'));
    await expect(page.getByRole('menu')).toBeVisible();
    await touch('touchEnd');
    await page.getByRole('menuitem', { name: 'Delete' }).tap();
    await expectDrawing(page, ['Place start, no tokens']);
  });
});

test('the wheel zooms at the pointer, Space pans, and F fits', async ({ page }) => {
  await openExample(page, 'mutex');
  const before = await centreOf(page, 'Place lock');
  const width = async () => (await item(page, 'Place lock').boundingBox()).width;
  const fitted = await width();
  await clickOn(page, 'Place lock');
  await page.mouse.wheel(0, -120);
  await expect.poll(width).toBeGreaterThan(fitted * 1.1);
  expect((await centreOf(page, 'Place lock')).x).toBeCloseTo(before.x, -0.5);

  await page.keyboard.down('Space');
  await page.mouse.down();
  await page.mouse.move(before.x + 100, before.y, { steps: 2 });
  await page.mouse.up();
  await page.keyboard.up('Space');
  expect((await centreOf(page, 'Place lock')).x).toBeCloseTo(before.x + 100, -0.5);
  await page.keyboard.press('f');
  await expect.poll(width).toBeCloseTo(fitted);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
});
