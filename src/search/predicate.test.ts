import fc from 'fast-check';
import { expect, test } from 'vitest';
import { and, atLeast, atMost, holds, not, or } from '../math/formula.ts';
import { single } from '../math/sum.ts';
import { compilePredicate } from './predicate.ts';

const guards = fc
  .tuple(fc.constantFrom(atLeast, atLeast, atMost), fc.nat(3), fc.constantFrom(1, 2, 3))
  .map(([compare, place, count]) => compare(single(place), count));
const longConditions = fc
  .array(fc.array(guards, { minLength: 3, maxLength: 7 }).map(and), {
    minLength: 13,
    maxLength: 80,
    size: 'max',
  })
  .map(or);
const markings = fc.sample(fc.array(fc.nat(3), { minLength: 4, maxLength: 4 }), 40);

test('a long condition that is grouped by its guards keeps its value', () => {
  const values = new Set();
  for (const formula of fc.sample(longConditions, 50).flatMap((each) => [each, not(each)])) {
    let marking;
    const predicate = compilePredicate(formula, (place) => marking[place]);
    for (marking of markings) {
      expect(predicate()).toBe(holds(formula, marking));
      values.add(`${formula.kind} ${predicate()}`);
    }
  }
  expect(values.size).toBe(4);
});
