import { expect, test } from 'vitest';
import { implyingAnswer } from './implied.ts';

function settledBy(question, known, hasTransitions = true) {
  const answers = Object.entries(known).map(([question, answer]) => [
    question,
    { result: { question, answer } },
  ]);
  return implyingAnswer(question, new Map(answers), hasTransitions)?.result.question;
}

test('a live net is free of deadlocks, unless it has no transition', () => {
  expect(settledBy('deadlock', { live: 'yes' })).toBe('live');
  expect(settledBy('deadlock', { live: 'yes' }, false)).toBeUndefined();
  expect(settledBy('deadlock', { live: 'no' })).toBeUndefined();
});

test('a deadlock refutes liveness, and its absence says nothing', () => {
  expect(settledBy('live', { deadlock: 'yes' })).toBe('deadlock');
  expect(settledBy('live', { deadlock: 'no', 'quasi-live': 'yes' })).toBeUndefined();
});

test('safe implies bounded, and not the other way round', () => {
  expect(settledBy('bounded', { safe: 'yes' })).toBe('safe');
  expect(settledBy('safe', { bounded: 'no' })).toBe('bounded');
  expect(settledBy('safe', { bounded: 'yes' })).toBeUndefined();
});
