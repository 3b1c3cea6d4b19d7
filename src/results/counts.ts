/** Vectors by index, as records by id. */

/** By id. An id that is missing counts 0. */
export type Counts = Readonly<Record<string, number>>;

export type OmegaMarking = Readonly<Record<string, number | 'omega'>>;

type Nodes = readonly { readonly id: string }[];

export function countsById(nodes: Nodes, counts: readonly number[]): Counts {
  return Object.fromEntries(
    counts.flatMap((count, index) => (count === 0 ? [] : [[nodes[index].id, count]])),
  );
}

export function omegaMarkingById(places: Nodes, marking: readonly number[]): OmegaMarking {
  const entries = Object.entries(countsById(places, marking));
  return Object.fromEntries(entries.map(([id, count]) => [id, count === Infinity ? 'omega' : count]));
}
