import { expect, test } from 'vitest';
import { readTina } from '../../src/internal/formats.ts';
import { geometryOf } from '../scene/geometry.ts';
import { distance, distanceToSegment } from '../scene/plane.ts';
import { routeOf } from '../scene/route.ts';
import { drawn } from '../tools/test-hand.ts';
import { graphOf, withLayout } from './graph.ts';
import { layeredLayout } from './layered.ts';
import { needsWholeLayout, placeNewcomers } from './newcomers.ts';
import { quickLayout } from './quick.ts';

const ring = (size: number) =>
  readTina(
    [
      'pl lonely',
      'pl p0 (1)',
      ...Array.from({ length: size }, (_, n) => `tr t${n} p${n} -> p${(n + 1) % size}`),
    ].join('\n'),
  ).net;

test.each([
  ['layered', layeredLayout],
  ['quick', quickLayout],
])('the %s layout gives every node room, from the tokens on', (_, layOut) => {
  const net = ring(4);
  const { nodes, byId } = geometryOf(withLayout(net, layOut(graphOf(net))));
  expect(nodes).toHaveLength(9);
  for (const node of nodes)
    expect(nodes.filter(({ centre }) => distance(centre, node.centre) < 60)).toEqual([node]);
  expect(byId.get('p0').centre.x).toBeLessThan(byId.get('t0').centre.x);
});

test('in the layered layout, no arc runs through a node', () => {
  const net = ring(4);
  const { nodes, arcs } = geometryOf(withLayout(net, layeredLayout(graphOf(net))));
  for (const arc of arcs) {
    const { points } = routeOf(arc);
    const near = nodes.filter(({ centre }) =>
      points.some((point, at) => at > 0 && distanceToSegment(centre, points[at - 1], point) < 24),
    );
    expect(new Set(near)).toEqual(new Set([arc.from, arc.to]));
  }
});

test('the quick layout folds a long chain into the shape of a screen', () => {
  const { x, y } = quickLayout(graphOf(ring(5000)));
  expect(Math.max(...x) / Math.max(...y)).toBeLessThan(5);
  expect(new Set(Array.from(x, (across, node) => `${across} ${y[node]}`)).size).toBe(10_001);
});

test('a net needs a whole layout when its positions say nothing', () => {
  const heap = drawn('tr t p -> q', { p: [0, 0], q: [0, 0], t: [0, 0] });
  expect([ring(2), heap, drawn('tr t p -> q'), drawn('')].map(needsWholeLayout)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('a new node goes between its neighbours, which stay where they are', () => {
  const net = drawn('tr t p -> q');
  const placed = placeNewcomers({ ...net, transitions: [{ id: 't' }] });
  expect(placed.places).toEqual(net.places);
  expect(placed.transitions[0].position).toEqual({ x: 100, y: 0 });
});
