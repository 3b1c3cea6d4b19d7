/** Where everything of a net lies. It is cheap for any size: routes and labels are worked out when first seen. */
import {
  named,
  nameOf,
  type Arc,
  type Net,
  type NetNode,
  type Note,
  type Point,
  type Transition,
} from '../../../src/internal/model.ts';
import { boxAround, boxOf, direction, distance, enclosing, grown, plus, times, type Box } from '../plane.ts';
import { LABEL_SIZE, LINE_HEIGHT, linesOf, widestOf } from '../text.ts';
import { cached } from './cached.ts';

export const PLACE_RADIUS = 20;
const TRANSITION_HALF = 16;
const SILENT_HALF_WIDTH = 7;
/** Between the middles of two arcs that join the same nodes. */
const BOW_GAP = 24;

export type NodeKind = 'place' | 'transition';

export interface Outline {
  readonly kind: NodeKind;
  readonly centre: Point;
  /** A narrow bar, in place of the square. */
  readonly silent?: boolean;
}

export interface NodeFigure extends Outline {
  readonly node: NetNode & { readonly capacity?: number };
  /** As the drawing shows it. */
  readonly name: string;
  /** Among the places, or among the transitions. */
  readonly index: number;
  readonly arcs: ArcFigure[];
  /** Holds the label too, whichever side it takes. */
  readonly bounds: Box;
}

export interface ArcFigure {
  readonly arc: Arc;
  readonly from: NodeFigure;
  readonly to: NodeFigure;
  /** How far its middle swings to the left of the straight line. */
  readonly bow: number;
  readonly bounds: Box;
}

export interface NoteFigure {
  readonly note: Note;
  readonly bounds: Box;
}

export interface Geometry {
  /** Without the nodes that have no position yet. */
  readonly nodes: readonly NodeFigure[];
  readonly arcs: readonly ArcFigure[];
  readonly notes: readonly NoteFigure[];
  readonly byId: ReadonlyMap<string, NodeFigure>;
}

export function otherKind(kind: NodeKind): NodeKind {
  return kind === 'place' ? 'transition' : 'place';
}

export function halfSize(kind: NodeKind): number {
  return kind === 'place' ? PLACE_RADIUS : TRANSITION_HALF;
}

function halfWidthOf({ kind, silent }: Outline): number {
  return silent ? SILENT_HALF_WIDTH : halfSize(kind);
}

export function bodyOf(outline: Outline): Box {
  return boxAround(outline.centre, halfWidthOf(outline), halfSize(outline.kind));
}

/** Negative inside. */
export function distanceToRim(outline: Outline, point: Point): number {
  const { kind, centre } = outline;
  if (kind === 'place') return distance(centre, point) - PLACE_RADIUS;
  return Math.max(
    Math.abs(point.x - centre.x) - halfWidthOf(outline),
    Math.abs(point.y - centre.y) - TRANSITION_HALF,
  );
}

/** Where the line from the centre to `point` leaves the node. */
export function rimPoint(outline: Outline, point: Point): Point {
  const { kind, centre } = outline;
  const way = direction(centre, point);
  const reach =
    kind === 'place'
      ? PLACE_RADIUS
      : Math.min(halfWidthOf(outline) / Math.abs(way.x), TRANSITION_HALF / Math.abs(way.y));
  return plus(centre, times(way, reach));
}

const namesOf = cached((nodes: readonly NetNode[]) => named(nodes).map(nameOf));

function nodeBounds(node: NetNode, name: string, centre: Point): Box {
  const label = Math.max(name.length, 12) * LABEL_SIZE;
  const { x, y } = node.labelOffset ?? { x: 0, y: 0 };
  return boxAround(centre, PLACE_RADIUS + label + Math.abs(x), PLACE_RADIUS + 4 * LINE_HEIGHT + Math.abs(y));
}

function noteFigure(note: Note): NoteFigure {
  const lines = linesOf(note.text);
  const { x: left, y: top } = note.position;
  return {
    note,
    bounds: { left, top, right: left + widestOf(lines), bottom: top + lines.length * LINE_HEIGHT },
  };
}

function arcFigures(net: Net, byId: ReadonlyMap<string, NodeFigure>): ArcFigure[] {
  const pairOf = (place: NodeFigure, transition: NodeFigure): number =>
    place.index * net.transitions.length + transition.index;
  const placed: { arc: Arc; place: NodeFigure; transition: NodeFigure; lane: number }[] = [];
  const lanes = new Map<number, number>();
  // Outputs take the last lanes, so that the order of drawing does not decide which arc swings which way.
  for (const outputs of [false, true]) {
    for (const arc of net.arcs) {
      if ((arc.kind === 'output') !== outputs) continue;
      const [place, transition] = [byId.get(arc.place), byId.get(arc.transition)];
      if (!place || !transition) continue;
      const lane = lanes.get(pairOf(place, transition)) ?? 0;
      if (!arc.bends?.length) lanes.set(pairOf(place, transition), lane + 1);
      placed.push({ arc, place, transition, lane });
    }
  }
  return placed.map(({ arc, place, transition, lane }) => {
    const count = lanes.get(pairOf(place, transition)) ?? 1;
    const swing = arc.bends?.length ? 0 : ((count - 1) / 2 - lane) * BOW_GAP;
    const [from, to, bow] = arc.kind === 'output' ? [transition, place, -swing] : [place, transition, swing];
    const bounds = grown(
      boxOf([from.centre, to.centre, ...(arc.bends ?? [])]),
      Math.abs(bow) + 2 * LINE_HEIGHT,
    );
    const figure = { arc, from, to, bow, bounds };
    from.arcs.push(figure);
    to.arcs.push(figure);
    return figure;
  });
}

export const geometryOf = cached((net: Net): Geometry => {
  const byId = new Map<string, NodeFigure>();
  const add = (kind: NodeKind, node: Transition, index: number): void => {
    const centre = node.position;
    const name = namesOf(kind === 'place' ? net.places : net.transitions)[index];
    if (centre)
      byId.set(node.id, {
        kind,
        node,
        name,
        index,
        centre,
        silent: node.silent,
        arcs: [],
        bounds: nodeBounds(node, name, centre),
      });
  };
  net.places.forEach((place, index) => add('place', place, index));
  net.transitions.forEach((transition, index) => add('transition', transition, index));
  return {
    nodes: [...byId.values()],
    arcs: arcFigures(net, byId),
    notes: (net.notes ?? []).map(noteFigure),
    byId,
  };
});

/** Of the nodes, bends and notes, without labels. */
export const extentOf = cached(({ nodes, arcs, notes }: Geometry): Box =>
  enclosing([
    ...nodes.map(bodyOf),
    ...arcs.flatMap(({ arc }) => (arc.bends?.length ? [boxOf(arc.bends)] : [])),
    ...notes.map(({ bounds }) => bounds),
  ]),
);
