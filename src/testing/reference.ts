/** A plain search, straight from the definition of the document, to compare the engine with. */
import type { Net } from '../net/net.ts';

export interface ReferenceGraph {
  /** In breadth-first order. */
  readonly markings: number[][];
  readonly depths: number[];
  /** For each marking that was expanded. */
  readonly edges: { transition: number; target: number }[][];
  readonly complete: boolean;
}

function successor(net: Net, transition: string, marking: readonly number[]): number[] | undefined {
  const next = marking.slice();
  for (const [index, { id, capacity = Infinity }] of net.places.entries()) {
    const arcs = net.arcs.filter((arc) => arc.transition === transition && arc.place === id);
    const weights = (kind: string): number[] =>
      arcs.filter((arc) => arc.kind === kind).map(({ weight }) => weight);
    for (const weight of weights('input')) next[index] -= weight;
    if (next[index] < 0 || weights('read').some((weight) => marking[index] < weight)) return undefined;
    for (const weight of weights('output')) next[index] += weight;
    if (next[index] > capacity || weights('inhibitor').some((weight) => marking[index] >= weight))
      return undefined;
  }
  return next;
}

/** For a net with no parameters. */
export function referenceSearch(net: Net, limit = 500): ReferenceGraph {
  const markings = [net.places.map(({ tokens }) => Number(tokens))];
  const indexes = new Map([[String(markings[0]), 0]]);
  const depths = [0];
  const edges: ReferenceGraph['edges'] = [];
  for (let from = 0; from < markings.length && markings.length < limit; from++) {
    edges[from] = net.transitions.flatMap(({ id }, transition) => {
      const next = successor(net, id, markings[from]);
      if (next && !indexes.has(String(next))) {
        indexes.set(String(next), markings.push(next) - 1);
        depths.push(depths[from] + 1);
      }
      return next ? [{ transition, target: indexes.get(String(next)) as number }] : [];
    });
  }
  return { markings, depths, edges, complete: edges.length === markings.length };
}
