/** Layers suit nets that flow one way, and stress suits nets made of cycles. Where both are quick, the tidier wins. */
import type { Point } from '../../../src/internal/model.ts';
import { PLACE_RADIUS } from '../../scene/net/geometry.ts';
import { distance, distanceToSegment } from '../../scene/plane.ts';
import type { Graph, Layout } from './graph.ts';
import { layeredLayout } from './layered.ts';
import { quickLayout } from './quick.ts';
import { stressLayout } from './stress.ts';

/** Dagre slows down sharply with the number of arcs. Stress takes time and memory for each pair of nodes. */
const MOST_ARCS_FOR_LAYERS = 300;
const MOST_NODES_FOR_STRESS = 1000;

/** So much length of arc is as hard to follow as one crossing. */
const LENGTH_OF_A_CROSSING = 300;
/** Layers also show which way the tokens flow, which is worth this many crossings. */
const LEAD_OF_LAYERS = 3;

type Segment = readonly [Point, Point];

function cross([a, b]: Segment, [c, d]: Segment): boolean {
  const side = (from: Point, to: Point, point: Point): number =>
    (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

/** Crossings, bends, arcs that run through a node, and length. */
function clutter({ from, to }: Graph, { x, y, bends }: Layout): number {
  const centres = Array.from(x, (across, node) => ({ x: across, y: y[node] }));
  const segments = Array.from(from).flatMap((node, arc) => {
    const corners = [centres[node], ...(bends.get(arc) ?? []), centres[to[arc]]];
    return corners.slice(1).map((corner, at): Segment => [corners[at], corner]);
  });
  let count = segments.length - from.length;
  segments.forEach((segment, at) => {
    count += distance(...segment) / LENGTH_OF_A_CROSSING;
    count += segments.slice(0, at).filter((other) => cross(segment, other)).length;
    count +=
      3 *
      centres.filter(
        (centre) => !segment.includes(centre) && distanceToSegment(centre, ...segment) < PLACE_RADIUS,
      ).length;
  });
  return count;
}

export function bestLayout(graph: Graph): Layout {
  if (graph.widths.length > MOST_NODES_FOR_STRESS) return quickLayout(graph);
  const stress = stressLayout(graph);
  if (graph.from.length > MOST_ARCS_FOR_LAYERS) return stress;
  const layered = layeredLayout(graph);
  return clutter(graph, layered) <= clutter(graph, stress) + LEAD_OF_LAYERS ? layered : stress;
}
