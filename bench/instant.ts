/**
 * How instant the built app feels: the script that it loads before the first drawing, and on each gallery
 * example the time from the click to the answer of its first question. Each example gets a fresh page.
 */
import { chromium, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { EXAMPLES } from '../app/files/gallery/examples.ts';
import { chromiumOptions } from '../e2e/support/chromium.ts';
import { serveApp } from '../e2e/support/serve.ts';

const SCRIPT_BUDGET_KILOBYTES = 350;
const ANSWER_BUDGET_MILLISECONDS = 100;
/** The time in which a person reads the question and moves to the button. */
const READING_MILLISECONDS = 1000;

async function scriptKilobytes(page: Page): Promise<number> {
  const paths = await page.evaluate(() => {
    const [drawn] = performance.getEntriesByName('first-drawing');
    const before = performance
      .getEntriesByType('resource')
      .filter(({ startTime }) => startTime < drawn.startTime);
    return before.map(({ name }) => new URL(name).pathname).filter((path) => path.endsWith('.js'));
  });
  const sizes = [...new Set(paths)].map(
    (path) => gzipSync(readFileSync(new URL(`../dist${path}`, import.meta.url))).length,
  );
  return sizes.reduce((total, size) => total + size, 0) / 1000;
}

/** Timed inside the page, until the frame with the answer is drawn. */
function clickToAnswer(page: Page): Promise<{ milliseconds: number; headline: string }> {
  return page.evaluate(
    () =>
      new Promise((resolve) => {
        const began = performance.now();
        new MutationObserver((_, observer) => {
          const card = document.querySelector('.answer-card[aria-busy=false]');
          if (!card) return;
          observer.disconnect();
          const headline = card.querySelector('h2')?.textContent ?? 'Failed';
          // A message that is sent as a frame begins arrives once it is drawn.
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => resolve({ milliseconds: performance.now() - began, headline });
          requestAnimationFrame(() => port2.postMessage(0));
        }).observe(document.body, { subtree: true, childList: true, attributes: true });
        document.querySelector<HTMLElement>('.ask-button')?.click();
      }),
  );
}

function against(value: number, budget: number, unit: string): string {
  return `${value.toFixed(0).padStart(5)} ${unit}${value > budget ? ` (over ${budget})` : ''}`;
}

const app = await serveApp();
const browser = await chromium.launch(await chromiumOptions());
try {
  const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    serviceWorkers: 'block',
  });
  for (const { id } of EXAMPLES) {
    const page = await context.newPage();
    await page.goto(`${app.url}?example=${id}`);
    await page.getByRole('textbox', { name: 'Question' }).waitFor();
    if (id === EXAMPLES[0].id) {
      const size = against(await scriptKilobytes(page), SCRIPT_BUDGET_KILOBYTES, 'kB');
      console.log(`Gzipped script before the first drawing: ${size.trim()}\n\nFrom the click to the answer:`);
    }
    await page.waitForTimeout(READING_MILLISECONDS);
    const { milliseconds, headline } = await clickToAnswer(page);
    console.log(`  ${id.padEnd(22)}${against(milliseconds, ANSWER_BUDGET_MILLISECONDS, 'ms')}  ${headline}`);
    await page.close();
  }
} finally {
  await browser.close();
  app.close();
}
