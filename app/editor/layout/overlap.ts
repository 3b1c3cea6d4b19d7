/** Room for the nodes of a drawing that was made for smaller ones. Its shape stays. */
import type { Net, Point } from '../../../src/internal/model.ts';
import { PLACE_RADIUS } from '../../scene/net/geometry.ts';
import { distance } from '../../scene/plane.ts';
import { spread } from '../edits/arrange.ts';
import { freeSpot, STRIDE } from '../edits/snap.ts';
import { changeNodes } from '../edits/values.ts';

/** Centres this near leave no room for an arrowhead between their nodes. */
const TOUCHING = 2 * PLACE_RADIUS + 6;
const OVERLAPPING = 1.6 * PLACE_RADIUS;
const LARGEST_FACTOR = 5;
/** Finding a free spot takes a pass over the net. */
const MOST_MOVED = 200;

function placed(net: Net): { id: string; position: Point }[] {
  return [...net.places, ...net.transitions].flatMap(({ id, position }) =>
    position ? [{ id, position }] : [],
  );
}

/** Each pair of points that are nearer than `reach`, the earlier first. A grid keeps this from trying all pairs. */
function* nearPairs(points: readonly Point[], reach: number): Generator<[number, number]> {
  const cells = new Map<string, number[]>();
  for (const [index, point] of points.entries()) {
    const cell = (across: number, down: number): string =>
      `${Math.floor(point.x / reach) + across} ${Math.floor(point.y / reach) + down}`;
    for (const across of [-1, 0, 1])
      for (const down of [-1, 0, 1])
        for (const other of cells.get(cell(across, down))?.slice(-20) ?? [])
          if (distance(points[other], point) < reach) yield [other, index];
    if (!cells.get(cell(0, 0))?.push(index)) cells.set(cell(0, 0), [index]);
  }
}

/** Above 1 if a quarter of the nodes touch another. */
function enlargement(points: readonly Point[]): number {
  const nearest = new Float64Array(points.length).fill(Infinity);
  for (const pair of nearPairs(points, TOUCHING))
    for (const node of pair)
      nearest[node] = Math.min(nearest[node], distance(points[pair[0]], points[pair[1]]));
  const gap = nearest.sort().at(points.length / 4) ?? Infinity;
  return gap < TOUCHING ? Math.min(LARGEST_FACTOR, (0.75 * STRIDE) / gap) : 1;
}

/** The same net if no nodes overlap. */
export function withoutOverlaps(net: Net): Net {
  const factor = enlargement(placed(net).map(({ position }) => position));
  const enlarged = factor > 1 ? spread(net, factor) : net;
  const nodes = placed(enlarged);
  const points = nodes.map(({ position }) => position);
  const hidden = new Set(Array.from(nearPairs(points, OVERLAPPING), ([, later]) => later));
  const moved = new Map<string, Point>();
  for (const node of [...hidden].slice(0, MOST_MOVED)) {
    points[node] = freeSpot(points[node], points.toSpliced(node, 1));
    moved.set(nodes[node].id, points[node]);
  }
  return moved.size === 0
    ? enlarged
    : changeNodes(enlarged, new Set(moved.keys()), ({ id }) => ({ position: moved.get(id) }));
}
