/** Edits that move things and leave behaviour alone. */
import type { Net, NetNode, Point } from '../../../src/internal/model.ts';
import { cached } from '../../scene/net/cached.ts';
import { geometryOf } from '../../scene/net/geometry.ts';
import { boxOf, centreOf, distance, plus, times } from '../../scene/plane.ts';
import type { Part } from '../../store/net/part.ts';
import { rounded, STRIDE } from './snap.ts';
import { changeArcs } from './structure.ts';
import { changeNodes } from './values.ts';

export type Axis = 'x' | 'y';

/** An arc's bends go along when both its ends move. */
export function move(net: Net, { nodes, notes }: Part, by: Point): Net {
  return {
    ...changeNodes(net, nodes, ({ position }) => ({ position: position && plus(position, by) })),
    arcs: net.arcs.map((arc) =>
      arc.bends && nodes.has(arc.place) && nodes.has(arc.transition)
        ? { ...arc, bends: arc.bends.map((bend) => plus(bend, by)) }
        : arc,
    ),
    ...(net.notes && {
      notes: net.notes.map((note) =>
        notes.has(note.id) ? { ...note, position: plus(note.position, by) } : note,
      ),
    }),
  };
}

/** With no offset, the label picks a free side again. */
export function pinLabels(net: Net, ids: ReadonlySet<string>, labelOffset?: Point): Net {
  return changeNodes(net, ids, () => ({ labelOffset }));
}

export function setBends(net: Net, ids: ReadonlySet<string>, bends: readonly Point[]): Net {
  return changeArcs(net, ids, ({ bends: _, ...arc }) => (bends.length > 0 ? { ...arc, bends } : arc));
}

function placed(net: Net, ids: ReadonlySet<string>): (NetNode & { position: Point })[] {
  const nodes: NetNode[] = [...net.places, ...net.transitions];
  return nodes.flatMap((node) =>
    ids.has(node.id) && node.position ? [{ ...node, position: node.position }] : [],
  );
}

/** Puts the centres on one line: that of the first, of the last, or halfway between them. */
export function align(net: Net, ids: ReadonlySet<string>, axis: Axis, to: 'start' | 'middle' | 'end'): Net {
  const box = boxOf(placed(net, ids).map(({ position }) => position));
  const line = {
    start: { x: box.left, y: box.top },
    middle: centreOf(box),
    end: { x: box.right, y: box.bottom },
  };
  return changeNodes(net, ids, ({ position }) => ({
    position: position && { ...position, [axis]: line[to][axis] },
  }));
}

/** Equal steps between the outermost two, in the order that the nodes have. */
export function distribute(net: Net, ids: ReadonlySet<string>, axis: Axis): Net {
  const nodes = placed(net, ids).sort((a, b) => a.position[axis] - b.position[axis]);
  if (nodes.length < 3) return net;
  const first = nodes[0].position[axis];
  const step = (nodes[nodes.length - 1].position[axis] - first) / (nodes.length - 1);
  const positions = new Map(
    nodes
      .slice(1, -1)
      .map(({ id, position }, at) => [id, { ...position, [axis]: Math.round(first + (at + 1) * step) }]),
  );
  return changeNodes(net, ids, ({ id, position }) => ({ position: positions.get(id) ?? position }));
}

/** How much to enlarge a drawing that was made for smaller nodes than ours. 1 if its shorter arcs have room. */
export const crowding = cached((net: Net): number => {
  const lengths = new Float64Array(
    geometryOf(net).arcs.map(({ from, to }) => distance(from.centre, to.centre)),
  ).sort();
  const short = lengths.at(lengths.length / 4) ?? 0;
  return short > 0 && short < 0.6 * STRIDE ? (0.85 * STRIDE) / short : 1;
});

/** The same drawing with longer arcs. */
export function spread(net: Net, factor: number): Net {
  const scaled = (point: Point): Point => rounded(times(point, factor));
  const node = <Node extends NetNode>(before: Node): Node => ({
    ...before,
    position: before.position && scaled(before.position),
  });
  return {
    ...net,
    places: net.places.map(node),
    transitions: net.transitions.map(node),
    arcs: net.arcs.map((arc) => (arc.bends ? { ...arc, bends: arc.bends.map(scaled) } : arc)),
    ...(net.notes && { notes: net.notes.map((note) => ({ ...note, position: scaled(note.position) })) }),
  };
}
