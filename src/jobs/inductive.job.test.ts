import { expect, test } from 'vitest';
import { parseCondition } from '../question/condition.ts';
import { withInitial, withWhere } from '../question/initial.ts';
import { prepareNet } from '../question/parameters.ts';
import { net } from '../testing/nets.ts';
import { runJob } from './run-job.ts';

const parity = net('pl p (1); tr up -> p*2; tr down p*2 ->');

async function trial(subject, condition, target?) {
  const input = { net: subject, condition, target: target && parseCondition(prepareNet(subject), target) };
  return (await runJob('inductive', input)).output;
}

test('oddness is inductive, and excludes the empty marking', async () => {
  expect(await trial(parity, 'p mod 2 = 1', 'p = 0')).toEqual({});
});

test('a condition that is always true need not be inductive', async () => {
  const { initial, step } = await trial(parity, 'p >= 1');
  expect(initial).toBeUndefined();
  expect(step).toMatchObject({ marking: [2], transition: 1, next: [0] });
});

test('the three facts fail independently, each at its smallest marking', async () => {
  const { initial, step, target } = await trial(parity, 'p mod 2 = 0', 'p >= 7');
  expect([initial.marking, step, target.marking]).toEqual([[1], undefined, [8]]);
});

test('the start is tried for every allowed value of a parameter, and for no other', async () => {
  const open = withInitial(parity, 'p=n');
  expect((await trial(open, 'p mod 2 = 0')).initial.explanation).toContain('n = 1');
  expect(await trial(withWhere(open, 'n mod 4 = 2'), 'p mod 2 = 0')).toEqual({});
});

test('an unknown name is bad input', async () => {
  await expect(trial(parity, 'q >= 1')).rejects.toThrow('no place "q"');
});
