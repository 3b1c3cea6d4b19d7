/** The steps that most tests begin with. */
import { expect, type Locator, type Page } from '@playwright/test';

export function questionBox(page: Page): Locator {
  return page.getByRole('textbox', { name: 'Question', exact: true });
}

export function answerCard(page: Page): Locator {
  return page.getByRole('article', { name: 'Answer' });
}

export function netName(page: Page): Locator {
  return page.getByRole('textbox', { name: 'Name of the net' });
}

export async function openExample(page: Page, id: string): Promise<void> {
  await page.goto(`./?example=${id}`);
  await expect(questionBox(page)).toBeVisible();
}

export async function pickFile(page: Page, name: string, content: string | Buffer): Promise<void> {
  const chooser = page.waitForEvent('filechooser');
  await chooseFromMenu(page, 'File', 'Open…');
  await (
    await chooser
  ).setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

/** Opens a net in Tina's syntax, in which `;` may stand for a new line. */
export async function openText(page: Page, text: string): Promise<void> {
  await openExample(page, 'parity');
  await pickFile(page, 'typed.net', text.replace(/;\s*/g, '\n'));
  await expect(netName(page)).not.toHaveValue('Parity');
}

/** Returns the answer's card, which may still be searching. */
export async function ask(page: Page, question: string): Promise<Locator> {
  await page.getByRole('group', { name: 'Views' }).getByRole('button', { name: 'Questions' }).click();
  await page.getByRole('tab', { name: 'Ask' }).click();
  await questionBox(page).fill(question);
  await questionBox(page).press('Control+Enter');
  return answerCard(page);
}

/** Returns the pane. */
export async function openView(page: Page, title: string): Promise<Locator> {
  const views = page.getByRole('group', { name: 'Views' });
  if (title === 'Explorer') await views.getByRole('button', { name: title }).click();
  else await chooseFromMenu(page, 'Analyse', title);
  return page.getByRole('region', { name: title, exact: true });
}

export async function chooseFromMenu(page: Page, ...path: string[]): Promise<void> {
  for (const name of path) {
    const item = page.getByRole('menuitem', { name, exact: true });
    await item.or(page.getByRole('menuitemcheckbox', { name, exact: true })).click();
  }
  await expect(page.getByRole('menu')).toHaveCount(0);
}

/** The name and text of the file that `action` saves. */
export async function downloaded(
  page: Page,
  action: () => Promise<unknown>,
): Promise<{ name: string; text: string }> {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  const chunks = await (await download.createReadStream()).toArray();
  return { name: download.suggestedFilename(), text: Buffer.concat(chunks).toString() };
}
