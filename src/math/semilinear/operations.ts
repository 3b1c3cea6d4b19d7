/** Operations on semilinear sets. Each simplifies its result. */
import { minimalSolutions, type Constraint } from '../hilbert.ts';
import type { Work } from '../work.ts';
import { plainlyCovers, type LinearSet, type SemilinearSet } from './set.ts';
import { simplify } from './simplify.ts';
import { combination, dot, minus, plus, zeros, type Vector } from './vector.ts';

export function union(...sets: SemilinearSet[]): Work<SemilinearSet> {
  return simplify(sets.flat());
}

/** Every x + y with x from the first and y from the second. */
export function sum(first: SemilinearSet, second: SemilinearSet): Work<SemilinearSet> {
  return simplify(
    first.flatMap((a) =>
      second.map((b) => ({ base: plus(a.base, b.base), periods: [...a.periods, ...b.periods] })),
    ),
  );
}

/** Every rows·x + offset. The map may have negative entries, but must take the set into the naturals. */
export function image(set: SemilinearSet, rows: readonly Vector[], offset?: Vector): Work<SemilinearSet> {
  const apply = (vector: Vector): Vector => rows.map((row) => dot(row, vector));
  const parts = set.map(({ base, periods }) => ({
    base: offset ? plus(offset, apply(base)) : apply(base),
    periods: periods.map(apply),
  }));
  if (parts.some(({ base, periods }) => [base, ...periods].flat().some((entry) => entry < 0))) {
    throw new RangeError('The image leaves the natural numbers.');
  }
  return simplify(parts);
}

/** Keeps these coordinates, in this order. */
export function project(set: SemilinearSet, coordinates: readonly number[]): Work<SemilinearSet> {
  const pick = (vector: Vector): Vector => coordinates.map((coordinate) => vector[coordinate]);
  return simplify(set.map(({ base, periods }) => ({ base: pick(base), periods: periods.map(pick) })));
}

/**
 * The members whose coefficients meet the constraints. The first unknowns say how often each period is taken;
 * any more, up to `width`, are free. Not simplified.
 */
export function* whereCoefficients(
  { base, periods }: LinearSet,
  constraints: readonly Constraint[],
  width: number,
): Work<SemilinearSet> {
  const solutions = yield* minimalSolutions(constraints, width);
  const steps = solutions.periods.map((times) => combination(zeros(base.length), periods, times));
  return solutions.bases.map((times) => ({ base: combination(base, periods, times), periods: steps }));
}

function* meet(a: LinearSet, b: LinearSet): Work<SemilinearSet> {
  if (yield* plainlyCovers([a], b)) return [b];
  if (yield* plainlyCovers([b], a)) return [a];
  if (a.periods.length === 0 || b.periods.length === 0) return [];
  const constraints = minus(b.base, a.base).map((bound, at): Constraint => ({
    factors: [...a.periods.map((period) => period[at]), ...b.periods.map((period) => -period[at])],
    relation: '=',
    bound,
  }));
  return yield* whereCoefficients(a, constraints, a.periods.length + b.periods.length);
}

export function* intersection(first: SemilinearSet, second: SemilinearSet): Work<SemilinearSet> {
  const parts: SemilinearSet[] = [];
  for (const a of first) {
    for (const b of second) parts.push(yield* meet(a, b));
    yield;
  }
  return yield* simplify(parts.flat());
}
