/** Other editors' drawings, made fit for one sheet of paper. */
import type { NetNode, Point } from '../net/net.ts';
import type { Draft, Editable } from './draft.ts';

const PAGE_GAP = 120;
const NODE_GAP = 60;

function spotOf({ x, y }: Point): string {
  return `${Math.round(x)},${Math.round(y)}`;
}

/** For each page, given as its points: how far down it must move to lie below the pages before it. */
export function pageShifts(pages: readonly (readonly (Point | undefined)[])[]): number[] {
  let bottom = -Infinity;
  return pages.map((points) => {
    const heights = points.flatMap((point) => (point ? [point.y] : []));
    if (heights.length === 0) return 0;
    const shift = Math.max(0, bottom + PAGE_GAP - heights.reduce((a, b) => Math.min(a, b)));
    bottom = heights.reduce((a, b) => Math.max(a, b)) + shift;
    return shift;
  });
}

export function movedDown(point: Point, shift: number): Point {
  return { x: point.x, y: point.y + shift };
}

export function scaled({ x, y }: Point, factor: number): Point {
  return { x: Math.round(x * factor), y: Math.round(y * factor) };
}

/** Some files list an arc's bends from its end. The right order is the one that makes the shorter route. */
function orientBends({ arcs, places, transitions }: Draft): void {
  const apart = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
  for (const arc of arcs) {
    const { bends = [] } = arc;
    if (bends.length < 2) continue;
    const ends = [places.get(arc.place)?.position, transitions.get(arc.transition)?.position];
    const [from, to] = arc.kind === 'output' ? ends.toReversed() : ends;
    const [first, last] = [bends[0], bends[bends.length - 1]];
    if (from && to && apart(from, last) + apart(first, to) < apart(from, first) + apart(last, to)) {
      arc.bends = bends.toReversed();
    }
  }
}

/**
 * Some tools put every node on one spot, which is no drawing at all. Others put a few there, as WoPeD does with
 * the transitions of one operator: those are moved apart.
 */
export function untangle(draft: Draft): void {
  const nodes: Editable<NetNode>[] = [...draft.places.values(), ...draft.transitions.values()];
  const crowds = new Map<string, number>();
  let placed = 0;
  for (const node of nodes) {
    if (!node.position) continue;
    const crowd = crowds.get(spotOf(node.position)) ?? 0;
    crowds.set(spotOf(node.position), crowd + 1);
    node.position = movedDown(node.position, crowd * NODE_GAP);
    placed++;
  }
  if (crowds.size * 2 > placed) return orientBends(draft);
  for (const node of nodes) node.position = undefined;
  for (const arc of draft.arcs) arc.bends = undefined;
}
