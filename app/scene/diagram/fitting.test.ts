import fc from 'fast-check';
import { expect, test } from 'vitest';
import { READABLE } from './diagram.ts';
import { arrange } from './fitting.ts';
import { layOut } from './tree-layout.ts';

const room = { width: 880, height: 600 };
const folded = new Set();
const treeOf = (parents) => ({
  nodes: parents.map((parent) => ({ parent, label: '(1,ω,0,0,ω)', tag: '10', edge: 't1' })),
});
const trees = fc
  .array(fc.nat(), { maxLength: 300, size: 'max' })
  .map((picks) => treeOf([-1, ...picks.map((pick, index) => index - (pick % Math.min(index + 1, 12)))]));
const ternary = (size) => treeOf(Array.from({ length: size }, (_, index) => Math.floor((index - 1) / 3)));
const seeded = { seed: 14, numRuns: 40 };

test('a squeezed level keeps its order, and its nodes stay apart', () => {
  fc.assert(
    fc.property(trees, (tree) => {
      const { levels, x, width } = layOut(tree, folded, 'down', 'cut', { width: 400, height: 400 });
      return levels.every((level) =>
        level.slice(1).every((node, at) => x[node] - x[level[at]] > (width[node] + width[level[at]]) / 2),
      );
    }),
    seeded,
  );
});

test('a tree is folded until it fits at a readable size, and every hidden node is counted', () => {
  fc.assert(
    fc.property(trees, (tree) => {
      const { bounds, levels, hidden } = arrange(tree, { room, folded, direction: 'down' });
      expect((bounds.right - bounds.left) * READABLE).toBeLessThanOrEqual(room.width);
      expect((bounds.bottom - bounds.top) * READABLE).toBeLessThanOrEqual(room.height);
      expect([...hidden.values()].reduce((sum, count) => sum + count, levels.flat().length)).toBe(
        tree.nodes.length,
      );
    }),
    seeded,
  );
});

test('the focus is shown with its children, however deep it lies', () => {
  const { width } = arrange(ternary(5000), { room, folded, focus: 1000 });
  expect([1000, 3001, 3002, 3003].map((node) => width[node] > 0)).toEqual([true, true, true, true]);
  expect(width.filter((size) => size > 0).length).toBeLessThan(100);
});

test('a node whose edges all lead into a fold does not look like a dead end', () => {
  const graph = { ...treeOf([-1, 0, 0, 1]), links: [{ from: 2, to: 3 }] };
  expect([...layOut(graph, new Set([1]), 'down').hidden]).toEqual([
    [1, 1],
    [2, 1],
  ]);
});

test('a frame holds the nodes of its group, and no other', () => {
  const graph = {
    ...treeOf([-1, 0, 0, 1]),
    links: [{ from: 3, to: 1 }],
    groups: [{ nodes: [1, 3], title: '', tone: 'plain' }],
  };
  const { frames, x, y } = arrange(graph, { room, folded });
  const { left, right, top, bottom } = frames[0].box;
  expect(
    [0, 1, 2, 3].filter((node) => left < x[node] && x[node] < right && top < y[node] && y[node] < bottom),
  ).toEqual([1, 3]);
});
