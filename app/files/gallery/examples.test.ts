import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check, checkAll, states } from '../../../src/index.ts';
import { readNet } from '../../../src/internal/formats.ts';
import { parseQuestion, prepareNet, withInitial } from '../../../src/internal/model.ts';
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

test(
  'the manufacturing system has the answers, the invariants and the four deadlocks of its paper',
  { tags: 'slow' },
  async () => {
    const file = readFileSync('public/examples/manufacturing.pnml');
    const { net } = readNet(file);
    expect((await checkAll(net)).map(({ answer }) => answer)).toEqual(['no', 'yes', 'yes', 'yes', 'yes']);
    const sums = 'x2+x3=1, x4+x5=1, x6+x7=1, x10+x11=3, x14+x15=3, x16+x17=1, x18+x19=1, x22+x23+x24+x25<=1';
    expect((await check(net, `always ${sums}`)).answer).toBe('yes');
    expect(await states(withInitial({ ...net, where: undefined }, 'x1=9'))).toMatchObject({ deadlocks: 4 });
  },
);

test('the two locks miss their goals until both processes take them in one order', async () => {
  const { net } = readNet(readFileSync('public/examples/two-locks.pnml'));
  const met = async (subject) => (await checkAll(subject)).map((result) => result.met);
  expect(await met(net)).toEqual([false, true, true, true, false]);
  const swapped = { 'lockB first2': 'lockA', 'lockA second2': 'lockB' };
  const arcs = net.arcs.map((arc) => ({
    ...arc,
    place: swapped[`${arc.place} ${arc.transition}`] ?? arc.place,
  }));
  expect(await met({ ...net, arcs })).toEqual([true, true, true, true, true]);
});
