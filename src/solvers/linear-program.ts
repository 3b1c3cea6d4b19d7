import type { Sum } from '../math/sum.ts';

/** Missing means no limit on that side. */
export interface Bounds {
  readonly lower?: bigint;
  readonly upper?: bigint;
}

export type LinearOutcome =
  /** Rounded to floating point: they may suggest, never decide. */
  | { readonly kind: 'feasible'; readonly values: ArrayLike<number>; readonly objective: number }
  /**
   * Exact, by Farkas's lemma. Take each row times its multiplier, with its upper bound where that is positive
   * and its lower bound where it is negative. The rows add up to no negative factor, the bounds to below 0.
   */
  | { readonly kind: 'infeasible'; readonly multipliers: ReadonlyMap<number, bigint> }
  | { readonly kind: 'unbounded' }
  | { readonly kind: 'unknown' };

/** Rows over non-negative rational variables. Each `solve` starts from the basis of the one before. */
export interface LinearProgram {
  /** Gives the row's number. */
  addRow(sum: Sum, bounds: Bounds): number;
  setBounds(row: number, bounds: Bounds): void;
  /** Minimises the objective; with none, finds any solution. */
  solve(objective?: Sum): LinearOutcome;
  dispose(): void;
}
