/** The course of each edge of a layout. */
import type { Point } from '../../../src/internal/model.ts';
import { between } from '../plane.ts';
import { textWidth } from '../text.ts';
import { shortened, SMALL_FONT_SIZE, type Link } from './diagram.ts';
import { nodeBox, type Layout, type Route } from './layout.ts';
import { LABEL_AT, LOOP } from './measure.ts';

export interface Curve {
  /** The start, and then three points for each cubic Bézier piece. */
  readonly points: readonly Point[];
  readonly label: string;
  readonly labelAt: Point;
  /** For the edge from a parent: the child. */
  readonly into?: number;
}

/** A smooth curve through the points of a route (Catmull and Rom). */
function along({ points, labelAt }: Route): Pick<Curve, 'points' | 'labelAt'> {
  const handle = (index: number, sign: number): Point => {
    const [before, after] = [points[index - 1] ?? points[index], points[index + 1] ?? points[index]];
    const { x, y } = points[index];
    const reach = Math.hypot(points[index + sign].x - x, points[index + sign].y - y) / 3;
    const share = (sign * reach) / (Math.hypot(after.x - before.x, after.y - before.y) || 1);
    return { x: x + (after.x - before.x) * share, y: y + (after.y - before.y) * share };
  };
  const pieces = points.slice(1).flatMap((point, index) => [handle(index, 1), handle(index + 1, -1), point]);
  return { points: [points[0], ...pieces], labelAt };
}

function edgeInto(layout: Layout, node: number): Curve {
  const { diagram, direction, x, y, width, routes } = layout;
  const { parent, edge = '' } = diagram.nodes[node];
  const label = shortened(edge, layout.longest);
  const route = routes?.[node];
  if (route) return { ...along(route), label, into: node };

  if (direction === 'down') {
    const aside = (end: number, other: number): number =>
      x[end] + Math.tanh((x[other] - x[end]) / width[end]) * width[end] * 0.3;
    const from = { x: aside(parent, node), y: y[parent] + layout.height / 2 };
    const to = { x: aside(node, parent), y: y[node] - layout.height / 2 };
    // The label stays clear of the arrow's head.
    const labelAt = between(from, to, to.y - from.y < 36 && Math.abs(to.x - from.x) < 30 ? 0.42 : LABEL_AT);
    return {
      points: [from, between(from, to, 1 / 3), between(from, to, 2 / 3), to],
      label,
      labelAt,
      into: node,
    };
  }
  const from = { x: x[parent] + width[parent] / 2, y: y[parent] };
  const to = { x: x[node] - width[node] / 2, y: y[node] };
  const room = textWidth(label, SMALL_FONT_SIZE);
  const turn = { x: to.x - room - 12, y: to.y };
  const middle = (from.x + turn.x) / 2;
  const points = [from, { x: middle, y: from.y }, { x: middle, y: to.y }, turn, turn, turn, to];
  return { points, label, labelAt: { x: to.x - 9 - room / 2, y: to.y }, into: node };
}

/** Where the line from a node's centre to a point leaves the node. */
function rim(layout: Layout, node: number, towards: Point): Point {
  const { x, y, width } = layout;
  const centre = { x: x[node], y: y[node] };
  const shares = [
    width[node] / 2 / Math.abs(towards.x - centre.x),
    layout.height / 2 / Math.abs(towards.y - centre.y),
  ];
  return between(centre, towards, Math.min(1, ...shares));
}

/** Beside the node where the layout has left room there, and otherwise over it. */
function loopOn(layout: Layout, node: number, label: string): Curve {
  const { top, right } = nodeBox(layout, node);
  const [x, y] = [layout.x[node], layout.y[node]];
  if (layout.routes && layout.direction === 'down') {
    const points = [
      [0, -6],
      [24, -16],
      [24, 16],
      [0, 6],
    ].map(([dx, dy]) => ({ x: right + dx, y: y + dy }));
    return { points, label, labelAt: { x: right + LOOP + textWidth(label, SMALL_FONT_SIZE) / 2, y } };
  }
  const points = [
    [-7, 0],
    [-15, -20],
    [15, -20],
    [7, 0],
  ].map(([dx, dy]) => ({ x: x + dx, y: top + dy }));
  return { points, label, labelAt: { x, y: top - LOOP } };
}

