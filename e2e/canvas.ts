/** Works the drawing as a user does. Nodes are found through the list that screen readers get. */
import { expect, type Locator, type Page } from '@playwright/test';

export interface Spot {
  readonly x: number;
  readonly y: number;
}

export function paper(page: Page): Locator {
  return page.getByRole('application', { name: 'Drawing' });
}

export function nodeList(page: Page): Locator {
  return page.getByRole('listbox', { name: 'Nodes and arcs' });
}

/** By the start of its description: `Place lock`, `Transition t1`, `Arc from p1 to t1`. */
export function item(page: Page, start: string): Locator {
  const text = start.replace(/[^\w ]/g, '\\$&');
  return nodeList(page).getByRole('option', { name: new RegExp(`^${text}(,|$)`) });
}

export function descriptions(page: Page): Promise<string[]> {
  return nodeList(page)
    .getByRole('option')
    .evaluateAll((options) => options.map((option) => option.ariaLabel ?? ''));
}

export async function expectDrawing(page: Page, expected: readonly string[]): Promise<void> {
  await expect.poll(() => descriptions(page)).toEqual(expected);
}

export async function expectTokens(page: Page, place: string, tokens: number | string): Promise<void> {
  await expect(item(page, `Place ${place}`)).toHaveAccessibleName(
    new RegExp(`, ${tokens || 'no'} tokens?(,|$)`),
  );
}

async function boxOf(locator: Locator): Promise<Spot & { width: number; height: number }> {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} is not on the page`);
  return box;
}

/** From the paper's top left corner. */
export async function onPaper(page: Page, x: number, y: number): Promise<Spot> {
  const box = await boxOf(paper(page));
  return { x: box.x + x, y: box.y + y };
}

export async function centreOf(page: Page, start: string): Promise<Spot> {
  const { x, y, width, height } = await boxOf(item(page, start));
  return { x: x + width / 2, y: y + height / 2 };
}

async function rimOf(page: Page, start: string): Promise<Spot> {
  const { x, y, width, height } = await boxOf(item(page, start));
  return { x: x + width + 1, y: y + height / 2 };
}

export async function clickOn(page: Page, start: string, button: 'left' | 'right' = 'left'): Promise<void> {
  const { x, y } = await centreOf(page, start);
  await page.mouse.click(x, y, { button });
}

export async function drag(page: Page, from: Spot, to: Spot): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
}

export async function addPlace(page: Page, x: number, y: number): Promise<void> {
  const spot = await onPaper(page, x, y);
  await page.mouse.dblclick(spot.x, spot.y);
}

/** To a node, or to a spot of the paper, where the next node appears. */
export async function drawArc(page: Page, from: string, to: string | Spot): Promise<void> {
  await drag(
    page,
    await rimOf(page, from),
    typeof to === 'string' ? await centreOf(page, to) : await onPaper(page, to.x, to.y),
  );
}

/** Starts the token game if need be, and clicks the transitions in turn. */
export async function fire(page: Page, ...transitions: string[]): Promise<void> {
  if (!(await gameBar(page).isVisible()))
    await page.getByRole('button', { name: 'Token game', exact: true }).click();
  for (const name of transitions) await clickOn(page, `Transition ${name}`);
}

export function gameBar(page: Page): Locator {
  return page.getByRole('group', { name: 'Token game' });
}

/** Such as `3 / 27`. */
export function position(page: Page): Locator {
  return gameBar(page).getByTestId('position');
}

export function overlayCaption(page: Page): Locator {
  return page.getByRole('group', { name: 'Overlay' });
}

/** A field of the bar under the drawing. */
export function inspectorField(page: Page, name: string): Locator {
  return page.getByRole('group', { name: 'Selection' }).getByRole('textbox', { name });
}

/** How many pixels of the resting picture are painted: the proof that the canvas shows something. */
export function inkOnCanvas(page: Page): Promise<number> {
  return paper(page)
    .locator('canvas')
    .first()
    .evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return new Uint32Array(data.buffer).filter(Boolean).length;
    });
}
