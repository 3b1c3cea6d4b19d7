import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withInitial, withWhere } from '../../question/initial.ts';
import { answer, fullAnswer } from '../../testing/answer.ts';
import { net, randomConditions, randomNets } from '../../testing/nets.ts';

const MUTEX =
  'pl i1 (1); pl i2 (1); pl lock (1); tr e1 i1 lock -> b1; tr l1 b1 -> i1 lock; tr e2 i2 lock -> b2; tr l2 b2 -> i2 lock';
const POOL =
  'pl jobs; pl pool (4); tr first jobs pool -> half; tr second half pool -> full; tr done full -> jobs pool*2';
const pool = (where) => withWhere(withInitial(net(POOL), 'jobs=n'), where);

test('mutual exclusion needs one invariant', async () => {
  const { result, finding } = await fullAnswer(MUTEX, 'always b1 + b2 <= 1', 'linear');
  expect(result).toMatchObject({ answer: 'yes', assurance: 'checked' });
  expect(finding.invariant).toHaveLength(1);
  expect(result.explanation).toContain('lock + b1 + b2 is always 1');
});

test('a floor that the state equation cannot see', async () => {
  const floor = 'pl a (2); tr spend a*3 -> a*2 b; tr earn a -> a*2 c';
  expect(await answer(floor, 'always b <= c', 'linear')).toMatchObject({
    answer: 'yes',
    assurance: 'checked',
  });
});

test("the paper's example 5 needs strengthening, and the proof brings what that rests on", async () => {
  const dead =
    'pl x1 (1); pl x2 (2); pl x3 (2); tr t1 x1 x2*2 x3*2 -> x2*3; tr t2 x2*2 x3*2 -> x1; tr t3 x1*3 -> x1*6 x2*2 x3*3';
  expect(await answer(dead, 'reach {x1: 1, x2: 2}', 'linear')).toMatchObject({
    answer: 'no',
    assurance: 'checked',
  });
});

test('bounds and maxima', async () => {
  expect(await answer(MUTEX, 'bounded', 'linear')).toMatchObject({
    answer: 'yes',
    evidence: { bounds: { lock: 1 } },
  });
  expect(await answer(MUTEX, 'max 2*b1 + b2 + i2', 'linear')).toMatchObject({
    value: 3,
    assurance: 'checked',
  });
  expect((await answer('tr t -> p', 'bounded', 'linear')).reason).toContain('no linear invariant bounds p');
});

test('deadlock freedom for all values of a parameter at once', async () => {
  const lock = withWhere(
    withInitial(net('pl lock (1); tr enter idle lock -> busy; tr leave busy -> idle lock'), 'idle=n'),
    'n >= 1',
  );
  expect(await answer(lock, 'deadlock', 'linear')).toMatchObject({ answer: 'no', assurance: 'checked' });
});

test('where deadlock freedom fails, it lists the dead markings that are left, small values first', async () => {
  const { reason } = await answer(pool('n >= 1'), 'deadlock', 'linear');
  expect(reason).toContain('dead markings {half: 4} at n = 4, {jobs: 1, half: 4} at n = 5');
});

test('the checker accepts every proof', async () => {
  let proofs = 0;
  await fc.assert(
    fc.asyncProperty(randomNets(), randomConditions(), async (document, condition) => {
      const result = await answer(document, `reach ${condition}`, 'linear');
      if (result.answer !== 'no') return;
      expect(result.assurance).toBe('checked');
      proofs++;
    }),
    { numRuns: 20 },
  );
  expect(proofs).toBeGreaterThan(4);
});
