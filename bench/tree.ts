/**
 * The explorer in the built app: the time from the click to the first nodes, and the frame rate while the mouse
 * drags a Karp-Miller tree of over 100,000 nodes, seen whole, half way in, and close up.
 */
import { chromium, type Page } from '@playwright/test';
import { openText } from '../e2e/support/app.ts';
import { chromiumOptions } from '../e2e/support/chromium.ts';
import { serveApp } from '../e2e/support/serve.ts';

/** Eight tokens, each taken by a transition of its own: the tree has every order of firing, 109,601 nodes. */
const NET = Array.from({ length: 8 }, (_, index) => `pl p${index} (1); tr t${index} p${index} ->`).join('; ');
const NODES = 109_601;
const FIRST_NODES_BUDGET = 200;
const LEAST_FRAME_RATE = 30;

/** Timed inside the page, until the tree's canvas has been painted with this many nodes. */
function clickToNodes(page: Page, button: string, nodes: number): Promise<number> {
  return page.getByRole('button', { name: button, exact: true }).evaluate(
    (element: HTMLElement, wanted) =>
      new Promise<number>((resolve) => {
        const began = performance.now();
        const observer = new MutationObserver(() => {
          const painted = document.querySelector<HTMLElement>('.tree-view canvas')?.dataset.nodes;
          if (!(Number(painted) >= wanted)) return;
          observer.disconnect();
          resolve(performance.now() - began);
        });
        observer.observe(document.body, { subtree: true, attributeFilter: ['data-nodes'] });
        element.click();
      }),
    nodes,
  );
}

/** A real press, and then one move of the pointer in every frame. Counts the frames that were painted. */
async function framesPerSecond(page: Page): Promise<number> {
  const canvas = page.locator('.tree-view-paper canvas');
  await canvas.hover();
  await page.mouse.down();
  const rate = await canvas.evaluate(async (element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    let painted = 0;
    const observer = new MutationObserver(() => painted++);
    observer.observe(element, { attributeFilter: ['data-nodes'] });
    const began = performance.now();
    for (let turn = 0; performance.now() - began < 3000; turn += 0.1) {
      const at = {
        clientX: left + width / 2 + 150 * Math.sin(turn),
        clientY: top + height / 2 + 40 * Math.sin(2 * turn),
      };
      element.dispatchEvent(new PointerEvent('pointermove', { pointerId: 1, ...at }));
      await new Promise(requestAnimationFrame);
    }
    observer.disconnect();
    return (1000 * painted) / (performance.now() - began);
  });
  await page.mouse.up();
  return rate;
}

const app = await serveApp();
const browser = await chromium.launch(await chromiumOptions());
try {
  const page = await browser.newPage({
    baseURL: app.url,
    viewport: { width: 1366, height: 768 },
    serviceWorkers: 'block',
  });
  await openText(page, NET);
  // The time in which a person looks at the net and moves to the button.
  await page.waitForTimeout(1500);
  const first = await clickToNodes(page, 'Explorer', 1);
  console.log(
    `From the click to the first nodes: ${first.toFixed(0)} ms${first > FIRST_NODES_BUDGET ? ` (over ${FIRST_NODES_BUDGET})` : ''}`,
  );
  const all = await clickToNodes(page, 'Finish', NODES);
  console.log(`From Finish to all ${NODES.toLocaleString('en')} nodes: ${all.toFixed(0)} ms`);
  await page.getByText('The clover has').waitFor();

  await page.getByRole('button', { name: 'Show every node' }).click();
  const tree = page.getByRole('application', { name: 'Karp-Miller tree' });
  const views: [string, string[]][] = [
    ['whole', []],
    ['half way in', Array(10).fill('+')],
    ['close up', ['Home', ...Array(7).fill('ArrowDown'), '-']],
  ];
  for (const [view, keys] of views) {
    for (const key of keys) await tree.press(key);
    const rate = await framesPerSecond(page);
    console.log(
      `Panning, ${view}: ${rate.toFixed(0)} frames a second${rate < LEAST_FRAME_RATE ? ` (under ${LEAST_FRAME_RATE})` : ''}`,
    );
  }
} finally {
  await browser.close();
  app.close();
}
