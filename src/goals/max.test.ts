import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answer, fullAnswer } from '../testing/answer.ts';
import { randomNets } from '../testing/nets.ts';
import { referenceSearch } from '../testing/reference.ts';

const MOST = Number.MAX_SAFE_INTEGER;

test.each([
  ['pl p0 (3); tr t0 p0*3 -> p0; tr t1 p0 -> p0*4; tr t2 p0*2 -> p0', 'max 0 - p0', -1],
  ['pl p0; pl p1 (1); tr t0 p0 -> p1 p0; tr t1 -> p1*2 p0*3; tr t2 p1 ->', 'max p1 - p0', 'omega'],
  ['pl a (1); tr make a -> a x junk; tr go a -> b; tr use b x junk -> b y', 'max y - 2*junk - x', 'omega'],
  ['pl a (1); tr make a -> a x*2 y; tr go a -> b; tr drop b x -> b', 'max y - 5*x', 'omega'],
  [`pl p (${MOST - 1}); pl q (1); tr t q -> p`, 'max p', MOST],
])('%s: %s is %s', async (net, question, value) =>
  expect(await answer(net, question)).toMatchObject({ value, assurance: 'checked' }),
);

test.each([
  [`pl p (${MOST}); pl q (1); tr t q -> p`, 'max p'],
  [`pl p (${MOST - 5}); pl q (9); tr t q -> p`, 'max p - q'],
  [`pl q (3); tr t q -> p*${2 ** 52}`, 'max p'],
  [`pl p (${MOST}); pl q (1); tr t q -> p`, 'bounded'],
])('%s: %s ends by itself, and names the overflow', async (net, question) => {
  const { result, timedOut } = await fullAnswer(net, question);
  expect([timedOut, result.reason]).toEqual([false, expect.stringContaining('overflows')]);
});

test('alone, the backward search takes a target with many minimal markings', async () =>
  expect(
    (await answer('pl p (3); tr t p -> q', 'reach p + q >= 150 and p + q >= 149', 'backward')).answer,
  ).toBe('no'));

test('a large weight does not lose a proof of the state equation', async () => {
  const ring = Array.from({ length: 250 }, (_, at) => `tr t${at} p${at} -> p${(at + 1) % 250} c${at}`);
  for (const weight of [1e9, 999_999_999_989]) {
    const net = `pl p0 (1); ${ring.join(';')}; tr big p0 -> q*${weight}; tr back q*${weight} -> p0`;
    expect((await answer(net, 'reach p3 + p9 >= 2', 'state-equation')).answer).toBe('no');
  }
});

test('the maximum of a difference agrees with a plain search', { timeout: 600_000 }, async () => {
  const factors = fc.noBias(fc.tuple(fc.nat(2), fc.integer({ min: 1, max: 3 }), fc.nat(1)));
  let [asked, answered] = [0, 0];
  await fc.assert(
    fc.asyncProperty(fc.noBias(randomNets({ transitions: 5 })), factors, async (net, [a, b, c]) => {
      const { markings, complete } = referenceSearch(net, 300);
      const seen = Math.max(...markings.map(([p0, p1, p2]) => a * p0 - b * p1 - c * p2));
      const { value } = await answer(net, `max ${a}*p0 - ${b}*p1 - ${c}*p2`, undefined, 3);
      asked++;
      if (value === undefined) return;
      answered++;
      if (complete) expect(value).toBe(seen + 0);
      else if (value !== 'omega') expect(value).toBeGreaterThanOrEqual(seen);
    }),
    { numRuns: Number(process.env.RUNS ?? 20) },
  );
  expect(answered).toBeGreaterThan(asked / 2);
});
