import { expect, test } from 'vitest';
import { compiled } from '../testing/nets.ts';
import { structuralClasses } from './classes.ts';
import { workflowEnds } from './workflow.ts';

test.each([
  ['tr t a -> b; tr u b -> a', ['ordinary', 'state machine', 'marked graph', 'free choice', 'conservative']],
  ['tr t a -> b; tr u a -> b', ['ordinary', 'state machine', 'free choice', 'conservative', 'workflow']],
  ['tr fork a -> b c; tr join b c -> a', ['ordinary', 'marked graph', 'free choice']],
  ['tr t a b -> c; tr u a b -> d', ['ordinary', 'free choice']],
  ['tr t a b -> c; tr u a -> d', ['ordinary']],
  ['tr t a*2 -> b*2; tr u b -> a', ['conservative']],
  ['tr t a b?-1 -> b; tr u b -> a', ['conservative']],
])('the classes of %s', (text, classes) => {
  expect(structuralClasses(compiled(text))).toEqual(classes);
});

test('a workflow net has two ends, and every node between them', () => {
  expect(workflowEnds(compiled('pl i; pl o; tr t i -> o'))).toEqual({ source: 0, sink: 1 });
  expect(workflowEnds(compiled('tr t i -> o p; tr u p -> p'))).toEqual({
    problem: 'p is on no path from i to o',
  });
  expect(workflowEnds(compiled('tr t i j -> o'))).toEqual({
    problem: expect.stringContaining('more than one source'),
  });
});
