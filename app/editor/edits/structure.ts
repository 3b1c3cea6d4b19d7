/** Edits that add and remove nodes, arcs and notes. */
import type { Arc, ArcKind, Net, Point } from '../../../src/internal/model.ts';
import type { NodeKind } from '../../scene/net/geometry.ts';
import { withoutStaleConditions } from '../../store/net/conditions.ts';
import { idMaker } from '../../store/net/ids.ts';
import { partOf, type Part } from '../../store/net/part.ts';

/** A net after an edit, and what to select in it. */
export interface Added {
  readonly net: Net;
  readonly part: Part;
}

/** An ordinary arc is an input or an output, by the end that it is drawn from. */
export type ArcStyle = 'ordinary' | 'read' | 'inhibitor';

export function styleOf({ kind }: Arc): ArcStyle {
  return kind === 'input' || kind === 'output' ? 'ordinary' : kind;
}

export function addNode(net: Net, kind: NodeKind, position: Point): Added & { readonly id: string } {
  const id = idMaker(net)(kind === 'place' ? 'p' : 't');
  const grown =
    kind === 'place'
      ? { ...net, places: [...net.places, { id, tokens: 0, position }] }
      : { ...net, transitions: [...net.transitions, { id, position }] };
  return { net: grown, part: partOf({ nodes: [id] }), id };
}

/** Joins a place and a transition. Drawing an ordinary arc again adds one to its weight. */
export function connect(net: Net, from: string, to: string, style: ArcStyle = 'ordinary'): Added {
  const fromPlace = net.places.some(({ id }) => id === from);
  const [place, transition] = fromPlace ? [from, to] : [to, from];
  const kind: ArcKind = style !== 'ordinary' ? style : fromPlace ? 'input' : 'output';
  const twin = net.arcs.find(
    (arc) => arc.place === place && arc.transition === transition && arc.kind === kind,
  );
  const id = twin?.id ?? idMaker(net)('a');
  const arcs = twin
    ? net.arcs.map((arc) => (arc === twin && style === 'ordinary' ? { ...arc, weight: arc.weight + 1 } : arc))
    : [...net.arcs, { id, kind, place, transition, weight: 1 }];
  return { net: { ...net, arcs }, part: partOf({ arcs: [id] }) };
}

/** A new node of the other kind with an arc from `from`, and on to `onTo` if that is given. */
export function extend(
  net: Net,
  from: string,
  position: Point,
  style: ArcStyle = 'ordinary',
  onTo?: string,
): Added {
  const fromPlace = net.places.some(({ id }) => id === from);
  const added = addNode(net, fromPlace ? 'transition' : 'place', position);
  if (onTo === undefined) return { net: connect(added.net, from, added.id, style).net, part: added.part };
  // A guard belongs on the arc that leaves a place.
  const first = connect(added.net, from, added.id, fromPlace ? style : 'ordinary').net;
  return { net: connect(first, added.id, onTo, fromPlace ? 'ordinary' : style).net, part: added.part };
}

export function addNote(net: Net, position: Point, text: string): Added {
  const id = idMaker(net)('note');
  return {
    net: { ...net, notes: [...(net.notes ?? []), { id, text, position }] },
    part: partOf({ notes: [id] }),
  };
}

/** A node takes its arcs with it. */
export function remove(net: Net, { nodes, arcs, notes }: Part): Net {
  return withoutStaleConditions({
    ...net,
    places: net.places.filter(({ id }) => !nodes.has(id)),
    transitions: net.transitions.filter(({ id }) => !nodes.has(id)),
    arcs: net.arcs.filter(
      ({ id, place, transition }) => !arcs.has(id) && !nodes.has(place) && !nodes.has(transition),
    ),
    ...(net.notes && { notes: net.notes.filter(({ id }) => !notes.has(id)) }),
  });
}

export function changeArcs(net: Net, ids: ReadonlySet<string>, change: (arc: Arc) => Arc): Net {
  return { ...net, arcs: net.arcs.map((arc) => (ids.has(arc.id) ? change(arc) : arc)) };
}

/** Bends are listed in the arc's direction, so they turn round with it. */
function ofKind(arc: Arc, kind: ArcKind): Arc {
  const turns = (kind === 'output') !== (arc.kind === 'output');
  return { ...arc, kind, ...(turns && arc.bends && { bends: arc.bends.toReversed() }) };
}

/** Read and inhibitor arcs have no direction to reverse. */
export function reverseArcs(net: Net, ids: ReadonlySet<string>): Net {
  return changeArcs(net, ids, (arc) =>
    styleOf(arc) === 'ordinary' ? ofKind(arc, arc.kind === 'input' ? 'output' : 'input') : arc,
  );
}

export function restyleArcs(net: Net, ids: ReadonlySet<string>, style: ArcStyle): Net {
  return changeArcs(net, ids, (arc) =>
    styleOf(arc) === style ? arc : ofKind(arc, style === 'ordinary' ? 'input' : style),
  );
}
