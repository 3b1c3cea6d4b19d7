/**
 * Upward and downward closed sets of vectors, each held as the antichain of its extreme elements
 * (Finkel and Leroux, sections 3 and 6). ω is `Infinity`.
 */
import { toDense, toSparse, VectorIndex, type Indexed, type Sparse } from './closed-sets-index.ts';

abstract class ClosedSet {
  protected readonly index = new VectorIndex<Indexed>();
  private readonly dimension: number;

  constructor(dimension: number, vectors: Iterable<ArrayLike<number>> = []) {
    this.dimension = dimension;
    for (const vector of vectors) this.add(vector);
  }

  abstract containsSparse(vector: Sparse): boolean;

  /** The elements that a new vector makes redundant. */
  protected abstract subsumedBy(vector: Sparse): Indexed[];

  /** How many extreme elements there are. */
  get size(): number {
    return this.index.size;
  }

  contains(vector: ArrayLike<number>): boolean {
    return this.containsSparse(toSparse(vector));
  }

  /** Adds the closure of the vector. False if the set held it already. */
  add(vector: ArrayLike<number>): boolean {
    const sparse = toSparse(vector);
    if (this.containsSparse(sparse)) return false;
    for (const element of this.subsumedBy(sparse)) this.index.delete(element);
    this.index.insert({ vector: sparse });
    return true;
  }

  /** The extreme elements, oldest first. */
  elements(): number[][] {
    return Array.from(this.index.items(), ({ vector }) => toDense(vector, this.dimension));
  }
}

/** All that covers one of its minimal elements. */
export class UpwardSet extends ClosedSet {
  containsSparse(vector: Sparse): boolean {
    return this.index.findBelow(vector) !== undefined;
  }

  protected subsumedBy(vector: Sparse): Indexed[] {
    return this.index.allAbove(vector);
  }
}

/** All that one of its maximal elements covers. */
export class DownwardSet extends ClosedSet {
  containsSparse(vector: Sparse): boolean {
    return this.index.findAbove(vector) !== undefined;
  }

  protected subsumedBy(vector: Sparse): Indexed[] {
    return this.index.allBelow(vector);
  }
}
