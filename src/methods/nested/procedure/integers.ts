/** Whole solutions of equations, and membership in linear sets whose vectors may have negative entries. */
import { equal } from '../../../math/formula.ts';
import { rowRelations } from '../../../math/lattice.ts';
import type { Affine } from '../../../math/rewrite.ts';
import { exact, isZero, unit, type Vector } from '../../../math/semilinear/vector.ts';
import { sumOfVector } from '../../../math/sum.ts';
import type { Work } from '../../../math/work.ts';
import { satisfy } from '../../../solvers/satisfy.ts';
import { TooLarge } from './limits.ts';

export function* naturalSolution(
  equations: readonly Affine[],
  width: number,
  steps: number,
): Work<bigint[] | 'none' | 'unknown'> {
  const outcome = yield* satisfy(
    equations.map(({ sum, constant }) => equal(sum, -constant)),
    { steps },
  );
  if (outcome.kind !== 'model') return outcome.kind;
  return Array.from({ length: width }, (_, variable) => outcome.values[variable] ?? 0n);
}

/** Where the procedure cannot go on without the answer. */
export function* insistOnSolution(equations: readonly Affine[], width: number): Work<bigint[] | undefined> {
  const solution = yield* naturalSolution(equations, width, 20_000);
  if (solution === 'unknown') throw new TooLarge('the integer solver could not settle a system of equations');
  return solution === 'none' ? undefined : solution;
}

/** How often to take each period to get the target. Undefined if that cannot be done, or is too hard to find. */
export function* periodCounts(periods: readonly Vector[], target: Vector): Work<Vector | undefined> {
  if (isZero(target)) return periods.map(() => 0);
  const same = periods.findIndex((period) => period.every((entry, index) => entry === target[index]));
  if (same >= 0) return unit(periods.length, same);
  const equations = target.map((wanted, index) => ({
    sum: sumOfVector(periods.map((period) => period[index])),
    constant: BigInt(-wanted),
  }));
  const solution = yield* naturalSolution(equations, periods.length, 200);
  return typeof solution === 'string' ? undefined : solution.map(exact);
}

/** The dimension of the space that the vectors span. */
export function* rankOf(vectors: readonly Vector[]): Work<number> {
  const relations = yield* rowRelations(vectors.map(sumOfVector));
  return vectors.length - relations.filter(({ modulus }) => modulus === 0n).length;
}
