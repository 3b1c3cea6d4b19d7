/** Condition 1: every edge of a subnet is in normal form, and each constant and each period has a witness. */
import type { Vector } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import { componentsOf } from '../expression/components.ts';
import type { Edge, Subnet } from '../expression/relation.ts';
import { piecesOf, type Piece } from './effects.ts';
import { Memo } from './memo.ts';

/** One linear piece of an edge. Witness `first` counts its firings, and the next ones the uses of its periods. */
export interface Part extends Edge {
  readonly edge: Edge;
  readonly piece: Piece;
  readonly first: number;
}

export interface Witnesses {
  readonly parts: readonly Part[];
  /** By witness: what one use adds to the marking. */
  readonly effects: readonly Vector[];
  /** By state: its strongly connected component, over the edges that can fire at all. */
  readonly components: readonly number[];
  readonly isConnected: boolean;
}

const known = new Memo<Witnesses>();

export function witnessesOf(net: Subnet): Work<Witnesses> {
  return known.work(net, '', function* () {
    const parts: Part[] = [];
    const effects: Vector[] = [];
    const successors = Array.from({ length: net.states }, (): number[] => []);
    for (const edge of net.edges) {
      for (const piece of yield* piecesOf(edge.step)) {
        parts.push({ ...edge, edge, piece, first: effects.length });
        effects.push(piece.base, ...piece.periods);
        successors[edge.from].push(edge.to);
      }
    }
    const components = componentsOf(successors);
    return { parts, effects, components, isConnected: components.every((component) => component === 0) };
  });
}

/** Picks the entries for a part's periods from a list by witness. */
export function periodEntries<T>({ first, piece }: Part, byWitness: readonly T[]): T[] {
  return byWitness.slice(first + 1, first + 1 + piece.periods.length);
}
