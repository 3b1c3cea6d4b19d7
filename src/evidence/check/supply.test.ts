import fc from 'fast-check';
import { expect, test } from 'vitest';
import { verify } from '../../index.ts';
import { certificateOf } from '../../internal/proofs.ts';
import { withInitial, withWhere } from '../../question/initial.ts';
import { fullAnswer } from '../../testing/answer.ts';
import { net } from '../../testing/nets.ts';

const open = (text: string, where = 'true') => withWhere(withInitial(net(text), 'a=n'), where);
const MOVING = 'pl one (1); tr t a*2 one -> b one';
const claim = (question: string, increase: number, loops: string[][], more = {}) => ({
  question,
  answer: 'no',
  evidence: {
    parameters: { n: 2 },
    supply: { increase: { n: increase }, pumps: loops.map((loop) => ({ prefix: [], loop })) },
    ...more,
  },
});

test.each([
  ['bounded', 'true'],
  ['bounded b', 'true'],
  ['bounded a', 'n mod 3 = 1'],
  ['bounded b', 'n <= 2 or n >= 7'],
  ['max b', 'n >= 5'],
  ['max n', 'true'],
])('%s is checked where only a parameter grows and %s', async (question, where) => {
  const subject = open(MOVING, where);
  const answer = await fullAnswer(subject, question);
  expect(answer.result).toMatchObject({ assurance: 'checked', evidence: { supply: {} } });
  const certificate = JSON.parse(certificateOf(subject, answer));
  expect(await verify(subject, certificate)).toMatchObject({ verified: true });
  expect(await verify(withWhere(subject, 'n <= 1000000'), certificate)).toMatchObject({ verified: false });
});

test.each([
  [MOVING, claim('bounded b', 1, [['t']]), 'lose tokens'],
  [MOVING, claim('bounded b', 2, []), 'do not gain'],
  [MOVING, claim('bounded one', 2, [['t']]), 'do not gain'],
  ['tr t a a?-3 -> b', claim('bounded b', 1, [['t']]), 'inhibits'],
])('a wrong supply is refused on %s: %j', async (text, certificate, reason) =>
  expect(await verify(open(text), certificate)).toMatchObject({
    verified: false,
    reason: expect.stringContaining(reason),
  }),
);

test('a supply does not make a workflow net unsound', async () => {
  const certificate = claim('sound', 1, [], { failure: 'bounded', parameters: { n: 1 } });
  expect(await verify(open('tr t a -> o'), certificate)).toMatchObject({ verified: false });
});

test('a supply passes only if every value on its way is allowed, and feeds the loop', () => {
  const conditions = {
    'n >= 2': (n) => n >= 2,
    'n <= 40': (n) => n <= 40,
    'n mod 2 = 0': (n) => n % 2 === 0,
    'n = 2': (n) => n === 2,
  };
  return fc.assert(
    fc.asyncProperty(fc.constantFrom(...Object.keys(conditions)), fc.nat(4), async (where, increase) => {
      const isAllowed = Array.from({ length: 50 }, (_, round) => 2 + round * increase).every(
        conditions[where],
      );
      const { verified } = await verify(open(MOVING, where), claim('bounded b', increase, [['t']]));
      expect(verified).toBe(isAllowed && increase >= 2);
    }),
    { numRuns: 30 },
  );
});
