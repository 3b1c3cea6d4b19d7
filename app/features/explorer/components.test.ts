import { expect, test } from 'vitest';
import { componentsOf, groupsOf } from './components.ts';

test('a cycle that can be left is not terminal, but a closed cycle and a dead marking are', () => {
  const nodes = [-1, 0, 1, 2, 2, 4].map((parent) => ({ parent }));
  const edges = [
    { from: 2, to: 1 },
    { from: 5, to: 4 },
  ];
  const groups = groupsOf(componentsOf(nodes, edges));
  expect(groups.map(({ nodes, title }) => `${nodes} ${title}`).sort()).toEqual([
    '1,2 ',
    '3 terminal',
    '4,5 terminal',
  ]);
});
