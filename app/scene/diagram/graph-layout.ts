import dagre from '@dagrejs/dagre';
import type { Point } from '../../../src/internal/model.ts';
import { monoWidth } from '../text.ts';
import { shortened, SMALL_FONT_SIZE } from './diagram.ts';
import type { Layout, Route } from './layout.ts';

/** Sugiyama's layered layout, which keeps edges and their labels clear of the nodes. Loops are left out. */
export function routeGraph(tree: Omit<Layout, 'bounds'>): Pick<Layout, 'x' | 'y' | 'routes'> | undefined {
  const { diagram, width, direction, longest } = tree;
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph({
    rankdir: direction === 'right' ? 'LR' : 'TB',
    nodesep: 26,
    edgesep: 12,
    ranksep: 30 + 14 * tree.lines,
  });
  width.forEach((size, node) => size > 0 && graph.setNode(`${node}`, { width: size, height: tree.height }));

  const depth = new Map(tree.levels.flatMap((level, index) => level.map((node) => [node, index])));
  const edges = [
    ...diagram.nodes.map(({ parent, edge }, node) => ({ from: parent, to: node, label: edge })),
    ...(diagram.links ?? []),
  ].map(({ from, to, label = '' }, index) => {
    if (from === to || !(width[from] > 0 && width[to] > 0)) return undefined;
    // With every edge turned away from the root, there is no cycle for dagre to break elsewhere.
    const turned = ((depth.get(from) ?? 0) - (depth.get(to) ?? 0) || from - to) > 0;
    const edge = { v: `${turned ? to : from}`, w: `${turned ? from : to}`, name: `${index}` };
    const size = monoWidth(shortened(label, longest), SMALL_FONT_SIZE);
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
    const { x, y, width: across, height } = graph.node(node);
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
    width.map((size, node) => (size > 0 ? graph.node(`${node}`)[axis] : 0));
  return { x: centres('x'), y: centres('y'), routes };
}
