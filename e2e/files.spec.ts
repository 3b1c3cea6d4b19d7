import { expect, test } from '@playwright/test';
import { readNet } from '../src/internal/formats.ts';
import {
  ask,
  chooseFromMenu,
  downloaded,
  netName,
  openExample,
  openText,
  openView,
  pickFile,
} from './support/app.ts';

const savedNet = async (page) =>
  readNet((await downloaded(page, () => page.keyboard.press('Control+s'))).text).net;
const messages = (page) => page.getByRole('region', { name: 'Messages' });

test('a reload finds the net and the questions that were asked of it', async ({ page }) => {
  await openText(page, 'net lamp; pl on (3); tr off on ->');
  await expect(await ask(page, 'max on')).toContainText('3');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.reload();
  await expect(netName(page)).toHaveValue('lamp');
  expect(await savedNet(page)).toMatchObject({ places: [{ id: 'on', tokens: 3 }], questions: ['max on'] });
});

test('a dropped file opens, and a large one is read in the worker', async ({ page }) => {
  await openExample(page, 'mutex');
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(new File([`# ${'long '.repeat(50_000)}\ntr t [1,2] p -> q`], 'dropped.txt'));
    return data;
  });
  await page.dispatchEvent('main', 'dragover', { dataTransfer });
  await expect(page.getByText('Drop to open')).toBeVisible();
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(netName(page)).toHaveValue('dropped');
  await expect(messages(page)).toContainText(/with warnings.*time/i);
});

test('a file beside the app opens by its address', async ({ page }) => {
  await page.goto('./?open=examples/floor.pnml');
  await expect(netName(page)).toHaveValue('A floor');
  await page.goto('./?open=missing.net');
  await expect(page.getByRole('alert')).toContainText(/Could not open missing.net.*404/);
  await expect(netName(page)).toHaveValue('Mutual exclusion');
});

test('a broken file is refused with its line, and the open net stays', async ({ page }) => {
  await openExample(page, 'mutex');
  await pickFile(page, 'broken.net', 'pl p (1)\ntr t p*x -> q');
  await expect(page.getByRole('alert')).toContainText(/Could not open broken.net.*Line 2/);
  expect((await savedNet(page)).places).toHaveLength(5);
  await pickFile(page, 'mended.net', 'pl p (1)');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('each format is saved, or says what it cannot hold', async ({ page }) => {
  await openExample(page, 'mutex');
  for (const format of ['Tina (.net)', 'LoLA (.lola)', 'APT (.apt)']) {
    const file = await downloaded(page, () => chooseFromMenu(page, 'File', 'Save as', format));
    expect(format).toContain(file.name.replace('Mutual exclusion', ''));
    expect(readNet(file.text).net.arcs).toHaveLength(12);
  }
  const dot = await downloaded(page, () => chooseFromMenu(page, 'File', 'Save as', 'Graphviz (.dot)'));
  expect(dot.text).toContain('digraph');
  await openExample(page, 'reinhardt-inhibitor');
  await chooseFromMenu(page, 'File', 'Save as', 'LoLA (.lola)');
  await expect(page.getByRole('alert')).toContainText('inhibitor');
});

test('the text view and the drawing keep in step, and positions stay', async ({ page }) => {
  await openExample(page, 'parity');
  const before = await savedNet(page);
  const view = await openView(page, 'Text');
  const text = view.getByRole('textbox');
  await text.fill('pl p (1)\ntr up -> p*');
  await expect(view.getByRole('alert')).toContainText('Line 2');
  expect(await savedNet(page)).toEqual(before);

  await text.fill('net Parity\npl p (7)\ntr up -> p*2\ntr down p*2 ->');
  await text.blur();
  expect(await savedNet(page)).toEqual({ ...before, places: [{ ...before.places[0], tokens: 7 }] });
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(text).toContainText('pl p (1)');
});

test('the palette and the shortcut sheet have the commands of the menus', async ({ page }) => {
  await openExample(page, 'mutex');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Save as PNMLCtrl+S');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+k');
  await page.getByRole('dialog').getByRole('combobox').fill('save tina');
  expect((await downloaded(page, () => page.keyboard.press('Enter'))).name).toBe('Mutual exclusion.net');
});

test('the licence notices cover what the page and its workers bundle', async ({ request }) => {
  const notices = await (await request.get('licenses.md')).text();
  const inWorkers = ['highs', 'z3-solver', 'pure-rand', 'tinyqueue', '@dagrejs/dagre'];
  for (const name of ['react', 'konva', 'saxes', '@fontsource-variable/inter', ...inWorkers])
    expect(notices).toMatch(new RegExp(`^## ${name} .*\\n\\n[^#\\n]`, 'm'));
});
