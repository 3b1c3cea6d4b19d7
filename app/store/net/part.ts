/** A part of a net, by ids: what is selected, copied, moved or deleted. */
import type { Net } from '../../../src/internal/model.ts';

export interface Part {
  readonly nodes: ReadonlySet<string>;
  readonly arcs: ReadonlySet<string>;
  readonly notes: ReadonlySet<string>;
}

export function partOf({ nodes, arcs, notes }: Partial<Record<keyof Part, Iterable<string>>>): Part {
  return { nodes: new Set(nodes), arcs: new Set(arcs), notes: new Set(notes) };
}

export const NOTHING = partOf({});

export function sizeOf({ nodes, arcs, notes }: Part): number {
  return nodes.size + arcs.size + notes.size;
}

export function isEmpty(part: Part): boolean {
  return sizeOf(part) === 0;
}

export function wholeOf(net: Net): Part {
  return partOf({
    nodes: [...net.places, ...net.transitions].map(({ id }) => id),
    arcs: net.arcs.map(({ id }) => id),
    notes: net.notes?.map(({ id }) => id),
  });
}

export function union(a: Part, b: Part): Part {
  return partOf({
    nodes: [...a.nodes, ...b.nodes],
    arcs: [...a.arcs, ...b.arcs],
    notes: [...a.notes, ...b.notes],
  });
}

export function toggled(part: Part, kind: keyof Part, id: string): Part {
  const ids = new Set(part[kind]);
  if (!ids.delete(id)) ids.add(id);
  return { ...part, [kind]: ids };
}

/** The part without what the net no longer has; the same object if it has it all. */
export function stillIn(net: Net, part: Part): Part {
  if (isEmpty(part)) return part;
  const among = (items: readonly { id: string }[], ids: ReadonlySet<string>): string[] =>
    items.filter(({ id }) => ids.has(id)).map(({ id }) => id);
  const left = partOf({
    nodes: among([...net.places, ...net.transitions], part.nodes),
    arcs: among(net.arcs, part.arcs),
    notes: among(net.notes ?? [], part.notes),
  });
  return sizeOf(left) === sizeOf(part) ? part : left;
}
