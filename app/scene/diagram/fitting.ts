/** Choosing what to show, and which way round, so that the text can be read. A tree is folded before it is shrunk. */
import { scalesToFit, type Size } from '../camera.ts';
import { pathTo, READABLE, type Diagram } from './diagram.ts';
import type { Direction, Layout } from './layout.ts';
import { breadthOf, captionWidth, depthOf, GAP, heightOf, ON_SCREEN, sizeOf } from './measure.ts';
import { layOut } from './tree-layout.ts';

/** A tree turns to grow to the right only if that shows so many times more of it. */
const WORTH_TURNING = 1.4;
/** Enough nodes to tell how many lines a label takes, and which way round a graph fits. */
const SAMPLE = 60;
const MOST_IN_A_ROW = 12;

/** The share of the room that a level may take once one above it is full. Edges between full levels lie too flat. */
const UNDER_A_FULL_LEVEL = 0.65;

export interface Wishes {
  /** At zoom 1. */
  readonly room: Size;
  /** By the user. */
  readonly folded: ReadonlySet<number>;
  readonly direction?: Direction;
  /** This node and the way to it are unfolded first. */
  readonly focus?: number;
  /** Nothing is folded for want of room. */
  readonly unfoldAll?: boolean;
}

function childrenOf({ nodes }: Diagram): number[][] {
  const children: number[][] = new Array(nodes.length);
  nodes.forEach(({ parent }, node) => parent >= 0 && (children[parent] ??= []).push(node));
  return children;
}

/** Unfolds the way to the focus and to its successors, then what is under it, and then the rest, breadth first, while the levels fit. */
function foldToFit(
  { nodes, links = [] }: Diagram,
  children: number[][],
  direction: Direction,
  { room, folded, focus }: Wishes,
): { folded: Set<number>; shown: number } {
  const [across, along] = (direction === 'down' ? [room.width, room.height] : [room.height, room.width]).map(
    (length) => length / READABLE,
  );
  const path = focus === undefined ? [] : pathTo(nodes, focus);
  const sample = [...nodes.slice(0, SAMPLE), ...path.slice(-SAMPLE).map((node) => nodes[node])];
  const height = heightOf(Math.max(1, ...sample.map((node) => sizeOf(node, ON_SCREEN).lines)));
  const levels: { breadth: number; depth: number }[] = [];
  const levelOf = new Map<number, number>();
  const opened = new Set<number>();
  // Where the last level has a gap after it, the counts of what is folded go.
  let length = -GAP.least;
  let fullFrom = Infinity;

  function show(siblings: number[], level: number, anyway: boolean): boolean {
    const before = levels[level] ?? { breadth: 0, depth: 0 };
    let { breadth, depth } = before;
    for (const node of siblings) {
      const caption = captionWidth(nodes[node].edge, ON_SCREEN.longest);
      const extent = { width: sizeOf(nodes[node], ON_SCREEN).width, height, caption };
      breadth += breadthOf(extent, direction, siblings.length > 1);
      depth = Math.max(depth, depthOf(extent, direction) + (level > fullFrom ? GAP.most : GAP.least));
    }
    const isLeaves = siblings.every((node) => !children[node]);
    const isTooLong =
      level > path.length + 1 && length + depth - before.depth + (isLeaves ? 0 : GAP.least) > along;
    const isTooBroad = breadth > across * (level > fullFrom ? UNDER_A_FULL_LEVEL : 1);
    if (!anyway && isTooBroad) fullFrom = Math.min(fullFrom, level);
    if (!anyway && (isTooBroad || isTooLong)) return false;
    length += depth - before.depth;
    levels[level] = { breadth, depth };
    for (const node of siblings) levelOf.set(node, level);
    return true;
  }
  function open(node: number, anyway: boolean): boolean {
    const level = levelOf.get(node);
    if (level === undefined || folded.has(node) || !children[node]) return false;
    if (!opened.has(node) && show(children[node], level + 1, anyway)) opened.add(node);
    return opened.has(node);
  }

  const roots = [...nodes.keys()].filter((node) => nodes[node].parent < 0);
  show(roots, 0, true);
  for (const node of [...roots.slice(0, 1), ...path]) open(node, true);
  for (const { from, to } of links) {
    if (from === focus) for (const node of pathTo(nodes, to).slice(0, -1)) open(node, true);
  }
  for (const queue of [path.slice(-1), roots]) {
    for (const node of queue) if (open(node, false)) for (const child of children[node]) queue.push(child);
  }
  const closed = [...levelOf.keys()].filter((node) => children[node] && !opened.has(node));
  return { folded: new Set([...folded, ...closed]), shown: levelOf.size };
}

function zoomToFit({ bounds }: Layout, room: Size): number {
  const { x, y } = scalesToFit(bounds, room);
  return Math.min(x, y);
}

function arrangeTree(diagram: Diagram, wishes: Wishes): Layout {
  const { room, unfoldAll } = wishes;
  const children = childrenOf(diagram);
  // By the view from the root, so that a click does not turn the tree.
  const shownBy = (direction: Direction): number =>
    foldToFit(diagram, children, direction, { ...wishes, focus: undefined }).shown;
  const direction =
    wishes.direction ?? (shownBy('right') > WORTH_TURNING * shownBy('down') ? 'right' : 'down');
  if (unfoldAll) return layOut(diagram, wishes.folded, direction);
  const { folded } = foldToFit(diagram, children, direction, wishes);
  // Where the depth makes the zoom smaller, there is that much more room across.
  const first = layOut(diagram, folded, direction, 'cut', room);
  const zoom = Math.max(READABLE, zoomToFit(first, room));
  return zoom >= 1
    ? first
    : layOut(diagram, folded, direction, 'cut', { width: room.width / zoom, height: room.height / zoom });
}

function arrangeGraph(diagram: Diagram, { room, folded, direction }: Wishes): Layout {
  const down = layOut(diagram, folded, direction ?? 'down', 'cut', room);
  if (direction || diagram.nodes.length > SAMPLE || zoomToFit(down, room) >= READABLE) return down;
  const right = layOut(diagram, folded, 'right', 'cut', room);
  return zoomToFit(right, room) > zoomToFit(down, room) ? right : down;
}

/** A small or narrow graph is better scrolled than folded, since folding hides edges too. */
function isHairball({ nodes }: Diagram): boolean {
  if (nodes.length <= SAMPLE) return false;
  const [depths, counts] = [new Int32Array(nodes.length), new Int32Array(nodes.length)];
  return nodes.some(
    ({ parent }, node) => ++counts[(depths[node] = parent < 0 ? 0 : depths[parent] + 1)] > MOST_IN_A_ROW,
  );
}

export function arrange(diagram: Diagram, wishes: Wishes): Layout {
  const isGraph = Boolean(diagram.links?.length || diagram.groups?.length);
  return (isGraph && !isHairball(diagram) ? arrangeGraph : arrangeTree)(diagram, wishes);
}
