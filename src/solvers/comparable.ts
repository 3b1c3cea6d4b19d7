/** Looks among many markings for one below, or above, a given one. The checker confirms what it names. */
import { toSparse, VectorIndex, type Sparse } from '../math/closed-sets-index.ts';

/** Gives a position in the list, or -1. */
export type Finder = (marking: ArrayLike<number>) => number;

export function finderAmong(markings: readonly ArrayLike<number>[], side: 'below' | 'above'): Finder {
  const index = new VectorIndex<{ vector: Sparse; position: number }>();
  const find = (vector: Sparse): number =>
    (side === 'below' ? index.findBelow(vector) : index.findAbove(vector))?.position ?? -1;
  markings.forEach((marking, position) => {
    const vector = toSparse(marking);
    if (find(vector) < 0) index.insert({ vector, position });
  });
  return (marking) => find(toSparse(Array.from(marking, (count) => count ?? 0)));
}
