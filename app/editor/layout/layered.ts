/** Dagre's layered layout, left to right, with bends only where a straight arc would run through a node. */
import dagre from '@dagrejs/dagre';
import type { Point } from '../../../src/internal/model.ts';
import { PLACE_RADIUS } from '../../scene/net/geometry.ts';
import { distanceToSegment } from '../../scene/plane.ts';
import { GRID, rounded } from '../edits/snap.ts';
import { flowOrder, type Graph, type Layout } from './graph.ts';

const CLEARANCE = PLACE_RADIUS + 12;

/** Goes as far along the route as it can see, again and again. */
function neededBends(route: readonly Point[], obstacles: readonly Point[]): Point[] {
  const bends: Point[] = [];
  for (let at = 0; at < route.length - 1;) {
    const from = route[at];
    const farthest = route.findLastIndex((to) =>
      obstacles.every((node) => distanceToSegment(node, from, to) > CLEARANCE),
    );
    at = Math.max(at + 1, farthest);
    bends.push(route[at]);
  }
  return bends.slice(0, -1);
}

/** Keys that look like numbers would be sorted, and dagre breaks cycles in the order of insertion. */
function key(node: number): string {
  return `n${node}`;
}

function ranked(
  graph: Graph,
  unseen: readonly (readonly [number, number])[],
): InstanceType<typeof dagre.graphlib.Graph> {
  const drawing = new dagre.graphlib.Graph({ multigraph: true });
  drawing.setGraph({ rankdir: 'LR', nodesep: 50, ranksep: 50, edgesep: 30 });
  // Starting at the tokens puts them on the left.
  for (const node of flowOrder(graph).order) {
    drawing.setNode(key(node), {
      width: Math.max(2 * PLACE_RADIUS, graph.widths[node] - 30),
      height: 2 * PLACE_RADIUS,
    });
  }
  graph.from.forEach((from, arc) => drawing.setEdge(key(from), key(graph.to[arc]), {}, `${arc}`));
  for (const [from, to] of unseen) drawing.setEdge(key(from), key(to), {}, 'unseen');
  dagre.layout(drawing);
  return drawing;
}

/** A `sink` ends up to the right of every other node. */
export function layeredLayout(graph: Graph, sink?: number): Layout {
  let drawing = ranked(graph, []);
  if (sink !== undefined) {
    // The way back of a loop may reach further right than the sink. Arcs that are not drawn hold it to the left.
    const across = Array.from(graph.widths, (_, node) => (drawing.node(key(node)) as Point).x);
    const leadsRight = new Set(graph.from.filter((from, arc) => across[graph.to[arc]] > across[from]));
    const turns = [...across.keys()].filter((node) => node !== sink && !leadsRight.has(node));
    if (turns.some((node) => across[node] >= across[sink]))
      drawing = ranked(
        graph,
        turns.map((node) => [node, sink]),
      );
  }

  const centres = Array.from(graph.widths, (_, node) => rounded(drawing.node(key(node)) as Point, GRID));
  const bends = new Map<number, Point[]>();
  graph.from.forEach((from, arc) => {
    const to = graph.to[arc];
    const { points } = drawing.edge(key(from), key(to), `${arc}`) as { points: Point[] };
    const route = [centres[from], ...points.slice(1, -1).map((point) => rounded(point, GRID)), centres[to]];
    const needed = neededBends(
      route,
      centres.filter((_, node) => node !== from && node !== to),
    );
    if (needed.length > 0) bends.set(arc, needed);
  });
  return { x: Float64Array.from(centres, ({ x }) => x), y: Float64Array.from(centres, ({ y }) => y), bends };
}
