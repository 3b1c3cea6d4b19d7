import { expect, test } from 'vitest';
import { readTina } from '../../../src/internal/formats.ts';
import { parseQuestion, prepareNet } from '../../../src/internal/model.ts';
import { questionFor, targetOf } from './target.ts';

const net = prepareNet(readTina('pl p\npl {and}\npl r : {waiting room}').net);
const fields = (text) => targetOf(net, parseQuestion(net, text).goal.target);

test.each([
  ['reach p = 0', 'reach p = 0'],
  ['reach r > 1 and 2 = p', 'reach p = 2 and "waiting room" >= 2'],
  ['cover {"and": 3}', 'reach "and" >= 3'],
  ['reach p <= 0', 'reach p = 0'],
  ['reach {p: 1}', 'reach {p: 1}'],
  ['reach true', 'reach true'],
])('the fields for %s write %s', (typed, written) => {
  expect(questionFor(net, fields(typed))).toBe(written);
  expect(fields(written)).toEqual(fields(typed));
});

test.each([
  'reach p + r = 1',
  'reach p <= 2',
  'reach p = 1 or p = 2',
  'reach p >= 1 and p = 3',
  'reach false',
])('fields cannot say %s', (text) => expect(fields(text)).toBeUndefined());
