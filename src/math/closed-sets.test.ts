import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DownwardSet, UpwardSet } from './closed-sets.ts';

const vectors = fc.array(
  fc.array(fc.constantFrom(0, 0, 1, 2, 5000, Infinity), { minLength: 5, maxLength: 5 }),
  {
    maxLength: 60,
    size: 'max',
  },
);
const below = (a: number[], b: number[]) => a.every((value, at) => value <= b[at]);
const above = (a: number[], b: number[]) => below(b, a);

test.each([
  ['an upward', UpwardSet, below],
  ['a downward', DownwardSet, above],
])('%s closed set keeps exactly its extreme elements', (_, ClosedSet, subsumes) => {
  fc.assert(
    fc.property(vectors, (all) => {
      const set = new ClosedSet(5);
      let plain: number[][] = [];
      for (const vector of all) {
        const known = plain.some((element) => subsumes(element, vector));
        expect(set.contains(vector)).toBe(known);
        expect(set.add(vector)).toBe(!known);
        if (!known) plain = [...plain.filter((element) => !subsumes(vector, element)), vector];
      }
      expect(set.elements()).toEqual(plain);
    }),
    { numRuns: 80 },
  );
});

test('vectors with thousands of non-zero components need no deep recursion', () => {
  const ones = (zeroAt: number) => Array.from({ length: 20_000 }, (_, at) => (at === zeroAt ? 0 : 1));
  const set = new DownwardSet(20_000, [ones(19_998), ones(19_999)]);
  expect(set.size).toBe(2);
  set.add(ones(-1));
  expect(set.size).toBe(1);
});
