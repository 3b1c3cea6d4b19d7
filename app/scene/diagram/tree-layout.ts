/** Where the nodes go. Depth runs along one axis, and the nodes of one level stand in order across it. */
import { hierarchy, tree } from 'd3-hierarchy';
import type { Box } from '../plane.ts';
import { monoWidth } from '../text.ts';
import {
  FONT_SIZE,
  labelIndent,
  LINE_HEIGHT,
  LINE_LENGTH,
  linesOf,
  PADDING,
  shortened,
  SMALL_FONT_SIZE,
  type Diagram,
} from './diagram.ts';
import { routeGraph } from './graph-layout.ts';
import type { Direction, Layout } from './layout.ts';

/** The tidy layout takes about 3 ms for 1,000 nodes, too long to repeat while a large tree grows. */
const TIDY_UP_TO = 3000;
const CUT_TO = { characters: 28, lines: 3 };
const ROUTED_UP_TO = { nodes: 60, links: 90 };

/** Reingold and Tilford's layout: subtrees stand as close as their outlines allow. */
function tidy(
  children: number[][],
  roots: number[],
  room: (node: number) => number,
  across: Float64Array,
): void {
  const top = hierarchy(-1, (node) => (node < 0 ? roots : children[node]));
  tree<number>()
    .nodeSize([1, 1])
    .separation((a, b) => (room(a.data) + room(b.data)) / 2)(top)
    .each(({ data, x }) => {
      if (data >= 0) across[data] = x;
    });
}

/** Each subtree gets a band of its own. */
function banded(
  children: number[][],
  levels: number[][],
  room: (node: number) => number,
  across: Float64Array,
): void {
  const band = new Float64Array(across.length);
  const upwards = levels.toReversed();
  for (const level of upwards) {
    for (const node of level) {
      band[node] = Math.max(room(node), children[node]?.reduce((sum, below) => sum + band[below], 0) ?? 0);
    }
  }
  const share = (nodes: number[], start: number): void => {
    for (const node of nodes) {
      across[node] = start + band[node] / 2;
      start += band[node];
    }
  };
  share(levels[0] ?? [], 0);
  for (const level of levels)
    for (const node of level) share(children[node] ?? [], across[node] - band[node] / 2);
}

function fold(
  { nodes }: Diagram,
  folded: ReadonlySet<number>,
): { children: number[][]; levels: number[][]; hidden: Map<number, number> } {
  const children: number[][] = new Array(nodes.length);
  const roots: number[] = [];
  const hidden = new Map<number, number>();
  const hiddenBy = new Int32Array(nodes.length).fill(-1);
  nodes.forEach(({ parent }, node) => {
    if (parent < 0) roots.push(node);
    else if (hiddenBy[parent] < 0 && !folded.has(parent)) (children[parent] ??= []).push(node);
    else {
      hiddenBy[node] = hiddenBy[parent] < 0 ? parent : hiddenBy[parent];
      hidden.set(hiddenBy[node], (hidden.get(hiddenBy[node]) ?? 0) + 1);
    }
  });
  const levels: number[][] = [];
  for (let level = roots; level.length > 0;) {
    levels.push(level);
    const next: number[] = [];
    for (const node of level) if (children[node]) for (const below of children[node]) next.push(below);
    level = next;
  }
  return { children, levels, hidden };
}

function boundsOf({ x, y, width, height, routes }: Omit<Layout, 'bounds'>): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  const include = (atX: number, atY: number, reach: number): void => {
    box.left = Math.min(box.left, atX - reach);
    box.right = Math.max(box.right, atX + reach);
    box.top = Math.min(box.top, atY - height / 2);
    box.bottom = Math.max(box.bottom, atY + height / 2);
  };
  width.forEach((size, node) => size > 0 && include(x[node], y[node], size / 2));
  for (const route of routes ?? []) {
    for (const point of route ? [...route.points, route.labelAt] : []) include(point.x, point.y, 20);
  }
  return box.left < Infinity ? box : { left: 0, top: 0, right: 1, bottom: 1 };
}

export function layOut(
  diagram: Diagram,
  folded: ReadonlySet<number>,
  direction: Direction,
  labels: 'cut' | 'whole' = 'cut',
): Layout {
  const { nodes, links = [] } = diagram;
  const { children, levels, hidden } = fold(diagram, folded);
  const [along, across, width] = [0, 1, 2].map(() => new Float64Array(nodes.length));
  const rightwards = direction === 'right';

  const shown = levels.reduce((count, level) => count + level.length, 0);
  const [longest, mostLines] = labels === 'cut' ? [CUT_TO.characters, CUT_TO.lines] : [Infinity, Infinity];
  const wraps = labels === 'whole' || shown <= TIDY_UP_TO;
  let lines = 1;
  /** A large tree's labels are not wrapped until they are drawn, so a long one gets all the room that it may take. */
  const measure = (label: string): number => {
    if (label.length <= LINE_LENGTH) return monoWidth(label, FONT_SIZE);
    const wrapped = wraps ? linesOf(label, mostLines) : [label.slice(0, LINE_LENGTH)];
    lines = Math.max(lines, wraps ? wrapped.length : mostLines);
    return Math.max(...wrapped.map((line) => monoWidth(line, FONT_SIZE)));
  };
  for (const level of levels) {
    for (const node of level) width[node] = labelIndent(nodes[node]) + measure(nodes[node].label) + PADDING;
  }
  const height = lines * LINE_HEIGHT + 11;

  let start = 0;
  for (const level of levels) {
    let [widest, widestEdge] = [0, 0];
    for (const node of level) {
      const { edge = '' } = nodes[node];
      widest = Math.max(widest, width[node]);
      widestEdge = Math.max(widestEdge, monoWidth(shortened(edge, longest), SMALL_FONT_SIZE));
    }
    start += rightwards ? widestEdge + 44 : 44;
    for (const node of level) along[node] = start + (rightwards ? width[node] : height) / 2;
    start += rightwards ? widest : height;
  }

  const room = (node: number): number =>
    rightwards
      ? height + 10
      : Math.max(width[node], monoWidth(nodes[node].edge?.slice(0, longest), SMALL_FONT_SIZE)) + 14;
  if (shown <= TIDY_UP_TO) tidy(children, levels[0] ?? [], room, across);
  else banded(children, levels, room, across);

  const [x, y] = rightwards ? [along, across] : [across, along];
  const placed = { diagram, direction, longest, lines, height, x, y, width, levels, hidden };
  const isSmallGraph = links.length > 0 && shown <= ROUTED_UP_TO.nodes && links.length <= ROUTED_UP_TO.links;
  const routed = { ...placed, ...(isSmallGraph && routeGraph(placed)) };
  return { ...routed, bounds: boundsOf(routed) };
}
