import { expect, test } from 'vitest';
import { verify } from '../../index.ts';
import { certificateOf } from '../../internal/proofs.ts';
import { fullAnswer } from '../../testing/answer.ts';
import { net } from '../../testing/nets.ts';

const MUTEX = 'pl lock (1); tr in1 lock -> a; tr out1 a -> lock; tr in2 lock -> b; tr out2 b -> lock';
const FORK = 'pl s (1); tr left s -> l; tr right s -> r';
const STUCK = 'pl a (1); tr t a -> b; tr u b c -> a c';

test.each([
  [MUTEX, 'ctl AG EF a = 1', 'yes', 'ctl AG AF a = 1'],
  [MUTEX, 'ctl EF AG a = 0', 'no', 'ctl EF EG a = 0'],
  [FORK, 'ctl AX not EX true', 'yes', 'ctl AX EX true'],
  [MUTEX, 'ltl G F lock = 1', 'yes', 'ltl G F a = 1'],
  [MUTEX, 'ltl G F a = 1 assuming strong(in1)', 'yes', 'ltl G F a = 1 assuming weak(in1)'],
  [MUTEX, 'ltl G (a = 0 or fires(out1))', 'yes', 'ltl G (lock = 0 or fires(in1))'],
  [FORK, 'ltl X G s = 0', 'yes', 'ltl F l = 1'],
  [MUTEX, 'home', 'yes', 'terminates'],
  [MUTEX, 'home {a: 1}', 'yes', 'home {a: 2}'],
  [FORK, 'home', 'no', 'terminates'],
  [STUCK, 'home', 'yes', 'home {a: 1}'],
])('on %s, the evidence that %s is %s verifies, but not for %s', async (text, question, answer, other) => {
  const certificate = JSON.parse(certificateOf(net(text), await fullAnswer(text, question)));
  expect(await verify(net(text), certificate)).toMatchObject({ verified: true, answer });
  const opposite = { ...certificate, answer: answer === 'yes' ? 'no' : 'yes' };
  for (const forged of [opposite, { ...certificate, question: other }])
    expect((await verify(net(text), forged)).verified).toBe(false);
});

test('a list that shows a yes does not pass for a no', async () => {
  const { evidence } = (await fullAnswer(MUTEX, 'live')).result;
  const forged = { question: 'live', answer: 'no', evidence: { ...evidence, run: [], transitions: ['in1'] } };
  expect((await verify(net(MUTEX), forged)).verified).toBe(false);
});
