import { expect, test } from 'vitest';
import { readNet } from '../../src/internal/formats.ts';
import { prepareNet } from '../../src/internal/model.ts';
import { listProperties } from './property-file.ts';

const net = prepareNet(readNet('pl p : pool (1)\ntr t p -> q').net);

test('properties become questions under their ids, and those that do not fit are named', () => {
  const { lines, problems } = listProperties(net, [
    { id: 'A\n1', question: 'ltl F ("q" >= 1)' },
    { id: 'B', question: 'reach "nowhere" >= 1' },
    { id: 'C', unsupported: 'it multiplies token counts' },
  ]);
  expect(lines).toEqual(['ltl F ("q" >= 1) # A 1']);
  expect(problems).toEqual([expect.stringMatching(/^B: .*nowhere/), 'C: it multiplies token counts']);
});

test('a name follows an id that moved, and one that is only a label is reported', () => {
  const properties = [{ id: 'A', question: 'reach "old" > "pool"' }];
  expect(listProperties(net, properties, new Map([['old', 'q']]))).toEqual({
    lines: ['reach q > "pool" # A'],
    problems: [],
    labels: ['pool'],
  });
});
