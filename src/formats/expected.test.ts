import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readNet } from './read.ts';
import { writeNet } from './write.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const TASK = {
  description: 'Repair the shop.\n\nKeep <sell> & its {name}.',
  questions: ['deadlock # Can it get stuck?', 'safe', 'max stock', 'max 0 - sold - 1', 'max sold'],
  expected: [
    { question: 'deadlock', answer: 'no' },
    { question: 'max stock', answer: 2 },
    { question: 'max 0 - sold - 1', answer: -1 },
    { question: 'max sold', answer: 'omega' },
  ],
};

test.each(['version-2.pnml', 'version-2.net'])('%s opens with its task, and both formats keep it', (name) => {
  const { net, warnings } = readNet(fixture(name));
  expect([net, warnings]).toMatchObject([TASK, []]);
  for (const format of ['pnml', 'tina']) expect(readNet(writeNet(net, format).text).net).toEqual(net);
  expect(writeNet(net, 'lola').warnings.join()).toMatch(/expected answers/);
});

test('only a net that needs version 2 is written in it', () => {
  const { net } = readNet(fixture('version-2.net'));
  const plain = { ...net, description: undefined, expected: undefined };
  for (const format of ['pnml', 'tina']) {
    expect(writeNet(net, format).text).toMatch(/version.?.2/);
    expect(writeNet(plain, format).text).not.toMatch(/version(="| )2/);
  }
});

test('an expected answer whose question is not listed is written too', () => {
  const net = { ...readNet('pl p').net, expected: [{ question: 'safe', answer: 'yes' }] };
  expect(readNet(writeNet(net, 'pnml').text).net).toEqual({ ...net, questions: ['safe'] });
});

test.each([
  ['#@ question {safe} expect maybe', /yes, no, a whole number or omega/],
  ['#@ question {safe} expect', /the expected answer/],
  ['#@ question {safe} expect no\n#@ question {safe # again} expect yes', /two different/],
  ['#@ version 3', /newer Petriscope/],
])('%s is refused', (lines, message) => {
  expect(() => readNet(`pl p\n${lines}\n`)).toThrow(message);
});

test('a comment that was one in version 1 still is', () => {
  expect(readNet('# @version 3.1\n# @description of a net\npl p\n').net).toEqual(readNet('pl p').net);
});
