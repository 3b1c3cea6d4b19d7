import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readNet, readTina, writeNet } from '../../../src/internal/formats.ts';
import { sameData } from '../../store/net/compare.ts';
import { withLooks } from './merge.ts';

const drawn = readNet(readFileSync('public/examples/two-resources.pnml')).net;
const textOf = (net) => writeNet(net, 'tina').text;
const retyped = (change, net = drawn, earlier = undefined) =>
  withLooks(readTina(change(textOf(net))).net, net, earlier);
const positions = (net) => [...net.places, ...net.transitions].map(({ position }) => position);

test('text that says the same is no edit, whatever the order of the arcs', () => {
  const reversed = { ...drawn, arcs: drawn.arcs.toReversed() };
  expect(
    sameData(
      retyped((text) => `# a comment\n${text}`, reversed),
      reversed,
    ),
  ).toBe(true);
});

test('a renamed place keeps its position, and its arcs their bends', () => {
  const net = retyped((text) => text.replaceAll('jobs', 'tasks'));
  expect(positions(net)).toEqual(positions(drawn));
  expect(net.arcs.map(({ bends }) => bends)).toEqual(drawn.arcs.map(({ bends }) => bends));
});

test('a new node has no position yet, and its arc an id of its own', () => {
  const net = retyped((text) => `${text}tr quit jobs ->`);
  expect(positions(net)).toEqual([...positions(drawn), undefined]);
  expect(new Set(net.arcs.map(({ id }) => id)).size).toBe(drawn.arcs.length + 1);
});

test('a line that is cut and pasted back finds its position again', () => {
  const without = retyped((text) => text.replace(/^tr second.*\n/m, ''));
  const earlier = new Map(drawn.transitions.map((node) => [node.id, node]));
  expect(without.transitions).toHaveLength(2);
  expect(positions(retyped(() => textOf(drawn), without, earlier))).toEqual(positions(drawn));
});
