import { expect, test } from 'vitest';
import { parseCondition } from '../../question/condition.ts';
import { answer } from '../../testing/answer.ts';
import { compiled } from '../../testing/nets.ts';
import { describeInvariant } from './argue.ts';

const WATER = 'pl H2 (4); tr burn H2*2 -> water';
const LOCK = 'pl idle (1); pl lock (1); tr enter idle lock -> busy; tr leave busy -> idle lock';
const POLITE =
  'pl out1 (1); pl out2 (1); tr enter1 out1 out2 -> in1 out2; tr enter2 out2 out1 -> in2 out1; tr leave1 in1 -> out1; tr leave2 in2 -> out2';

test.each([
  [WATER, 'reach H2 = 2 and water = 2', /needs H2 = 2 and water = 2, but then that sum would be 6\./],
  [LOCK, 'deadlock', /needs busy = 0 \(else leave could fire\)\. Then .* But then enter could fire\./],
  [POLITE, 'reach in1 = 1 and in2 = 1', /Then out1 = 0 and out2 = 0 by the first fact\. But then the trap/],
  ['pl a (6); tr t a*2 -> b', 'max b', /needs b >= 4, but then that sum would be at least 8\./],
  ['pl a (1); tr t a -> b', 'reach a = 0 and b = 0', /needs a = 0 and b = 0, but then that sum would be 0\./],
])('each step of the argument is said: %#', async (net, question, words) =>
  expect((await answer(net, question)).explanation).toMatch(words),
);

test('a sum that cannot be made up in whole tokens says so', async () =>
  expect((await answer(WATER, 'reach H2 = 1')).explanation).toBe(
    'H2 + 2*water is always 4. The target needs H2 = 1, but then 2*water would be 3, which is not a multiple of 2.',
  ));

test('a loop that is too long to spell goes by its length', async () => {
  const ring = Array.from(
    { length: 14 },
    (_, n) => `tr t${n} p${n} -> p${(n + 1) % 14}${n === 0 ? ' heap' : ''}`,
  );
  expect((await answer(`pl p0 (1); ${ring.join('; ')}`, 'bounded')).explanation).toMatch(
    /^A loop of 14 steps can/,
  );
});

test.each([
  [
    'a = 0 or a >= 2 or b >= 1',
    'a = 1 and b = 0',
    /^The target needs a = 1 and b = 0\. That is not so at the start/,
  ],
  ['a = 0 or b >= 1 or a >= 5', 'a = 1 and b = 0', /, but the target needs a = 1 and b = 0\.$/],
])('a fact is stated unless it only denies the target: %s', (fact, target, words) => {
  const net = compiled('pl a; pl b');
  const invariant = [{ kind: 'formula', formula: parseCondition(net, fact) }];
  expect(describeInvariant(net, invariant, 'the target', parseCondition(net, target))).toMatch(words);
});
