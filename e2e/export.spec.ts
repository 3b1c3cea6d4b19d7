import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { fire } from './canvas.ts';
import { chooseFromMenu, downloaded, openText } from './support/app.ts';

test('the drawing is exported as SVG, TikZ and PNG, with or without its overlay', async ({ page }) => {
  await openText(page, 'pl p : {</text> a_b & 100%} (9); tr t p -> q');
  await fire(page, 't');
  const choose = (title: string) => () => chooseFromMenu(page, 'File', 'Export the drawing', title);
  const textsOf = (svg: string) =>
    page.evaluate(
      (text) =>
        [...new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('text')].map(
          (node) => node.textContent,
        ),
      svg,
    );

  expect(await textsOf((await downloaded(page, choose('Export as SVG'))).text)).toEqual([
    '8',
    '</text> a_b & 100%',
    'q',
    't',
    'once',
  ]);
  await choose('Include the overlay in exports')();
  const tikz = await downloaded(page, choose('Export as TikZ'));
  expect(tikz.name).toMatch(/\.tex$/);
  expect(tikz.text).toContain('a\\_b \\& 100\\%');
  expect(tikz.text).toContain('{9};');

  const [download] = await Promise.all([page.waitForEvent('download'), choose('Export as PNG')()]);
  const image = readFileSync(await download.path());
  expect(image.subarray(1, 4).toString()).toBe('PNG');
  expect(image.readUInt32BE(16)).toBeGreaterThan(600);
  // A blank image of that size packs into less.
  expect(image.length).toBeGreaterThan(10_000);
});
