import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { downloaded, netName, openExample, openView, pickFile } from './support/app.ts';

const sample = (name) => readFileSync(new URL(`../src/formats/fixtures/dialects/${name}`, import.meta.url));

test('the user chooses among the nets of a file', async ({ page }) => {
  await openExample(page, 'mutex');
  await pickFile(page, 'shop.PNPRO', sample('shop.PNPRO'));
  await expect(netName(page)).toHaveValue('shop');
  await page.getByRole('button', { name: 'Choose another net…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'queue' }).click();
  await expect(netName(page)).toHaveValue('queue');
});

test("another tool's marks outlast an edit of the text and a reload", async ({ page }) => {
  await openExample(page, 'mutex');
  await pickFile(page, 'mined.pnml', sample('mined.pnml'));
  await expect(netName(page)).toHaveValue('mined');
  const text = (await openView(page, 'Text')).getByRole('textbox');
  await expect(text).toContainText('skip');
  await text.fill((await text.innerText()).replace(/\bend\b/g, 'done').replace('net mined', 'net edited'));
  await expect(netName(page)).toHaveValue('edited');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.reload();
  await expect(netName(page)).toHaveValue('edited');
  const saved = await downloaded(page, () => page.keyboard.press('Control+s'));
  for (const kept of ['activity="$invisible$" localNodeID="s-1"', '<place idref="done">', '<probability>0.7'])
    expect(saved.text).toContain(kept);
});
