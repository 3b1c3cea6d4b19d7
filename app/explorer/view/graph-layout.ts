import dagre from '@dagrejs/dagre';
import { NODE_HEIGHT, shortened, SMALL_FONT_SIZE, textWidth } from './diagram.ts';
import type { Layout, Route } from './layout.ts';

/** Sugiyama's layered layout, which keeps edges and their labels clear of the nodes. Loops are left out. */
export function routeGraph(tree: Omit<Layout, 'bounds'>): Pick<Layout, 'x' | 'y' | 'routes'> | undefined {
  const { diagram, width, direction, longest } = tree;
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph({ rankdir: direction === 'right' ? 'LR' : 'TB', nodesep: 26, edgesep: 12, ranksep: 34 });
  width.forEach((size, node) => size > 0 && graph.setNode(`${node}`, { width: size, height: NODE_HEIGHT }));

  const depth = new Map(tree.levels.flatMap((level, index) => level.map((node) => [node, index])));
  const edges = [
    ...diagram.nodes.map(({ parent, edge }, node) => ({ from: parent, to: node, label: edge })),
    ...(diagram.links ?? []),
  ].map(({ from, to, label = '' }, index) => {
    if (from === to || !(width[from] > 0 && width[to] > 0)) return undefined;
    // With every edge turned away from the root, there is no cycle for dagre to break elsewhere.
    const turned = ((depth.get(from) ?? 0) - (depth.get(to) ?? 0) || from - to) > 0;
    const edge = { v: `${turned ? to : from}`, w: `${turned ? from : to}`, name: `${index}` };
    const size = textWidth(shortened(label, longest), SMALL_FONT_SIZE);
    graph.setEdge(edge, { width: size + 4, height: SMALL_FONT_SIZE + 2, labelpos: 'c' });
    return { edge, turned };
  });
  try {
    dagre.layout(graph);
  } catch {
    // dagre fails on some parallel edges. The tree's layout then serves.
    return undefined;
  }

  const routes = edges.map((entry): Route | undefined => {
    if (!entry) return undefined;
    const { points, x, y } = graph.edge(entry.edge);
    return { points: entry.turned ? points.toReversed() : points, labelAt: { x, y } };
  });
  const centres = (axis: 'x' | 'y'): Float64Array =>
    width.map((size, node) => (size > 0 ? graph.node(`${node}`)[axis] : 0));
  return { x: centres('x'), y: centres('y'), routes };
}
