import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finishNow } from '../math/work.ts';
import { everyStepUndoes } from '../methods/explore/undoing.ts';
import { hasAsymmetricChoice, unguardedSiphon } from '../methods/state-equation/siphon-trap.ts';
import { isFreeChoice, isOrdinary } from '../net/classes.ts';
import { flowOf } from '../net/flow.ts';
import { prepareNet } from '../question/parameters.ts';
import { reduce } from '../reduce/reduce.ts';
import { rulesKeeping } from '../reduce/rules.ts';
import { searchComponents } from '../search/terminal-components.ts';
import { answer } from '../testing/answer.ts';
import { net, randomNets } from '../testing/nets.ts';
import { referenceSearch } from '../testing/reference.ts';

const numRuns = Number(process.env.RUNS ?? 8);
const slow = { timeout: 600_000, tags: 'slow' };
const memory = { claim: () => true, release() {} };

/** Cycles that share transitions and test each other: unlike most random nets, these are often live. */
function cyclicNets(arcs: string[]) {
  const place = fc.nat(5).map((index) => `p${index}`);
  const cycle = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 2, maxLength: 3 });
  const extra = fc.tuple(fc.nat(11), place, place, fc.constantFrom(...arcs));
  const tokens = fc.array(fc.constantFrom(0, 0, 1, 1, 2), { minLength: 6, maxLength: 6 });
  const shapes = fc.tuple(
    tokens,
    fc.array(cycle, { minLength: 2, maxLength: 3 }),
    fc.array(extra, { maxLength: 3 }),
  );
  return fc.noBias(shapes).map(([counts, cycles, extras]) => {
    const steps = cycles.flatMap((all) =>
      all.map((from, at) => [[`p${from}`], [`p${all[(at + 1) % all.length]}`]]),
    );
    for (const [at, from, to, arc] of extras) {
      const [inputs, outputs] = steps[at % steps.length];
      inputs.push(from + arc);
      if (!arc.startsWith('?')) outputs.push(to + arc);
    }
    const places = counts.map((count, index) => `pl p${index} (${count})`);
    const transitions = steps.map(
      ([inputs, outputs], at) => `tr t${at} ${inputs.join(' ')} -> ${outputs.join(' ')}`,
    );
    return net([...places, ...transitions].join(';'));
  });
}

const allKinds = fc.oneof(cyclicNets(['', '', '*2', '?1', '?-1', '?-2']), randomNets({ transitions: 5 }));

function reference(document) {
  const { edges, complete } = referenceSearch(document, 60);
  fc.pre(complete);
  const futures = edges.map((_, start) => {
    const [reached, fired] = [new Set([start]), new Set()];
    for (const from of reached)
      for (const { transition, target } of edges[from]) {
        reached.add(target);
        fired.add(transition);
      }
    return { reached, fired };
  });
  return {
    'quasi-live': futures[0].fired.size === document.transitions.length,
    live: futures.every(({ fired }) => fired.size === document.transitions.length),
    'live t0': futures.every(({ fired }) => fired.has(0)),
    reversible: futures.every(({ reached }) => reached.has(0)),
  };
}

function liveTransitions(compiled) {
  let live = [...compiled.transitions.keys()];
  const ending = finishNow(
    searchComponents(compiled, memory, {
      *terminal({ fires }) {
        live = live.filter(fires);
      },
    }),
  );
  fc.pre('markings' in ending);
  return live;
}

test('stubborn sets keep which transitions are live', slow, () => {
  fc.assert(
    fc.property(allKinds, (document) => {
      const expected = reference(document);
      const live = liveTransitions(prepareNet(document));
      expect([live.includes(0), live.length === document.transitions.length]).toEqual([
        expected['live t0'],
        expected.live,
      ]);
    }),
    { numRuns: 30 * numRuns },
  );
});

test('the structural arguments agree with a plain search', slow, () => {
  const used = new Set();
  fc.assert(
    fc.property(cyclicNets(['', '', '', '?1', '*2']), (document) => {
      const [{ live, reversible }, compiled] = [reference(document), prepareNet(document)];
      const agree = (argument, claim, truth) => {
        used.add(argument);
        expect(claim, argument).toBe(truth);
      };
      const flow = flowOf(compiled);
      const guarded = finishNow(unguardedSiphon(flow, compiled.initial)) === undefined;
      if (isFreeChoice(compiled)) agree('free choice', guarded, live);
      else if (isOrdinary(compiled) && hasAsymmetricChoice(flow) && guarded)
        agree('asymmetric choice', true, live);
      if (finishNow(everyStepUndoes(compiled))) agree('undoing', true, reversible);
      const reduced = finishNow(reduce(compiled, rulesKeeping('live'))).net;
      if (reduced.places.length < compiled.places.length)
        agree('reductions', liveTransitions(reduced).length === reduced.transitions.length, live);
    }),
    { numRuns: 30 * numRuns },
  );
  expect(used.size).toBe(4);
});

test.each([undefined, 'explore', 'backward', 'state-equation'])(
  'method %s agrees with a plain search',
  slow,
  async (method) => {
    const decides = method === undefined || method === 'explore';
    await fc.assert(
      fc.asyncProperty(allKinds, async (document) => {
        for (const [question, holds] of Object.entries(reference(document))) {
          const result = await answer(document, question, method, decides ? 30 : 0.2);
          if (decides || result.answer !== 'unknown')
            expect(result.answer, question).toBe(holds ? 'yes' : 'no');
        }
      }),
      { numRuns },
    );
  },
);
