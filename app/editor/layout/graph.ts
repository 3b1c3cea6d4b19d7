/** A net as the layouts see it, in arrays that cross to a worker at no cost. Places come first, then transitions. */
import { nameOf, type Net, type NetNode, type Point } from '../../../src/internal/model.ts';
import { LABEL_SIZE, textWidth } from '../../scene/text.ts';

export interface Graph {
  /** Of each node's label. */
  readonly widths: Float32Array;
  /** The ends of each arc. */
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  /** The marked places, which the flow starts from. */
  readonly starts: Uint32Array;
}

export interface Layout {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** By the index of an arc. */
  readonly bends: ReadonlyMap<number, readonly Point[]>;
}

export function graphOf(net: Net): Graph {
  const nodes = [...net.places, ...net.transitions];
  const indexOf = new Map(nodes.map(({ id }, index) => [id, index]));
  const ends = (atStart: boolean): Uint32Array =>
    new Uint32Array(
      net.arcs.map(
        (arc) => indexOf.get((arc.kind === 'output') === atStart ? arc.transition : arc.place) ?? 0,
      ),
    );
  return {
    widths: new Float32Array(nodes.map((node) => textWidth(nameOf(node), LABEL_SIZE))),
    from: ends(true),
    to: ends(false),
    starts: new Uint32Array(net.places.flatMap(({ tokens }, index) => (tokens === 0 ? [] : [index]))),
  };
}

/** For the net that the graph was made of. Old bends and label positions would not fit, so they go. */
export function withLayout(net: Net, { x, y, bends }: Layout): Net {
  const placed = <Node extends NetNode>(node: Node, index: number): Node => ({
    ...node,
    position: { x: x[index], y: y[index] },
    ...(node.labelOffset && { labelOffset: undefined }),
  });
  return {
    ...net,
    places: net.places.map(placed),
    transitions: net.transitions.map((transition, index) => placed(transition, net.places.length + index)),
    arcs: net.arcs.map((arc, index) =>
      arc.bends || bends.has(index) ? { ...arc, bends: bends.get(index) } : arc,
    ),
  };
}

/** If one node has no arc in, one has no arc out, and every node is on a path from the first to the second. */
export function workflowEnds(graph: Graph): { source: number; sink: number } | undefined {
  const onlyRoot = (way: Graph): number | undefined => {
    const entered = new Set(way.to);
    const roots = [...way.widths.keys()].filter((node) => !entered.has(node));
    if (roots.length !== 1) return undefined;
    const { depths } = flowOrder({ ...way, starts: Uint32Array.from(roots) });
    return depths.filter((depth) => depth === 0).length === 1 ? roots[0] : undefined;
  };
  const [source, sink] = [onlyRoot(graph), onlyRoot({ ...graph, from: graph.to, to: graph.from })];
  return source === undefined || sink === undefined || source === sink ? undefined : { source, sink };
}

/** The nodes in breadth-first order along the arcs, from the marked places, and each node's depth. */
export function flowOrder({ widths, from, to, starts }: Graph): { order: number[]; depths: Int32Array } {
  const next = Array.from(widths, (): number[] => []);
  from.forEach((node, arc) => next[node].push(to[arc]));
  const depths = new Int32Array(widths.length).fill(-1);
  const order: number[] = [];
  const spread = (roots: Iterable<number>): void => {
    let at = order.length;
    for (const root of roots) if (depths[root] < 0) depths[order[order.push(root) - 1]] = 0;
    for (; at < order.length; at++) {
      for (const node of next[order[at]]) {
        if (depths[node] >= 0) continue;
        depths[node] = depths[order[at]] + 1;
        order.push(node);
      }
    }
  };
  spread(starts);
  const entered = new Set(to);
  spread([...widths.keys()].filter((node) => !entered.has(node)));
  for (const node of widths.keys()) spread([node]);
  return { order, depths };
}
