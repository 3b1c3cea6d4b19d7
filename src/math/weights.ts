/**
 * Exact functions of several counts, each a sum of terms. A term is a product with one factor for each variable, and
 * such sums are closed under what counting needs: products, summing over the splits of a total, and substituting a sum.
 */
import type { Work } from './work.ts';

/** As a function of n. A factor k >= 1 is the number of ways to put n tokens on k places. A factor -k <= 0 is 1 at n = k, else 0. */
export type Factor = number;

export interface Term {
  readonly coefficient: bigint;
  /** By variable. Those left out have the factor 1, which is 1 everywhere. */
  readonly factors: ReadonlyMap<number, Factor>;
}

export type Weight = readonly Term[];
/** A weight of one variable. */
type Series = readonly (readonly [coefficient: bigint, factor: Factor])[];

export const ONE: Weight = [{ coefficient: 1n, factors: new Map() }];

const MOST_TERMS = 50_000;

export class TooManyTerms extends Error {}

/** The ways to choose a of a + b things. That sum may be past the safe integers. */
function choices(a: number, b: number): bigint {
  let value = 1n;
  const many = BigInt(Math.max(a, b));
  for (let at = 1n; at <= Math.min(a, b); at++) value = (value * (many + at)) / at;
  return value;
}

function sign(power: number): bigint {
  return power % 2 === 0 ? 1n : -1n;
}

export function valueAt(factor: Factor, n: number): bigint {
  return factor > 0 ? choices(n, factor - 1) : BigInt(n === -factor);
}

/** The ways to put n - `fixed` tokens on this many places, which may be none: x^fixed / (1 - x)^places in partial fractions. */
function spread(fixed: number, places: number): Series {
  if (places === 0) return [[1n, 0 - fixed]];
  const series: [bigint, Factor][] = [];
  for (let lost = 0; lost <= fixed && lost < places; lost++)
    series.push([sign(lost) * choices(lost, fixed - lost), places - lost]);
  for (let n = 0; n <= fixed - places; n++)
    series.push([sign(places) * choices(places - 1, fixed - places - n), 0 - n]);
  return series;
}

function productOf(a: Factor, b: Factor): Series {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  if (low <= 0) return [[valueAt(high, -low), low]];
  return Array.from({ length: low }, (_, lost) => [
    sign(lost) * choices(low - 1, high - 1 - lost) * choices(lost, low - 1 - lost),
    a + b - 1 - lost,
  ]);
}

/** The factor at x + y, as a sum of products of a factor at x and a series at y. */
function splitOf(factor: Factor): [Factor, Series][] {
  if (factor <= 0) return Array.from({ length: 1 - factor }, (_, x) => [0 - x, spread(-factor - x, 0)]);
  return Array.from({ length: factor }, (_, at) => [
    factor - at,
    at === 0 ? spread(0, 1) : spread(1, at + 1),
  ]);
}

function* times({ coefficient, factors }: Term, variable: number, series: Series): Generator<Term> {
  for (const [by, factor] of series)
    for (const [more, product] of productOf(factors.get(variable) ?? 1, factor)) {
      const own = new Map(factors).set(variable, product);
      if (product === 1) own.delete(variable);
      yield { coefficient: coefficient * by * more, factors: own };
    }
}

/** Adds up what `each` makes of the items. Throws `TooManyTerms`. */
export function* sumOver<T>(items: Iterable<T>, each: (item: T) => Iterable<Term>): Work<Weight> {
  const terms = new Map<string, Term>();
  let effort = 0;
  for (const item of items)
    for (const { coefficient, factors } of each(item)) {
      const key = String([...factors].sort(([a], [b]) => a - b));
      const total = coefficient + (terms.get(key)?.coefficient ?? 0n);
      if (total === 0n) terms.delete(key);
      else terms.set(key, { coefficient: total, factors });
      if (terms.size > MOST_TERMS) throw new TooManyTerms();
      if ((effort += 1 + factors.size) < 1000) continue;
      effort = 0;
      yield;
    }
  return [...terms.values()];
}

/** 0 where the variable is below `least`. */
export function whereAtLeast(weight: Weight, variable: number, least: number): Work<Weight> {
  return sumOver(weight, (term) => times(term, variable, spread(least, 1)));
}

/** 0 where the variable is not below `limit`. */
export function whereBelow(weight: Weight, variable: number, limit: number): Work<Weight> {
  const points: Series = Array.from({ length: limit }, (_, n) => [1n, 0 - n]);
  return sumOver(weight, (term) => times(term, variable, points));
}

export function minus(weight: Weight, other: Weight): Work<Weight> {
  const negated = other.map(({ coefficient, factors }) => ({ coefficient: -coefficient, factors }));
  return sumOver([weight, negated], (terms) => terms);
}

/** Sums over all values of the parts that have a given total. The variable `total` then stands for that. */
export function overSplits(weight: Weight, parts: ReadonlySet<number>, total: number): Work<Weight> {
  return sumOver(weight, ({ coefficient, factors }) => {
    const others = new Map<number, Factor>();
    let [fixed, places] = [0, parts.size];
    for (const [variable, factor] of factors) {
      if (!parts.has(variable)) others.set(variable, factor);
      else [fixed, places] = [fixed - Math.min(factor, 0), places - 1 + Math.max(factor, 0)];
    }
    return times({ coefficient, factors: others }, total, spread(fixed, places));
  });
}

/** Puts the sum of the other variables and the constant for the variable. */
export function* withSum(
  weight: Weight,
  variable: number,
  others: readonly number[],
  constant: number,
): Work<Weight> {
  const without = ({ coefficient, factors }: Term, by = 1n): Term => ({
    coefficient: coefficient * by,
    factors: new Map([...factors].filter(([each]) => each !== variable)),
  });
  const factorIn = ({ factors }: Term): Factor => factors.get(variable) ?? 1;
  let left = weight;
  // Each of the others takes its share in turn, and the variable stands for the rest.
  for (const [at, other] of others.entries())
    left = yield* sumOver(left, function* (term) {
      if (at === others.length - 1 && constant === 0)
        return yield* times(without(term), other, [[1n, factorIn(term)]]);
      for (const [own, rest] of splitOf(factorIn(term)))
        for (const part of times(without(term), other, [[1n, own]])) yield* times(part, variable, rest);
    });
  return yield* sumOver(left, (term) => [without(term, valueAt(factorIn(term), constant))]);
}
