/** What lies under the pointer, or inside a box. */
import type { Point } from '../../../src/internal/model.ts';
import {
  distanceToRim,
  type ArcFigure,
  type Geometry,
  type NodeFigure,
  type NoteFigure,
} from '../../scene/net/geometry.ts';
import { labelBox } from '../../scene/net/labels.ts';
import { routeOf, weightBox } from '../../scene/net/route.ts';
import { figuresIn } from '../../scene/net/scene.ts';
import {
  boxAround,
  contains,
  distance,
  distanceToSegment,
  encloses,
  grown,
  type Box,
} from '../../scene/plane.ts';
import { partOf, type Part } from '../../store/net/part.ts';

export type Hit =
  | { readonly kind: 'node' | 'rim' | 'label'; readonly figure: NodeFigure }
  | { readonly kind: 'arc' | 'weight'; readonly figure: ArcFigure }
  | { readonly kind: 'bend'; readonly figure: ArcFigure; readonly index: number }
  | { readonly kind: 'note'; readonly figure: NoteFigure }
  | { readonly kind: 'paper' };

/** How far the rim reaches into a node. */
const RIM_DEPTH = 4;
/** With a wider margin than this, nodes are so small on screen that all of one is for moving it. */
const WIDEST_FOR_RIM = 24;

function nearest<Item>(
  items: readonly Item[],
  within: number,
  measure: (item: Item) => number,
): Item | undefined {
  let [best, least]: [Item | undefined, number] = [undefined, within];
  for (const item of items) {
    const gap = measure(item);
    if (gap <= least) [best, least] = [item, gap];
  }
  return best;
}

function distanceToArc(figure: ArcFigure, point: Point): number {
  const { points } = routeOf(figure);
  return points
    .slice(1)
    .reduce((least, to, at) => Math.min(least, distanceToSegment(point, points[at], to)), Infinity);
}

/** `margin` is how far the pointer may miss, on the paper: a few pixels of the screen. */
export function hitAt(geometry: Geometry, point: Point, margin: number): Hit {
  const { nodes, arcs, notes } = figuresIn(geometry, boxAround(point, margin));
  const node = nearest(nodes, margin * 1.3, (figure) => distanceToRim(figure, point));
  const depth = node ? -distanceToRim(node, point) : -Infinity;
  if (node && (depth > RIM_DEPTH || margin > WIDEST_FOR_RIM)) return { kind: 'node', figure: node };
  const label = nodes.find((figure) => contains(labelBox(geometry, figure), point));
  if (node && (!label || depth > -RIM_DEPTH)) return { kind: 'rim', figure: node };
  for (const figure of arcs) {
    const index = figure.arc.bends?.findIndex((bend) => distance(bend, point) <= margin * 1.3) ?? -1;
    if (index >= 0) return { kind: 'bend', figure, index };
  }
  if (label) return { kind: 'label', figure: label };
  const weight = arcs.find((figure) => figure.arc.weight !== 1 && contains(weightBox(figure), point));
  if (weight) return { kind: 'weight', figure: weight };
  const arc = nearest(arcs, margin, (figure) => distanceToArc(figure, point));
  if (arc) return { kind: 'arc', figure: arc };
  const note = notes.findLast(({ bounds }) => contains(grown(bounds, margin), point));
  return note ? { kind: 'note', figure: note } : { kind: 'paper' };
}

export function nodeOf(hit: Hit): NodeFigure | undefined {
  return hit.kind === 'node' || hit.kind === 'rim' ? hit.figure : undefined;
}

/** What a click there selects. */
export function itemOf(hit: Hit): { kind: keyof Part; id: string } | undefined {
  if (hit.kind === 'paper') return undefined;
  if (hit.kind === 'note') return { kind: 'notes', id: hit.figure.note.id };
  return 'arc' in hit.figure
    ? { kind: 'arcs', id: hit.figure.arc.id }
    : { kind: 'nodes', id: hit.figure.node.id };
}

/** The nodes whose centres are in the box, the arcs between them, and the notes that are wholly in it. */
export function partIn({ nodes, arcs, notes }: Geometry, box: Box): Part {
  return partOf({
    nodes: nodes.filter(({ centre }) => contains(box, centre)).map(({ node }) => node.id),
    arcs: arcs
      .filter(({ from, to }) => contains(box, from.centre) && contains(box, to.centre))
      .map(({ arc }) => arc.id),
    notes: notes.filter(({ bounds }) => encloses(box, bounds)).map(({ note }) => note.id),
  });
}
