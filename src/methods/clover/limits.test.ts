import { expect, test } from 'vitest';
import { runJob } from '../../jobs/run-job.ts';
import { withInitial, withWhere } from '../../question/initial.ts';
import { accelerationOf } from '../../search/covering/moves.ts';
import { net } from '../../testing/nets.ts';

const MOST = Number.MAX_SAFE_INTEGER;

test('a clover that overflowed for one question is not complete for the next', async () => {
  const subject = net(
    `pl big (${MOST}); pl left (1100); tr count left c?-1100 -> c; tr over c?1100 -> big goal`,
  );
  const questions = ['cover {goal: 1}', 'bounded goal', 'cover {goal: 2}'];
  const answers = [];
  const onParts = (parts) => answers.push(...parts.map(({ result }) => result.answer));
  await runJob('check', { net: subject, questions, method: 'clover' }, { onParts });
  expect(answers).toEqual(['unknown', 'unknown', 'unknown']);
});

test('rounding does not turn a loop that gains nothing into one that gains', () => {
  const loop = [MOST, 4, -MOST, -4].map((count, transition) => ({
    transition,
    atLeast: count < 0 ? [{ place: 0, count: -count }] : [],
    fewerThan: [],
    effect: [{ place: 0, count }],
  }));
  expect(() => accelerationOf(loop)).toThrow('too large');
});

test('there is no clover where no value of the parameters is allowed', async () => {
  const open = withInitial(net('pl a; pl b; tr t a?-1 -> c'), 'a=x, b=y');
  await expect(runJob('clover', { net: withWhere(open, 'x <= 1 and 3 <= y <= 2') })).rejects.toThrow(
    'no value',
  );
});
