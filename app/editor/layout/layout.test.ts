import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readNet, readTina } from '../../../src/internal/formats.ts';
import { geometryOf } from '../../scene/net/geometry.ts';
import { routeOf } from '../../scene/net/route.ts';
import { distance, distanceToSegment } from '../../scene/plane.ts';
import { drawn } from '../tools/test-hand.ts';
import { bestLayout, untidiness } from './best.ts';
import { graphOf, withLayout } from './graph.ts';
import { layeredLayout } from './layered.ts';
import { needsWholeLayout, placeNewcomers } from './newcomers.ts';
import { withoutOverlaps } from './overlap.ts';
import { quickLayout } from './quick.ts';
import { stressLayout } from './stress.ts';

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
  ['stress', stressLayout],
])('the %s layout gives every node room, from the tokens on', (_, layOut) => {
  const net = ring(4);
  const { nodes, byId } = geometryOf(withLayout(net, layOut(graphOf(net))));
  expect(nodes).toHaveLength(9);
  for (const node of nodes)
    expect(nodes.filter(({ centre }) => distance(centre, node.centre) < 60)).toEqual([node]);
  expect(byId.get('p0').centre.x).toBeLessThan(
    Math.max(...['t0', 't1', 't2', 't3'].map((id) => byId.get(id).centre.x)),
  );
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

test('a chain is laid out in a row, and a long cycle as a ring', () => {
  expect(new Set(bestLayout(graphOf(drawn('tr t p -> q; tr u q -> r'))).y).size).toBe(1);
  const graph = graphOf(ring(8));
  const { x, y, bends } = bestLayout(graph);
  const lengths = Array.from(graph.from, (from, arc) =>
    Math.hypot(x[from] - x[graph.to[arc]], y[from] - y[graph.to[arc]]),
  );
  expect(bends.size).toBe(0);
  expect(Math.max(...lengths) / Math.min(...lengths)).toBeLessThan(1.5);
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

const example = (name: string) => readNet(readFileSync(`public/examples/${name}.pnml`)).net;

test.each(['mutex', 'producer-consumer', 'philosophers'])('%s is laid out with no crossing', (name) => {
  const graph = graphOf(example(name));
  expect(untidiness(graph, bestLayout(graph)).tangles).toBe(0);
});

test('a workflow net runs from its source on the left to its sink on the right, whatever its loops and tokens', () => {
  const loop = 'pl r (1); tr a i -> p; tr b p -> o; tr c p -> q; tr d q -> r; tr e r -> p';
  for (const net of [drawn(loop), example('order-workflow'), example('broken-workflow')]) {
    const graph = graphOf(net);
    const { x } = bestLayout(graph);
    const ends = (column: number) => [...x.keys()].filter((node) => x[node] === column);
    expect(ends(Math.min(...x)).map((node) => graph.to.includes(node))).toEqual([false]);
    expect(ends(Math.max(...x)).map((node) => graph.from.includes(node))).toEqual([false]);
  }
});

test('overlapping nodes get room in the same shape, and a drawing that has room is left alone', () => {
  const roomy = drawn('tr t p -> q');
  expect(withoutOverlaps(roomy)).toBe(roomy);
  const centres = (net) => geometryOf(withoutOverlaps(net)).nodes.map(({ centre }) => [centre.x, centre.y]);
  expect(centres(drawn('tr t p -> q', { p: [0, 0], t: [25, 0], q: [25, 25] }))).toEqual([
    [0, 0],
    [75, 75],
    [75, 0],
  ]);
  const onePair = drawn('tr t a b c d e f g h -> i', { t: [10, 0] });
  expect(centres(onePair).slice(0, 9)).toEqual(onePair.places.map(({ position }) => [position.x, 0]));
  expect(centres(onePair)[9]).toEqual([110, 0]);
});
