import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readNet } from '../../../src/internal/formats.ts';
import { parseQuestion, prepareNet } from '../../../src/internal/model.ts';
import { EXAMPLES } from './examples.ts';

test('the gallery lists exactly the example files', () => {
  expect(EXAMPLES.map(({ id }) => `${id}.pnml`).sort()).toEqual(readdirSync('public/examples').sort());
});

test.each(EXAMPLES)(
  '$id has its title, room between its nodes, and questions that parse',
  ({ id, title }) => {
    const { net, warnings } = readNet(readFileSync(`public/examples/${id}.pnml`));
    expect({ name: net.name, warnings }).toEqual({ name: title, warnings: [] });
    const points = [...net.places, ...net.transitions].map(({ position }) => position);
    const gaps = points.flatMap((a, index) =>
      points.slice(0, index).map((b) => Math.hypot(a.x - b.x, a.y - b.y)),
    );
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(80);
    expect(net.questions.map((text) => parseQuestion(prepareNet(net), text)).length).toBeGreaterThanOrEqual(
      3,
    );
  },
);
