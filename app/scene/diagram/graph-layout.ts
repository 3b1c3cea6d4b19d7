import dagre from '@dagrejs/dagre';
import type { Point } from '../../../src/internal/model.ts';
import { boxAround, plus } from '../plane.ts';
import { SMALL_FONT_SIZE, type Group } from './diagram.ts';
import type { Layout, Route } from './layout.ts';
import { captionWidth, LOOP } from './measure.ts';

/** So few can be given more air. */
const FEW_NODES = 6;

type Routed = Pick<Layout, 'x' | 'y' | 'routes' | 'frames' | 'bounds'>;

/** Sugiyama's layered layout, which keeps edges and their labels clear of the nodes. Loops only get their room. */
export function routeGraph(tree: Omit<Layout, 'bounds'>): Routed | undefined {
  const groups = (tree.diagram.groups ?? []).filter(({ nodes }) =>
    nodes.every((node) => tree.width[node] > 0),
  );
  return routeGroups(tree, groups) ?? (groups.length > 0 ? routeGroups(tree, []) : undefined);
}

function routeGroups(tree: Omit<Layout, 'bounds'>, groups: readonly Group[]): Routed | undefined {
  const { diagram, width, direction, longest } = tree;
  const graph = new dagre.graphlib.Graph({ multigraph: true, compound: groups.length > 0 });
  const spacing =
    diagram.nodes.length <= FEW_NODES
      ? { nodesep: 34, edgesep: 14, ranksep: 42 }
      : { nodesep: 14, edgesep: 8, ranksep: 28 };
  graph.setGraph({ rankdir: direction === 'right' ? 'LR' : 'TB', ...spacing });
  const loops = new Map<number, string[]>();
  for (const { from, to, label = '' } of diagram.links ?? [])
    if (from === to) loops.set(from, [...(loops.get(from) ?? []), label]);
  /** From the middle of a node's room to its own: a loop stands to its right, or over it. */
  const shift = (node: number): Point => {
    const labels = loops.get(node)?.join(', ');
    if (labels === undefined) return { x: 0, y: 0 };
    return direction === 'down'
      ? { x: -(LOOP + captionWidth(labels, longest)) / 2, y: 0 }
      : { x: 0, y: (LOOP + 8) / 2 };
  };
  const centre = (node: number): Point => plus(graph.node(`${node}`), shift(node));
  width.forEach((size, node) => {
    if (size > 0)
      graph.setNode(`${node}`, { width: size - 2 * shift(node).x, height: tree.height + 2 * shift(node).y });
  });
  groups.forEach(({ nodes }, index) => {
    graph.setNode(`group ${index}`, {});
    for (const node of nodes) graph.setParent(`${node}`, `group ${index}`);
  });

  const depth = new Map(tree.levels.flatMap((level, index) => level.map((node) => [node, index])));
  const edges = [
    ...diagram.nodes.map(({ parent, edge }, node) => ({ from: parent, to: node, label: edge })),
    ...(diagram.links ?? []),
  ].map(({ from, to, label = '' }, index) => {
    if (from === to || !(width[from] > 0 && width[to] > 0)) return undefined;
    // With every edge turned away from the root, there is no cycle for dagre to break elsewhere.
    const turned = ((depth.get(from) ?? 0) - (depth.get(to) ?? 0) || from - to) > 0;
    const edge = { v: `${turned ? to : from}`, w: `${turned ? from : to}`, name: `${index}` };
    const size = captionWidth(label, longest);
    graph.setEdge(edge, { width: size + 4, height: SMALL_FONT_SIZE + 2, labelpos: 'c' });
    return { edge, turned };
  });
  try {
    dagre.layout(graph);
  } catch {
    // dagre fails on some parallel edges. The tree's layout then serves.
    return undefined;
  }

  /** Edges leave by the side that faces the next level. From the centre they would cut through the neighbours. */
  const port = (node: string, towards: Point): Point => {
    const [{ x, y }, across, height] = [centre(Number(node)), width[Number(node)], tree.height];
    const aside = (offset: number, size: number): number => Math.tanh(offset / size) * size * 0.35;
    return direction === 'down'
      ? { x: x + aside(towards.x - x, across), y: y + (Math.sign(towards.y - y) * height) / 2 }
      : { x: x + (Math.sign(towards.x - x) * across) / 2, y: y + aside(towards.y - y, height) };
  };
  const routes = edges.map((entry): Route | undefined => {
    if (!entry) return undefined;
    const { points: route, x, y } = graph.edge(entry.edge);
    const inner: Point[] = route.slice(1, -1);
    const points = [port(entry.edge.v, inner[0]), ...inner, port(entry.edge.w, inner[inner.length - 1])];
    return { points: entry.turned ? points.toReversed() : points, labelAt: { x, y } };
  });
  const centres = (axis: 'x' | 'y'): Float64Array =>
    width.map((size, node) => (size > 0 ? centre(node)[axis] : 0));
  const frames = groups.map((group, index) => {
    const frame = graph.node(`group ${index}`);
    return { group, box: boxAround(frame, frame.width / 2, frame.height / 2) };
  });
  const { width: right = 1, height: bottom = 1 } = graph.graph();
  const bounds = { left: -4, top: -4, right: right + 4, bottom: bottom + (frames.length > 0 ? 8 : 4) };
  return { x: centres('x'), y: centres('y'), routes, frames, bounds };
}
