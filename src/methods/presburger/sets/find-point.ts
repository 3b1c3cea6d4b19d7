import { not, type Formula } from '../../../math/formula.ts';
import type { Work } from '../../../math/work.ts';
import { ArithmeticSolver } from '../../../solvers/arithmetic/solver.ts';
import { contains, formulaOf, type Cube } from './cube.ts';

export type Search =
  | { readonly kind: 'point'; readonly point: readonly bigint[] }
  /** `used` are the cubes that it takes to cover the formulas. */
  | { readonly kind: 'none'; readonly used: readonly Cube[] }
  | { readonly kind: 'unknown' };

const STEPS = 300;

/** A point of the formulas that lies in none of the cubes. The solver sees a cube only once a point has hit it. */
export function* findPoint(formulas: readonly Formula[], avoided: readonly Cube[]): Work<Search> {
  const solver = new ArithmeticSolver(formulas);
  const added = new Map<Formula, Cube>();
  try {
    for (;;) {
      const verdict = yield* solver.solve(STEPS);
      if (verdict.kind === 'unknown') return verdict;
      if (verdict.kind === 'none') {
        const core = added.size > 1 ? solver.core(verdict.refutation) : added;
        return {
          kind: 'none',
          used: [...added].filter(([clause]) => core.has(clause)).map(([, cube]) => cube),
        };
      }
      const hit = avoided.findLast((cube) => contains(cube, verdict.values));
      if (!hit) return { kind: 'point', point: verdict.values };
      const clause = not(formulaOf(hit));
      added.set(clause, hit);
      solver.add(clause);
    }
  } finally {
    solver.dispose();
  }
}
