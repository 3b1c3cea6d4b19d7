/** Text says how a net behaves, not how it looks. This carries the looks over to the net that was typed. */
import type { Arc, Net, NetNode, Transition } from '../../../src/internal/model.ts';
import { withDrawnIds } from '../../store/net/as-shown.ts';

/** For each typed node, the drawn one that it is: by id, or else the one whose place in the list it took. */
function counterparts(
  typed: readonly NetNode[],
  drawn: readonly NetNode[],
  earlier: ReadonlyMap<string, NetNode>,
): Map<string, NetNode> {
  const byId = new Map(drawn.map((node) => [node.id, node]));
  const byLabel = new Map(Array.from(earlier.values(), (node) => [node.label, node]));
  const typedIds = new Set(typed.map(({ id }) => id));
  const pairs = new Map<string, NetNode>();
  typed.forEach(({ id }, index) => {
    const renamed = drawn[index] && !typedIds.has(drawn[index].id) ? drawn[index] : undefined;
    const node = byId.get(id) ?? earlier.get(id) ?? byLabel.get(id) ?? renamed;
    if (node) pairs.set(id, node);
  });
  return pairs;
}

function arcKey(kind: Arc['kind'], place: string, transition: string): string {
  return JSON.stringify([kind, place, transition]);
}

/** Arcs keep their ids, their bends and their order, so that text which says the same is no edit. */
function mergeArcs(typed: Net, drawn: Net, nodes: ReadonlyMap<string, NetNode>): Arc[] {
  const unmatched = new Map<string, number[]>();
  drawn.arcs.forEach(({ kind, place, transition }, index) => {
    const key = arcKey(kind, place, transition);
    unmatched.set(key, [...(unmatched.get(key) ?? []), index]);
  });
  const taken = new Set([...drawn.arcs, ...typed.places, ...typed.transitions].map(({ id }) => id));
  const kept: (Arc | undefined)[] = [];
  const added: Arc[] = [];
  let number = 1;
  for (const arc of typed.arcs) {
    const key = arcKey(
      arc.kind,
      nodes.get(arc.place)?.id ?? arc.place,
      nodes.get(arc.transition)?.id ?? arc.transition,
    );
    const index = unmatched.get(key)?.shift();
    if (index !== undefined) {
      kept[index] = { ...drawn.arcs[index], ...arc, id: drawn.arcs[index].id };
      continue;
    }
    while (taken.has(`a${number}`)) number++;
    added.push({ ...arc, id: `a${number++}` });
  }
  return [...kept.filter((arc) => arc !== undefined), ...added];
}

/** `earlier` has nodes that were drawn before: a line that is cut and pasted back finds its position again. */
export function withLooks(text: Net, drawn: Net, earlier: ReadonlyMap<string, NetNode> = new Map()): Net {
  const typed = withDrawnIds(text, drawn);
  const nodes = new Map([
    ...counterparts(typed.places, drawn.places, earlier),
    ...counterparts(typed.transitions, drawn.transitions, earlier),
  ]);
  const placed = <Node extends NetNode>(node: Node): Node => {
    const { position, labelOffset, foreign, silent }: Partial<Transition> = nodes.get(node.id) ?? {};
    return {
      ...node,
      ...(position && { position }),
      ...(labelOffset && { labelOffset }),
      ...(foreign && { foreign }),
      ...(silent && !('tokens' in node) && { silent }),
    };
  };
  return {
    ...drawn,
    name: typed.name,
    where: typed.where,
    dropped: typed.dropped,
    places: typed.places.map(placed),
    transitions: typed.transitions.map(placed),
    arcs: mergeArcs(typed, drawn, nodes),
  };
}
