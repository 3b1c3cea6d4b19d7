import fc from 'fast-check';
import { expect, test } from 'vitest';
import { states } from '../../index.ts';
import { memoryBudget } from '../../jobs/run-job.ts';
import { finish, finishNow } from '../../math/running.ts';
import { prepareNet } from '../../question/parameters.ts';
import { fold } from '../../reduce/fold.ts';
import { kanban, manufacturing, ring } from '../../testing/families.ts';
import { referenceSearch } from '../../testing/reference.ts';
import { blockNets, sparseNets } from '../../testing/sparse-nets.ts';
import { countsOf } from './count.ts';
import { countsByFolding } from './folded-count.ts';
import { reachableSet } from './reachable.ts';

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

test.each([
  ['chains with every kind of arc', sparseNets],
  ['blocks', blockNets],
])('folding counts %s as a plain search does', async (_, nets) => {
  const seen = { total: 0, sum: 0, levels: 0, deadlocks: 0 };
  for (const document of fc.sample(nets, Number(process.env.SAMPLES ?? 250))) {
    const { markings, edges, complete } = referenceSearch(document, 300);
    if (!complete) continue;
    const net = prepareNet(document);
    const folded = finishNow(fold(net));
    const counts = await finish(countsByFolding(net, folded, memoryBudget(100)));
    expect(counts, JSON.stringify(document)).toEqual({
      states: BigInt(markings.length),
      edges: BigInt(edges.flat().length),
      deadlocks: BigInt(edges.filter(({ length }) => length === 0).length),
      maxInPlace: Math.max(...markings.flat()),
      maxInMarking: BigInt(Math.max(...markings.map(sum))),
    });
    for (const kind of new Set(folded.equations.map((each) => each.kind))) seen[kind]++;
    seen.levels += Number(folded.places.length > 1);
    seen.deadlocks += Number(counts.deadlocks > 0n);
  }
  for (const times of Object.values(seen)) expect(times).toBeGreaterThan(10);
});

test.each([kanban(50), manufacturing(6)])(
  'folding agrees with the diagram of the net itself: %#',
  async (document) => {
    const net = prepareNet(document);
    expect(await finish(countsByFolding(net, finishNow(fold(net)), memoryBudget(100)))).toEqual(
      await finish(countsOf(await finish(reachableSet(net, memoryBudget(100))))),
    );
  },
);

test('a million tokens on a ring are counted exactly', async () => {
  const n = 1_000_000n;
  expect(await states(ring(4, Number(n)), { large: true })).toMatchObject({
    states: `${((n + 1n) * (n + 2n) * (n + 3n)) / 6n}`,
    edges: `${(4n * n * (n + 1n) * (n + 2n)) / 6n}`,
    deadlocks: 0,
  });
});
