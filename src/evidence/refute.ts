/** Shows that formulas have no common solution. The search is not trusted: its refutation is checked. */
import type { Formula } from '../math/formula.ts';
import { hasForall } from '../math/rewrite.ts';
import type { Work } from '../math/work.ts';
import { ArithmeticSolver } from '../solvers/arithmetic/solver.ts';
import { satisfyWithZ3 } from '../solvers/z3.ts';
import { isRefutation } from './refutation.ts';

export interface Effort {
  /** For our own solver, on each obligation. */
  readonly steps: number;
  /** For z3, on each obligation that is still open then. 0 never loads it. */
  readonly z3Milliseconds: number;
}

/** Integer splits that go on this long seldom end, and z3 has stronger cuts. */
const SPLITS_BEFORE_Z3 = 400;

export const FULL_EFFORT: Effort = { steps: 200_000, z3Milliseconds: 30_000 };

export type Refuted =
  | { readonly kind: 'none' }
  | { readonly kind: 'model'; readonly values: readonly bigint[] }
  | { readonly kind: 'unknown' };

export function* refute(formulas: readonly Formula[], { steps, z3Milliseconds }: Effort): Work<Refuted> {
  if (!formulas.some(hasForall)) {
    const solver = new ArithmeticSolver(formulas);
    try {
      const verdict = yield* solver.solve(steps, z3Milliseconds > 0 ? SPLITS_BEFORE_Z3 : Infinity);
      if (verdict.kind === 'model') return verdict;
      if (verdict.kind === 'none') {
        if (yield* isRefutation(solver.problem, verdict.refutation)) return { kind: 'none' };
        throw new Error('the arithmetic solver gave a refutation that does not check');
      }
    } finally {
      solver.dispose();
    }
  }
  return z3Milliseconds > 0 ? yield* satisfyWithZ3(formulas, z3Milliseconds) : { kind: 'unknown' };
}
