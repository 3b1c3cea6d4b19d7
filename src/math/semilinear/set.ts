/** Semilinear sets of vectors of natural numbers. All vectors of one set have the same length. */
import type { Work } from '../work.ts';
import { coefficientsOf, generatesAll } from './monoid.ts';
import { isBelow, minus, units, zeros, type Vector } from './vector.ts';

/** The base plus any number of each period. */
export interface LinearSet {
  readonly base: Vector;
  readonly periods: readonly Vector[];
}

/** A union of linear sets. None of them is empty, so the empty set is the empty list. */
export type SemilinearSet = readonly LinearSet[];

export function everything(dimension: number): SemilinearSet {
  return [{ base: zeros(dimension), periods: units(dimension) }];
}

export function isEmpty(set: SemilinearSet): boolean {
  return set.length === 0;
}

/** For a simplified set, which has no zero period. */
export function isFiniteSet(set: SemilinearSet): boolean {
  return set.every(({ periods }) => periods.length === 0);
}

/** Which linear set holds a point, and how often each of its periods is taken. */
export interface Position {
  readonly part: number;
  readonly times: Vector;
}

export function* locate(set: SemilinearSet, point: Vector): Work<Position | undefined> {
  for (const [part, { base, periods }] of set.entries()) {
    const times = isBelow(base, point) && (yield* coefficientsOf(periods, minus(point, base)));
    if (times) return { part, times };
  }
  return undefined;
}

export function* contains(set: SemilinearSet, point: Vector): Work<boolean> {
  return (yield* locate(set, point)) !== undefined;
}

/** A quick test that implies inclusion: one linear set holds the base and generates the periods. */
export function* plainlyCovers(set: SemilinearSet, inner: LinearSet): Work<boolean> {
  for (const { base, periods } of set) {
    if (!isBelow(base, inner.base) || (periods.length === 0 && inner.periods.length > 0)) continue;
    const holdsBase = yield* coefficientsOf(periods, minus(inner.base, base));
    if (holdsBase && (yield* generatesAll(periods, inner.periods))) return true;
  }
  return false;
}
