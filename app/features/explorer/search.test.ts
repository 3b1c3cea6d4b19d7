import { expect, test } from 'vitest';
import { readTina } from '../../../src/internal/formats.ts';
import { InputError, prepareNet } from '../../../src/internal/model.ts';
import { searchLabels } from './search.ts';

const net = prepareNet(readTina('tr t a -> b').net);
const nodes = [
  [1, 0],
  [0, 2],
  [1, Infinity],
].map((marking) => ({ marking }));

test.each([
  ['(1,0)', [0]],
  ['1 w', [2]],
  ['{b: 2}', [1]],
  ['>= 2*b', [1, 2]],
  ['b >= 1000', [2]],
  ['b = ω or a = 0', [1, 2]],
  ['deadlock', [1]],
  ['Deadlock?', [1]],
  ['{a = 1, b = ω}', [2]],
  ['M(a) = 1, 2b ≥ 1', [2]],
  ['(1,0) ∨ (0,2)', [0, 1]],
])('the search %s finds the nodes %j', (text, found) =>
  expect(searchLabels(net, nodes, text)).toEqual(found),
);

test('a search for an unknown place says so', () => {
  expect(searchLabels(net, nodes, 'c > 1')).toBeInstanceOf(InputError);
});
