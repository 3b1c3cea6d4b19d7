import { expect, test } from 'vitest';
import { readNet } from '../../../src/internal/formats.ts';
import { successor } from '../../../src/internal/karp-miller.ts';
import { prepareNet } from '../../../src/internal/model.ts';
import { rootNode } from '../../../src/search/karp-miller/successor.ts';
import { scenesOf } from './acceleration.ts';

function filmOf(text, run) {
  const net = prepareNet(readNet(text.replaceAll('; ', '\n')).net);
  const nodes = [rootNode(net, net.initial)];
  for (const transition of run) nodes.push(successor(net, nodes, nodes.length - 1, transition));
  return scenesOf(net, nodes, run.length);
}

test('the loop fires from the ancestor, and then the count rises by what a round gains', () => {
  const scenes = filmOf('pl a (1); pl b; pl c; tr go a -> b; tr back b -> a c*2', [0, 1]);
  expect(scenes.map(({ marking }) => marking.join(''))).toEqual([
    '100',
    '010',
    '102',
    '102',
    '104',
    '106',
    '108',
  ]);
  expect(scenes.flatMap(({ firing }) => firing ?? [])).toEqual([0, 1]);
  expect(scenes.every(({ lit }) => lit[0] === 0)).toBe(true);
});

test('an old ω stays, and a node with no new one has no film', () => {
  const net = 'pl a; pl b; tr make -> a; tr move a -> b';
  expect(filmOf(net, [0, 1]).at(-1).marking).toEqual([Infinity, 4]);
  expect(filmOf(net, [0, 0])).toEqual([]);
});
