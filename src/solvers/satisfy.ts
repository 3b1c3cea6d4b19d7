import type { Formula } from '../math/formula.ts';
import { hasForall } from '../math/rewrite.ts';
import type { Work } from '../math/work.ts';
import { ArithmeticSolver } from './arithmetic/solver.ts';

export type Satisfaction =
  /** By variable. Those past the end are 0. */
  | { readonly kind: 'model'; readonly values: bigint[] }
  /** `core` holds the formulas that the refutation used. */
  | { readonly kind: 'none'; readonly core: ReadonlySet<Formula> }
  | { readonly kind: 'unknown' };

/** Whether some natural numbers satisfy all the formulas. Exact. Unknown with `forall`, or after `steps` steps. */
export function* satisfy(
  formulas: readonly Formula[],
  { steps = 2000 }: { steps?: number } = {},
): Work<Satisfaction> {
  if (formulas.some(hasForall)) return { kind: 'unknown' };
  const solver = new ArithmeticSolver(formulas);
  try {
    const verdict = yield* solver.solve(steps);
    return verdict.kind === 'none' ? { kind: 'none', core: solver.core(verdict.refutation) } : verdict;
  } finally {
    solver.dispose();
  }
}
