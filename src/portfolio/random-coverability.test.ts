import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runJob } from '../jobs/run-job.ts';
import { fire, isEnabled } from '../net/firing.ts';
import { prepareNet } from '../question/parameters.ts';
import { answer } from '../testing/answer.ts';
import { randomNets } from '../testing/nets.ts';
import { referenceSearch } from '../testing/reference.ts';

const numRuns = Number(process.env.RUNS ?? 20);
const below = (a, b) => a.every((count, place) => count <= b[place]);
const maximal = (all) => all.filter((a) => !all.some((b) => a !== b && below(a, b)));
const demands = fc.array(fc.constantFrom(0, 0, 1, 2, 5), { minLength: 4, maxLength: 4 });
const cover = (demand) => `cover {${demand.map((count, place) => `p${place}: ${count}`).join(', ')}}`;

function karpMiller(document) {
  const net = prepareNet(document);
  const nodes = new Map([[String(net.initial), { label: net.initial, parent: undefined }]]);
  for (const node of nodes.values()) {
    fc.pre(nodes.size < 500);
    for (const transition of net.transitions.filter((each) => isEnabled(each, node.label))) {
      let label = fire(transition, node.label);
      for (let above = node; above; above = above.parent)
        if (below(above.label, label))
          label = label.map((count, at) => (count > above.label[at] ? Infinity : count));
      if (!nodes.has(String(label))) nodes.set(String(label), { label, parent: node });
    }
  }
  return maximal(Array.from(nodes.values(), ({ label }) => label));
}

async function expectAgreement(net, clover, demand, methods) {
  expect((await runJob('clover', { net })).output.map(String).sort()).toEqual(clover.map(String).sort());
  const most = Math.max(...clover.map(([a, b]) => a + 2 * b));
  const questions = {
    [cover(demand)]: { answer: clover.some((label) => below(demand, label)) ? 'yes' : 'no' },
    'bounded p1': { answer: clover.some((label) => label[1] === Infinity) ? 'no' : 'yes' },
    'max p0 + 2*p1': { value: most === Infinity ? 'omega' : most },
  };
  for (const [question, expected] of Object.entries(questions))
    for (const [method, decides] of Object.entries(methods(question))) {
      const result = await answer(net, question, method);
      if (decides || result.answer !== 'unknown') expect(result).toMatchObject(expected);
    }
}

test('on plain nets, all agree with the Karp-Miller graph', { timeout: 600_000 }, async () => {
  const methods = (question) => ({ clover: true, ...(question.startsWith('cover') && { backward: true }) });
  await fc.assert(
    fc.asyncProperty(randomNets({ transitions: 6, plain: true }), demands, (net, demand) =>
      expectAgreement(net, karpMiller(net), demand, methods),
    ),
    { numRuns: 3 * numRuns },
  );
});

test(
  'on finite nets with all kinds of arc, all agree with a plain search',
  { timeout: 600_000 },
  async () => {
    const methods = () => ({ clover: true, explore: true, backward: false, 'state-equation': false });
    await fc.assert(
      fc.asyncProperty(randomNets({ transitions: 6 }), demands, (net, demand) => {
        const { markings, complete } = referenceSearch(net, 60);
        fc.pre(complete && markings.length > 2);
        return expectAgreement(net, maximal(markings), demand, methods);
      }),
      { numRuns },
    );
  },
);

test(
  'on infinite nets with all kinds of arc, the clover refutes nothing that a plain search finds',
  { timeout: 600_000 },
  async () => {
    let answered = 0;
    await fc.assert(
      fc.asyncProperty(randomNets({ transitions: 5 }), demands, async (net, demand) => {
        const { markings, complete } = referenceSearch(net, 60);
        fc.pre(!complete);
        const covers = await answer(net, cover(demand), 'clover', 0.1);
        if (covers.answer === 'no') expect(markings.filter((marking) => below(demand, marking))).toEqual([]);
        const most = await answer(net, 'max p0', 'clover', 0.1);
        if (typeof most.value === 'number')
          expect(Math.max(...markings.map(([first]) => first))).toBeLessThanOrEqual(most.value);
        if (most.answer !== 'unknown') answered++;
      }),
      { numRuns },
    );
    expect(answered).toBeGreaterThan(0);
  },
);
