import { expect, test } from 'vitest';
import { parseQuestion, prepareNet } from '../../../src/internal/model.ts';
import { fullAnswer } from '../../../src/testing/answer.ts';
import { net } from '../../../src/testing/nets.ts';
import { rename } from '../../editor/edits/values.ts';
import { inCurrentNames } from './current-names.ts';

const LEAKY = net('tr split start -> done rest; tr finish rest -> done');

async function afterRenaming(id, name) {
  const compiled = prepareNet(LEAKY);
  const card = { compiled, question: parseQuestion(compiled, 'sound') };
  return inCurrentNames(card, await fullAnswer(LEAKY, 'sound'), prepareNet(rename(LEAKY, id, name)));
}

test('an answer is told again in the new names, from the start that it had', async () => {
  const { explanation } = (await afterRenaming('split', 'fork')).result;
  expect(explanation).toContain('Firing fork');
  expect(explanation).not.toContain('split');
});

test('an answer whose warning holds an old name is given up', async () =>
  expect(await afterRenaming('start', 'begin')).toBeUndefined());
