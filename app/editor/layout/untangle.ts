/**
 * Stress knows nothing of crossings. This moves one node at a time to lower the stress plus a price on each crossing
 * and on crowding. Crowding costs little at first, so a node can slip between two others, which then make room.
 */
import type { Point } from '../../../src/internal/model.ts';
import { distanceToSegment } from '../../scene/plane.ts';
import type { Graph } from './graph.ts';

const ROUNDS = 50;
const TRIES = 6;
const PRICE_OF_A_CROSSING = 4;
const PRICE_OF_CROWDING = 40;
/** In arcs' lengths: from a node to another, and to an arc. */
const ROOM = { node: 0.9, arc: 0.55 };
const TURN = 2.4;

export type Segment = readonly [Point, Point];

export function cross([a, b]: Segment, [c, d]: Segment): boolean {
  const side = (from: Point, to: Point, point: Point): number =>
    (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

/** Changes `x` and `y`, which are in arcs' lengths. `hops` is by `from * size + to`. */
export function untangle({ from, to }: Graph, x: Float64Array, y: Float64Array, hops: Uint16Array): void {
  const points = Array.from(x, (across, node) => ({ x: across, y: y[node] }));
  const arcs = Array.from(from, (node, arc): Segment => [points[node], points[to[arc]]]);
  if (!arcs.some((arc) => arcs.some((other) => cross(arc, other)))) return;
  const own = points.map((point) => arcs.filter((arc) => arc.includes(point)));
  const lack = (room: number, gap: number): number => Math.max(0, room - gap) ** 2;

  const cost = (node: number, strictness: number): number => {
    const point = points[node];
    let [total, crowding] = [0, 0];
    points.forEach((other, index) => {
      if (other === point) return;
      const gap = Math.sqrt((other.x - point.x) ** 2 + (other.y - point.y) ** 2);
      total += (gap / hops[node * points.length + index] - 1) ** 2;
      crowding += lack(ROOM.node, gap);
      for (const arc of own[node])
        if (!arc.includes(other)) crowding += lack(ROOM.arc, distanceToSegment(other, ...arc));
    });
    for (const arc of arcs) {
      if (arc.includes(point)) continue;
      crowding += lack(ROOM.arc, distanceToSegment(point, ...arc));
      for (const mine of own[node]) if (cross(arc, mine)) total += PRICE_OF_A_CROSSING;
    }
    return total + strictness * PRICE_OF_CROWDING * crowding;
  };

  for (let round = 0, angle = 0; round < ROUNDS; round++) {
    const strictness = Math.min(1, (2 * round) / ROUNDS) ** 2;
    const reach = 1.5 * 0.02 ** (round / ROUNDS);
    points.forEach((point, node) => {
      const neighbours = own[node].flat().filter((other) => other !== point);
      const middle = (axis: 'x' | 'y'): number =>
        neighbours.reduce((sum, other) => sum + other[axis], 0) / neighbours.length;
      let least = cost(node, strictness);
      for (let attempt = 0; attempt < TRIES; attempt++, angle += TURN) {
        const before = { ...point };
        const [base, step] =
          attempt === 0 && neighbours.length > 1
            ? [{ x: middle('x'), y: middle('y') }, 0.05]
            : [before, reach];
        Object.assign(point, { x: base.x + step * Math.cos(angle), y: base.y + step * Math.sin(angle) });
        const now = cost(node, strictness);
        if (now < least) least = now;
        else Object.assign(point, before);
      }
    });
  }
  points.forEach((point, node) => ([x[node], y[node]] = [point.x, point.y]));
}