/** An arc between any two nodes, bent so that the way back is another arc. */
function arcOf(layout: Layout, { from, to, label = '' }: Link, side = 1): Curve {
  const { x, y } = layout;
  const text = shortened(label, layout.longest);
  if (from === to) return loopOn(layout, from, text);
  const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
  const bend = side * Math.min(0.2 + 40 / Math.hypot(dx, dy), 160 / Math.hypot(dx, dy));
  const peak = { x: x[from] + dx / 2 - dy * bend, y: y[from] + dy / 2 + dx * bend };
  const [start, end] = [rim(layout, from, peak), rim(layout, to, peak)];
  const points = [start, between(start, peak, 2 / 3), between(end, peak, 2 / 3), end];
  return { points, label: text, labelAt: between(between(start, end, 0.5), peak, 0.5) };
}

/** To a node higher up, it goes from side to side, clear of the edges between. It takes the side that has room. */
export function pointerOf(layout: Layout, link: Link): Curve {
  const { x, y, bounds, direction } = layout;
  const [dx, dy] = [x, y].map((axis) => axis[link.to] - axis[link.from]);
  if (direction === 'right' || dy >= 0)
    return arcOf(layout, link, dx * dy > 0 === (direction === 'right') ? -1 : 1);

  const boxes = [link.from, link.to].map((node) => nodeBox(layout, node));
  const [left, right] = [
    Math.min(boxes[0].left, boxes[1].left) - 30,
    Math.max(boxes[0].right, boxes[1].right) + 30,
  ];
  const goesLeft = right > bounds.right ? left >= bounds.left || dx > 0 : left >= bounds.left && dx > 0;
  const [start, end] = boxes.map((box) => ({
    x: goesLeft ? box.left - 3 : box.right + 3,
    y: (box.top + box.bottom) / 2,
  }));
  const reach = 34 - dy / 12;
  const outer = goesLeft ? Math.min(start.x, end.x) - reach : Math.max(start.x, end.x) + reach;
  const [via, andVia] = [start.y + dy / 6, end.y].map((atY) => ({ x: outer, y: atY }));
  const middle = between(between(start, end, 0.5), between(via, andVia, 0.5), 0.75);
  return { points: [start, via, andVia, end], label: link.label ?? '', labelAt: middle };
}

/** The edges into these nodes, and at most so many of the links that have an end among them. */
export function curvesAt(layout: Layout, nodes: readonly number[], mostLinks = Infinity): Curve[] {
  const { diagram, width, routes } = layout;
  const curves = nodes
    .filter((node) => diagram.nodes[node].parent >= 0)
    .map((node) => edgeInto(layout, node));
  if (diagram.towardsRoot) return curves.map((curve) => ({ ...curve, points: curve.points.toReversed() }));
  if (!diagram.links?.length) return curves;

  const near = new Uint8Array(width.length);
  for (const node of nodes) near[node] = 1;
  const most = curves.length + mostLinks;
  // Unrouted links with the same ends would lie on one another, so they share an arc.
  const arcs = new Map<number, Link>();
  diagram.links.forEach((link, index) => {
    const { from, to, label = '' } = link;
    if (!(near[from] || near[to]) || !width[from] || !width[to] || curves.length + arcs.size >= most) return;
    const route = routes?.[diagram.nodes.length + index];
    const other = arcs.get(from * width.length + to);
    if (route) curves.push({ ...along(route), label: shortened(label, layout.longest) });
    else arcs.set(from * width.length + to, other ? { from, to, label: `${other.label}, ${label}` } : link);
  });
  for (const link of arcs.values()) curves.push(arcOf(layout, link));
  return curves;
}
