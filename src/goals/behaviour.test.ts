import { expect, test } from 'vitest';
import { check, verify } from '../library.ts';
import { withInitial, withWhere } from '../question/initial.ts';
import { answer } from '../testing/answer.ts';
import { net } from '../testing/nets.ts';

const PRODUCER_CONSUMER =
  'pl ready (1); pl waiting (1); tr make ready -> made; tr put made -> ready buffer; tr get waiting buffer -> got; tr use got -> waiting';

test('an unbounded marked graph is live and reversible', async () => {
  expect((await answer(PRODUCER_CONSUMER, 'live')).answer).toBe('yes');
  expect((await answer(PRODUCER_CONSUMER, 'reversible')).answer).toBe('yes');
});

test('an unbounded net with weights is live if every marking covers the basis of each transition', async () => {
  const text = 'pl on (2); tr make on*2 -> off*2 p; tr back off -> on; tr use p*3 -> ';
  expect((await answer(text, 'live')).answer).toBe('yes');
});

test('a net can be deadlock-free and still not live', async () => {
  const text = 'pl a (1); pl spin (1); tr idle spin -> spin junk; tr t a -> b; tr u b -> a; tr quit b -> ';
  expect(await answer(text, 'live t')).toMatchObject({
    answer: 'no',
    assurance: 'checked',
    evidence: { transitions: ['t'] },
  });
  expect((await answer(text, 'live idle')).answer).toBe('yes');
});

test('a net that only gains tokens is not reversible', async () => {
  expect(await answer('tr t -> p', 'reversible')).toMatchObject({ answer: 'no', assurance: 'checked' });
});

test('a net with no transitions is live, quasi-live and reversible', async () => {
  for (const question of ['live', 'quasi-live', 'reversible'])
    expect((await answer('pl p (1)', question)).answer).toBe('yes');
});

test('many independent cycles are live without listing their product', async () => {
  const cycles = Array.from(
    { length: 40 },
    (_, n) => `pl a${n} (2); tr t${n} a${n}*2 -> b${n}; tr u${n} b${n} -> a${n}*2`,
  );
  expect((await answer(cycles.join(';'), 'live', 'explore')).answer).toBe('yes');
});

test('a free-choice net is live for every number of tokens but none', async () => {
  const ring = withInitial(net('tr t a -> b; tr u a -> b; tr v b -> a'), 'a=n');
  expect((await answer(withWhere(ring, 'n >= 1'), 'live')).answer).toBe('yes');
  expect(await answer(ring, 'live')).toMatchObject({ answer: 'no', assurance: 'checked' });
});

test('each transition may fire from its own value of a parameter', async () => {
  const heavy = withInitial(net('tr t p*5 -> q; tr u p?-1 -> r'), 'p=n');
  expect(await answer(heavy, 'quasi-live')).toMatchObject({ answer: 'yes', assurance: 'checked' });
});

test('a split that is joined again is sound', async () => {
  expect((await answer('pl i (1); tr split i -> a b; tr join a b -> o', 'sound')).answer).toBe('yes');
});

test.each([
  ['workflow-net', 'pl i (1); tr t i -> a; tr u a -> i'],
  ['bounded', 'pl i (1); tr t i -> a; tr more a -> a b; tr u a -> o; tr v a b -> o'],
  ['proper-completion', 'pl i (1); tr split i -> a b; tr t a -> o; tr u b -> o'],
  ['option-to-complete', 'pl i (1); tr t i -> a; tr u i -> b; tr v a b -> o; tr w a -> o'],
  ['no-dead-transition', 'pl i (1); tr t i -> o; tr u i*2 -> o'],
])('soundness names the failure %s', async (failure, text) => {
  expect(await answer(text, 'sound')).toMatchObject({
    answer: 'no',
    assurance: 'checked',
    evidence: { failure },
  });
});

test('soundness needs one token on the source', async () => {
  expect((await answer('pl i (2); tr t i -> o', 'sound')).reason).toMatch(/one token on i/);
});

test.each([
  [undefined, 'tr t i -> a; tr u a -> o'],
  ['bounded', 'tr t i -> a; tr more a -> a b; tr u a -> o; tr v a b -> o'],
  ['proper-completion', 'tr split i -> a b; tr t a -> o; tr u b -> o'],
  ['option-to-complete', 'tr t i -> a; tr u i -> b; tr v a b -> o; tr w a -> o'],
  ['no-dead-transition', 'tr t i -> o; tr u i*2 -> o'],
])('a workflow net with no tokens starts from one on its source, and fails on %s', async (failure, text) => {
  const [sound, quasiLive] = await check(net(text), ['sound', 'quasi-live']);
  expect(sound).toMatchObject({
    answer: failure ? 'no' : 'yes',
    warnings: [expect.stringMatching(/one token on its source, i/)],
  });
  expect(sound.evidence.failure).toBe(failure);
  expect((await verify(net(text), sound)).verified).toBe(true);
  expect([quasiLive.answer, quasiLive.warnings]).toEqual(['no', undefined]);
});

test('a transition that is dead only for want of that token does not make the net unsound', async () => {
  const evidence = { failure: 'no-dead-transition', transitions: ['t'], invariant: '(= |m:i| 0)' };
  const certificate = { question: 'sound', answer: 'no', evidence };
  expect(await verify(net('tr t i -> o'), certificate)).toMatchObject({ verified: false, answer: 'no' });
});
