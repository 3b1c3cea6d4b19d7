import { expect, test } from 'vitest';
import { drawn } from '../../editor/tools/test-hand.ts';
import { crosses, overlaps } from '../plane.ts';
import { bodyOf, geometryOf } from './geometry.ts';
import { labelBox } from './labels.ts';
import { lookOf } from './look.ts';
import { along, routeOf } from './route.ts';
import { sceneOf } from './scene.ts';

function shapesOf(text: string, overlay?) {
  const net = drawn(text);
  return sceneOf(geometryOf(net), lookOf(net, overlay));
}

const texts = (shapes) => shapes.filter(({ kind }) => kind === 'text').map(({ text }) => text);
const dots = (shapes) => shapes.filter(({ kind, fill }) => kind === 'circle' && fill === 'ink').length;

test('tokens are dots up to five, and then a number', () => {
  expect([dots(shapesOf('pl p (5)')), texts(shapesOf('pl p (5)'))]).toEqual([5, ['p']]);
  expect([dots(shapesOf('pl p (6)')), texts(shapesOf('pl p (6)'))]).toEqual([0, ['6', 'p']]);
  expect(texts(shapesOf('pl p (4000000007)'))).toContain('4000000007');
});

test('a weight is written only when it is not 1', () => {
  expect(texts(shapesOf('tr t p -> q*3'))).toEqual(['3', 'p', 'q', 't']);
});

test('the three kinds of arc end differently', () => {
  const kinds = (arc: string) =>
    shapesOf(`tr t ${arc} ->`)
      .slice(0, -4)
      .map(({ kind, closed }) => (closed ? 'head' : kind));
  expect(['p', 'p?1', 'p?-1'].map(kinds)).toEqual([['path', 'head'], ['path'], ['path', 'circle']]);
});

test('arcs between the same nodes curve apart', () => {
  const middles = geometryOf(drawn('tr t p p?-3 -> p'))
    .arcs.map((arc) => along(routeOf(arc), 0.5).at.x)
    .sort((a, b) => a - b);
  expect(Math.min(middles[1] - middles[0], middles[2] - middles[1])).toBeGreaterThan(15);
});

test('labels keep clear of arcs, nodes and each other', () => {
  const spots = {
    hub: [0, 0],
    north: [0, -100],
    south: [0, 100],
    east: [100, 0],
    west: [-100, 0],
    far: [100, 100],
  };
  const geometry = geometryOf(
    drawn('tr north hub -> ; tr south hub -> far; tr east far -> hub; tr west hub -> hub', spots),
  );
  const labels = geometry.nodes.map((figure) => labelBox(geometry, figure));
  for (const [index, label] of labels.entries()) {
    const met = geometry.arcs.filter((arc) =>
      routeOf(arc).points.some((point, at, all) => at > 0 && crosses(label, all[at - 1], point)),
    );
    expect(met).toEqual([]);
    expect(
      [...labels, ...geometry.nodes.toSpliced(index, 1).map(bodyOf)].filter((box) => overlaps(box, label)),
    ).toEqual([label]);
  }
});

test('an overlay shows ω, bounds and badges', () => {
  const overlay = { marking: [Infinity, 2, 0], bound: 'atLeast', badges: new Map([['c', '-3']]) };
  expect(texts(shapesOf('pl a; pl b; pl c (9)', overlay))).toEqual(['ω', 'a', '≥2', 'b', 'c', '-3']);
});

test('no two roles differ by colour alone', () => {
  const colourless = (role) =>
    JSON.stringify(
      shapesOf('pl p', { nodes: new Map([['p', role]]) }).map(({ fill, stroke, ink, ...form }) => form),
    );
  expect(new Set([undefined, 'focus', 'second', 'good', 'bad', 'faded'].map(colourless)).size).toBe(6);
});

test('every role gives a transition shapes that a canvas accepts', () => {
  for (const role of ['focus', 'second', 'good', 'bad', 'faded']) {
    const boxes = shapesOf('tr t ->', { nodes: new Map([['t', role]]) }).filter(({ kind }) => kind === 'box');
    expect(Math.min(...boxes.map(({ corner }) => corner))).toBeGreaterThanOrEqual(0);
  }
});
