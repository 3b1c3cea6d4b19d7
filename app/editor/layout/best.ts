/**
 * Layers suit nets that flow one way, so a workflow net gets them. Stress suits nets made of cycles. For any other net,
 * where both are quick, layers win if they add no crossing and little clutter, or if they alone have no crossing.
 */
import { PLACE_RADIUS } from '../../scene/net/geometry.ts';
import { distance, distanceToSegment } from '../../scene/plane.ts';
import { workflowEnds, type Graph, type Layout } from './graph.ts';
import { layeredLayout } from './layered.ts';
import { quickLayout } from './quick.ts';
import { stressLayout } from './stress.ts';
import { cross, type Segment } from './untangle.ts';

/** Dagre slows down sharply with the number of arcs. Stress takes time and memory for each pair of nodes. */
const MOST_ARCS_FOR_LAYERS = 300;
const MOST_NODES_FOR_STRESS = 1000;
/** A workflow net has few arcs that span many layers, which are what slows dagre. */
const MOST_ARCS_OF_A_WORKFLOW = 1000;
const STRESS_ATTEMPTS = 4;
const MOST_ARCS_FOR_ATTEMPTS = 40;

/** So much length of arc is as hard to follow as one crossing. */
const LENGTH_OF_A_CROSSING = 300;
/** Layers also show which way the tokens flow, which is worth this much clutter, but no crossing. */
const LEAD_OF_LAYERS = 3;

/** A tangle is a crossing, and three for an arc through a node. Clutter adds bends and length to that. */
export function untidiness(
  { from, to }: Graph,
  { x, y, bends }: Layout,
): { tangles: number; clutter: number } {
  const centres = Array.from(x, (across, node) => ({ x: across, y: y[node] }));
  const segments = Array.from(from).flatMap((node, arc) => {
    const corners = [centres[node], ...(bends.get(arc) ?? []), centres[to[arc]]];
    return corners.slice(1).map((corner, at): Segment => [corners[at], corner]);
  });
  let [tangles, length] = [0, 0];
  segments.forEach((segment, at) => {
    length += distance(...segment);
    tangles += segments.slice(0, at).filter((other) => cross(segment, other)).length;
    tangles +=
      3 *
      centres.filter(
        (centre) => !segment.includes(centre) && distanceToSegment(centre, ...segment) < PLACE_RADIUS,
      ).length;
  });
  return { tangles, clutter: tangles + segments.length - from.length + length / LENGTH_OF_A_CROSSING };
}

export function bestLayout(given: Graph): Layout {
  const ends = workflowEnds(given);
  const graph = ends ? { ...given, starts: Uint32Array.of(ends.source) } : given;
  if (ends && graph.from.length <= MOST_ARCS_OF_A_WORKFLOW) return layeredLayout(graph, ends.sink);
  if (graph.widths.length > MOST_NODES_FOR_STRESS) return quickLayout(graph);
  if (graph.from.length > MOST_ARCS_FOR_LAYERS) return stressLayout(graph);
  const rated = (layout: Layout): ReturnType<typeof untidiness> & { layout: Layout } => ({
    layout,
    ...untidiness(graph, layout),
  });
  const attempts = graph.from.length <= MOST_ARCS_FOR_ATTEMPTS ? STRESS_ATTEMPTS : 1;
  let stress = rated(stressLayout(graph));
  for (let attempt = 1; attempt < attempts && stress.tangles > 0; attempt++) {
    const other = rated(stressLayout(graph, attempt));
    if (other.clutter < stress.clutter) stress = other;
  }
  const layered = rated(layeredLayout(graph));
  const layersWin = layered.tangles <= stress.tangles && layered.clutter <= stress.clutter + LEAD_OF_LAYERS;
  return layersWin || (stress.tangles > 0 && layered.tangles === 0) ? layered.layout : stress.layout;
}
