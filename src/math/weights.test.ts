import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finishNow } from './running.ts';
import { overSplits, valueAt, whereAtLeast, whereBelow, withSum } from './weights.ts';

const count = fc.nat(6);
const points = fc.tuple(count, count, count);
const factor = fc.integer({ min: -4, max: 5 });
const weights = fc.array(
  fc.tuple(fc.bigInt(-3n, 3n), factor, factor, factor).map(([coefficient, ...factors]) => ({
    coefficient,
    factors: new Map(factors.entries()),
  })),
  { minLength: 1, maxLength: 4 },
);

function at(weight, point) {
  let total = 0n;
  for (const { coefficient, factors } of weight)
    total += [...factors].reduce(
      (value, [variable, own]) => value * valueAt(own, point[variable]),
      coefficient,
    );
  return total;
}

test('a factor counts the ways to spread tokens, also past the safe integers', () => {
  expect([valueAt(1, 7), valueAt(3, 2), valueAt(0, 0), valueAt(-2, 2), valueAt(-2, 3)]).toEqual([
    1n,
    6n,
    1n,
    1n,
    0n,
  ]);
  expect(valueAt(4, 2 ** 53 - 1)).toBe((2n ** 53n * (2n ** 53n + 1n) * (2n ** 53n + 2n)) / 6n);
});

test('guards cut a weight off', () =>
  fc.assert(
    fc.property(weights, points, count, (weight, point, limit) => {
      const expected = point[1] >= limit ? [at(weight, point), 0n] : [0n, at(weight, point)];
      expect([whereAtLeast, whereBelow].map((cut) => at(finishNow(cut(weight, 1, limit)), point))).toEqual(
        expected,
      );
    }),
    { numRuns: 1000 },
  ));

test('a total sums over its splits', () =>
  fc.assert(
    fc.property(weights, points, (weight, [total, other]) => {
      let expected = 0n;
      for (let part = 0; part <= total; part++) expected += at(weight, [part, other, total - part]);
      expect(at(finishNow(overSplits(weight, new Set([0, 2]), 0)), [total, other])).toBe(expected);
    }),
    { numRuns: 1000 },
  ));

test('a sum takes the place of a variable', () =>
  fc.assert(
    fc.property(weights, points, fc.subarray([0, 1]), fc.nat(2), (weight, [a, b], others, constant) => {
      const sum = others.reduce((total, other) => total + [a, b][other], constant);
      expect(at(finishNow(withSum(weight, 2, others, constant)), [a, b])).toBe(at(weight, [a, b, sum]));
    }),
    { numRuns: 1000 },
  ));
