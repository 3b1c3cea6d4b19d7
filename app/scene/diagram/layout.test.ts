import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { framed } from '../export/figure.ts';
import { writeSvg } from '../export/svg.ts';
import { tikzPicture } from '../export/tikz.ts';
import { nodesIn } from './culling.ts';
import { curvesAt } from './curves.ts';
import { toDot } from './dot.ts';
import { neighbour } from './neighbour.ts';
import { shapesOf } from './shapes.ts';
import { layOut } from './tree-layout.ts';

const treeOf = (parents) => ({
  nodes: parents.map((parent, index) => ({ parent, label: 'xy '.repeat(1 + (index % 12)), edge: 't' })),
});
const trees = fc
  .array(fc.nat(), { maxLength: 60 })
  .map((picks) => treeOf([-1, ...picks.map((pick, index) => pick % (index + 1))]));
const directions = fc.constantFrom('right', 'down');
const ternary = (size) => treeOf(Array.from({ length: size }, (_, index) => Math.floor((index - 1) / 3)));

function overlaps({ levels, x, y, width, height }) {
  const touch = (a, b) => Math.abs(x[a] - x[b]) < (width[a] + width[b]) / 2 && Math.abs(y[a] - y[b]) < height;
  return levels.some((level) => level.some((node, index) => index > 0 && touch(node, level[index - 1])));
}

test('no two nodes overlap, in a small tree or a large one', () => {
  fc.assert(
    fc.property(trees, directions, (tree, direction) => !overlaps(layOut(tree, new Set(), direction))),
  );
  expect(overlaps(layOut(ternary(5000), new Set(), 'down'))).toBe(false);
});

test('culling keeps every node in view', () => {
  fc.assert(
    fc.property(trees, directions, fc.nat(600), fc.nat(600), (tree, direction, left, top) => {
      const layout = layOut(tree, new Set(), direction);
      const box = { left: left - 300, right: left - 100, top: top - 300, bottom: top - 100 };
      const inView = [...tree.nodes.keys()].filter(
        (node) => Math.abs(layout.x[node] - left + 200) < 100 && Math.abs(layout.y[node] - top + 200) < 100,
      );
      expect(nodesIn(layout, box)).toEqual(expect.arrayContaining(inView));
    }),
  );
});

test('culling leaves out most of a large tree', () => {
  expect(
    nodesIn(layOut(ternary(20_000), new Set(), 'right'), {
      left: 0,
      right: 1000,
      top: 9000,
      bottom: 9400,
    }).length,
  ).toBeLessThan(60);
});

test('a chain too deep for recursion is laid out', () => {
  expect(
    layOut(treeOf(Array.from({ length: 30_000 }, (_, index) => index - 1)), new Set(), 'down').levels,
  ).toHaveLength(30_000);
});

test('a folded node hides its descendants, from the arrow keys too', () => {
  const layout = layOut(treeOf([-1, 0, 0, 1, 3, 2]), new Set([1]), 'down');
  expect(layout.levels).toEqual([[0], [1, 2], [5]]);
  expect(layout.hidden).toEqual(new Map([[1, 2]]));
  expect(['ArrowUp', 'ArrowDown', 'ArrowRight'].map((key) => neighbour(layout, 1, key))).toEqual([
    0,
    undefined,
    2,
  ]);
});

test('every edge of a graph is drawn, and loops on one node share an arc', () => {
  const links = [
    [2, 0, 'back'],
    [0, 1, 'again'],
    [1, 1, 'a'],
    [1, 1, 'b'],
  ].map(([from, to, label]) => ({ from, to, label }));
  const curves = curvesAt(layOut({ ...treeOf([-1, 0, 1]), links }, new Set(), 'right'), [0, 1, 2]);
  expect(curves.map(({ label }) => label)).toEqual(['t', 't', 'back', 'again', 'a, b']);
});

test('an arrow towards the root has its head pointing up', () => {
  const layout = layOut({ ...treeOf([-1, 0]), towardsRoot: true }, new Set(), 'down');
  const [before, tip] = curvesAt(layout, [1])[0].points.slice(-2);
  expect(tip.y).toBeLessThan(before.y);
});

test('labels stay text in every export', () => {
  const label = '</text> a_b & 100% "ω"';
  const layout = layOut(
    {
      nodes: [
        { parent: -1, label },
        { parent: 0, label: 'b', edge: label },
      ],
    },
    new Set(),
    'down',
    'whole',
  );
  const figure = framed(shapesOf(layout));
  const texts = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => text.trim() && texts.push(text));
  parser.write(writeSvg(figure, 'tree')).close();
  expect(texts).toEqual(['tree', label, 'b', label]);
  expect(toDot(layout)).toContain('n0 -> n1 [label="</text> a_b &amp; 100% \\"ω\\""]');
  expect(tikzPicture(figure, 0.6)).toContain('a\\_b \\& 100\\%');
});
