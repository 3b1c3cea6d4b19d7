import { expect, test } from 'vitest';
import { runJob } from '../../jobs/run-job.ts';
import { answer, fullAnswer } from '../../testing/answer.ts';
import { net } from '../../testing/nets.ts';

const TRIANGLE =
  'pl x1 (1); pl x2 (2); pl x3 (2); tr t1 x1 x2*2 x3*2 -> x2*3; tr t2 x2*2 x3*2 -> x1; tr t3 x1*3 -> x1*6 x2*2 x3*3';
const EMPTY_X3 = 'reach {x1: 1, x2: 2}';

async function factsOf(subject, question, method?) {
  const { finding, result } = await fullAnswer(subject, question, method);
  expect(result).toMatchObject({ assurance: 'checked' });
  return finding.invariant;
}

test('a capacity is the whole proof of a maximum', async () => {
  const line = net('pl idle (1); pl truck (1); tr make idle -> idle shelf*2; tr load truck shelf*3 -> truck');
  const places = line.places.map((place) => (place.id === 'shelf' ? { ...place, capacity: 4 } : place));
  expect(await answer({ ...line, places }, 'max shelf')).toMatchObject({
    value: 4,
    evidence: { invariant: '(<= |m:shelf| 4)' },
  });
});

test('three markings beat a remainder modulo 23, unless the method was chosen', async () => {
  expect(await factsOf(TRIANGLE, EMPTY_X3)).toMatchObject([{ kind: 'markings', markings: { length: 3 } }]);
  expect(await factsOf(TRIANGLE, EMPTY_X3, 'state-equation')).toMatchObject([{ formula: { modulus: 23n } }]);
});

test('a sum that is kept until a trap is marked replaces firing counts', async () => {
  const pump = 'pl a (1); tr t a -> b; tr u b -> d e*2; tr v a -> c; tr w c -> d; tr x d -> c e';
  const { explanation, evidence } = await answer(pump, 'reach b >= 1 and e >= 1');
  expect(explanation).toContain('e is 0 whenever');
  expect(evidence.invariant).not.toContain('|n:');
});

test('one weighted sum shows that many processes are bounded, with the bounds that it implies', async () => {
  const processes = [1, 2, 3, 4, 5].map(
    (n) => `pl a${n} (1); tr t${n} a${n} -> b${n}*2; tr u${n} b${n}*2 -> a${n}`,
  );
  expect(await factsOf(processes.join('; '), 'bounded')).toHaveLength(1);
  expect((await answer(processes.join('; '), 'bounded')).evidence.bounds).toMatchObject({ a1: 5, b1: 10 });
  expect((await answer(processes.slice(0, 2).join('; '), 'bounded')).evidence.bounds).toMatchObject({
    a1: 1,
    b1: 2,
  });
});

test('the first proof can come at once, and the simpler one from a job of its own', async () => {
  const [triangle, answers] = [net(TRIANGLE), []];
  const input = { net: triangle, questions: [EMPTY_X3], firstProof: true };
  await runJob('check', input, { onParts: (parts) => answers.push(...parts) });
  expect(answers[0].mayGetSimpler).toBe(true);
  const { output } = await runJob('simplify', { net: triangle, answer: answers[0] });
  expect(output.result).toMatchObject({
    answer: 'no',
    evidence: (await answer(triangle, EMPTY_X3)).evidence,
  });
});
