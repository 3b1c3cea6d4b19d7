import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { clickOn, expectTokens, gameBar, item, overlayCaption, position } from './canvas.ts';
import { answerCard, ask, netName, openExample, pickFile, questionBox } from './support/app.ts';

test('a student finds starvation in the mutex net, watches the loop, adds fairness, and gets a yes', async ({
  page,
}) => {
  await openExample(page, 'mutex');
  await page.getByRole('button', { name: /^Ask about runs/ }).click();
  await page.getByRole('button', { name: 'Always eventually' }).click();
  await clickOn(page, 'Place busy1');
  await expect(questionBox(page)).toHaveText('ltl G F busy1 >= 1');
  await page.getByRole('button', { name: 'Is it so?' }).click();

  const card = answerCard(page);
  await expect(card).toContainText('the loop enter2 leave2 can repeat for ever');
  await expect(overlayCaption(page)).toContainText('enter1 never gets its turn');
  await expect(item(page, 'Transition enter2')).toHaveAccessibleName(/loop, badge 1/);
  await expect(gameBar(page).getByRole('row', { name: /busy1/ }).getByRole('cell')).toHaveText([
    'false',
    'false',
  ]);
  await gameBar(page).getByLabel('Speed').selectOption('20');
  await expect(position(page)).toHaveText(/∞, round \d\d/);
  await gameBar(page).getByRole('button', { name: 'leave2' }).click();
  await expectTokens(page, 'busy2', 1);

  const fairness = card.getByRole('button', { name: /With strong fairness to enter1/ });
  await expect(fairness).toBeVisible();
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .include('.answer-card')
    .include('.lanes')
    .options({ resultTypes: ['violations'] })
    .analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  await fairness.click();
  await expect(card.getByRole('heading', { level: 2 })).toHaveText('True of every fair run');
  await expect(questionBox(page)).toHaveText('ltl G F busy1 >= 1 assuming strong(enter1)');
});

test('a deadlock is said plainly, and with reduced motion the run waits', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await openExample(page, 'philosophers');
  await ask(page, 'ltl G F not deadlock');
  await expect(overlayCaption(page)).toContainText('The net stays in this deadlock for ever.');
  await expect(gameBar(page).getByRole('button', { name: 'Play', exact: true })).toBeVisible();
  await gameBar(page).getByRole('button', { name: 'deadlock' }).click();
  await expect(position(page)).toHaveText('3 / 3');
});

test('a property file joins the questions, and the parts of its CTL formula colour the graph', async ({
  page,
}) => {
  const busy = (place) =>
    `<integer-le><integer-constant>1</integer-constant><tokens-count><place>${place}</place></tokens-count></integer-le>`;
  const property = (id, place) =>
    `<property><id>${id}</id><formula><all-paths><globally><exists-path><next>${busy(place)}</next></exists-path></globally></all-paths></formula></property>`;
  await openExample(page, 'mutex');
  await pickFile(
    page,
    'CTLCardinality.xml',
    `<?xml version="1.0"?><property-set>${property('M-00', 'lock')}${property('M-01', 'other')}</property-set>`,
  );
  await expect(page.getByText(/Left out M-01: .*other/)).toBeVisible();
  await expect(netName(page)).toHaveValue('Mutual exclusion');
  await page.getByRole('button', { name: /^M-00/ }).click();

  const parts = page.getByRole('region', { name: 'Parts of the formula' });
  await parts.getByRole('button', { name: /^EX/ }).click();
  const colouring = page.getByRole('group', { name: 'Colouring' });
  await expect(colouring).toContainText('Coloured: 2 of 3');
  await parts.getByRole('button').last().hover();
  await expect(colouring).toContainText('Coloured: 1 of 3');
});
