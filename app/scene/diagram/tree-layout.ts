/** Where the nodes go. Depth runs along one axis, and the nodes of one level stand in order across it. */
import { hierarchy, tree } from 'd3-hierarchy';
import type { Size } from '../camera.ts';
import type { Box } from '../plane.ts';
import type { Diagram } from './diagram.ts';
import { routeGraph } from './graph-layout.ts';
import type { Direction, Layout } from './layout.ts';
import {
  breadthOf,
  captionWidth,
  depthOf,
  GAP,
  heightOf,
  ON_SCREEN,
  roughSizeOf,
  sizeOf,
  UNCUT,
  type Extent,
} from './measure.ts';
import { squeeze } from './squeeze.ts';

/** The tidy layout takes about 3 ms for 1,000 nodes, too long to repeat while a large tree grows. */
const TIDY_UP_TO = 3000;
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
  { nodes, links = [] }: Diagram,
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
  // A node whose edges all lead to hidden ones would look like a dead end, so it counts those.
  const isShown = (node: number): boolean => hiddenBy[node] < 0;
  const leaving =
    hidden.size > 0 ? links.filter(({ from }) => isShown(from) && !children[from] && !hidden.has(from)) : [];
  const leadsOn = new Set(leaving.filter(({ to }) => isShown(to)).map(({ from }) => from));
  for (const { from } of leaving) if (!leadsOn.has(from)) hidden.set(from, (hidden.get(from) ?? 0) + 1);
  const levels: number[][] = [];
  for (let level = roots; level.length > 0;) {
    levels.push(level);
    const next: number[] = [];
    for (const node of level) if (children[node]) for (const below of children[node]) next.push(below);
    level = next;
  }
  return { children, levels, hidden };
}

function boundsOf(layout: Omit<Layout, 'bounds'>): Box {
  const { x, y, width, height, hidden, longest } = layout;
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  const include = (atX: number, atY: number, across: number, down: number): void => {
    box.left = Math.min(box.left, atX - across);
    box.right = Math.max(box.right, atX + across);
    box.top = Math.min(box.top, atY - down);
    box.bottom = Math.max(box.bottom, atY + down);
  };
  width.forEach((size, node) => size > 0 && include(x[node], y[node], size / 2, height / 2));
  for (const [node, count] of hidden) {
    const half = captionWidth(`+${count}`, longest) / 2 + 5;
    if (layout.direction === 'down') include(x[node], y[node] + height / 2 + 10, half, 8);
    else include(x[node] + width[node] / 2 + half, y[node], half, 0);
  }
  return box.left < Infinity ? box : { left: 0, top: 0, right: 1, bottom: 1 };
}

/** With `room`, a tree is squeezed into it as far as it can be. Without, it is as broad as is tidy. */
export function layOut(
  diagram: Diagram,
  folded: ReadonlySet<number>,
  direction: Direction,
  labels: 'cut' | 'whole' = 'cut',
  room?: Size,
): Layout {
  const { nodes, links } = diagram;
  const { children, levels, hidden } = fold(diagram, folded);
  const [along, across, width, caption] = [0, 1, 2, 3].map(() => new Float64Array(nodes.length));
  const rightwards = direction === 'right';

  const shown = levels.reduce((count, level) => count + level.length, 0);
  const cut = labels === 'cut' ? ON_SCREEN : UNCUT;
  const measure = labels === 'whole' || shown <= TIDY_UP_TO ? sizeOf : roughSizeOf;
  let lines = 1;
  for (const level of levels) {
    for (const node of level) {
      const size = measure(nodes[node], cut);
      width[node] = size.width;
      caption[node] = captionWidth(nodes[node].edge, cut.longest);
      lines = Math.max(lines, size.lines);
    }
  }
  const height = heightOf(lines);
  const extent = (node: number): Extent => ({ width: width[node], height, caption: caption[node] });

  const largest = levels.map((level) => ({
    width: level.reduce((most, node) => Math.max(most, width[node]), 0),
    height,
    caption: level.reduce((most, node) => Math.max(most, caption[node]), 0),
  }));
  const filled = largest.reduce((sum, level) => sum + depthOf(level, direction), 0);
  const spare =
    (room ? room[rightwards ? 'width' : 'height'] : Infinity) - filled - (hidden.size > 0 ? GAP.least : 0);
  const gap = Math.max(GAP.least, Math.min(GAP.most, spare / Math.max(1, levels.length - 1)));
  let start = 0;
  levels.forEach((level, depth) => {
    const before = rightwards ? largest[depth].caption : 0;
    for (const node of level) along[node] = start + before + (rightwards ? width[node] : height) / 2;
    start += depthOf(largest[depth], direction) + gap;
  });

  const parentOf = (node: number): number => nodes[node].parent;
  const breadth = (node: number): number =>
    breadthOf(extent(node), direction, children[parentOf(node)]?.length > 1);
  if (shown <= TIDY_UP_TO) tidy(children, levels[0] ?? [], breadth, across);
  else banded(children, levels, breadth, across);
  if (room) squeeze(levels, parentOf, breadth, across, room[rightwards ? 'height' : 'width']);

  const [x, y] = rightwards ? [along, across] : [across, along];
  const placed = { diagram, direction, longest: cut.longest, lines, height, x, y, width, levels, hidden };
  const isSmall =
    shown <= ROUTED_UP_TO.nodes &&
    (links?.length ?? 0) <= ROUTED_UP_TO.links &&
    (!room || hidden.size === 0 || nodes.length <= ROUTED_UP_TO.nodes);
  const isGraph = Boolean(links?.length || diagram.groups?.length);
  return { ...placed, bounds: boundsOf(placed), ...(isGraph && isSmall && routeGraph(placed)) };
}
