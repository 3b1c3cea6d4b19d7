/** Where a point lands: in line with a node nearby, or else on the grid. */
import type { Point } from '../../../src/internal/model.ts';
import { distance, plus, times } from '../../scene/plane.ts';

export const GRID = 10;
/** From a node to the next one that the editor places by itself. */
export const STRIDE = 100;

export interface Snapped {
  readonly point: Point;
  /** The points that it is in line with. */
  readonly inLineWith: readonly Point[];
}

export function rounded({ x, y }: Point, step = 1): Point {
  // Adding 0 turns -0 into 0.
  return { x: Math.round(x / step) * step + 0, y: Math.round(y / step) * step + 0 };
}

export function snap(point: Point, others: readonly Point[], margin: number): Snapped {
  const inLine = (axis: 'x' | 'y'): Point | undefined => {
    let [best, least]: [Point | undefined, number] = [undefined, Infinity];
    for (const other of others) {
      const gap = Math.abs(other[axis] - point[axis]);
      // Of those in one line, the nearest gives the shortest guide.
      const cost = gap + distance(other, point) / 1000;
      if (gap <= margin && cost < least) [best, least] = [other, cost];
    }
    return best;
  };
  const [column, row, onGrid] = [inLine('x'), inLine('y'), rounded(point, GRID)];
  return {
    point: { x: (column ?? onGrid).x, y: (row ?? onGrid).y },
    inLineWith: [column, row].filter((other) => !!other),
  };
}

const WAYS: readonly Point[] = [
  [1, 0],
  [0, 1],
  [0, -1],
  [-1, 0],
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
].map(([x, y]) => ({ x, y }));

/** `wanted` if there is room for a node there, and otherwise the first spot around it that has. */
export function freeSpot(wanted: Point, others: readonly Point[]): Point {
  const hasRoom = (spot: Point): boolean => others.every((other) => distance(other, spot) >= 0.6 * STRIDE);
  if (hasRoom(wanted)) return wanted;
  for (let reach = STRIDE; ; reach += STRIDE) {
    const spot = WAYS.map((way) => plus(wanted, times(way, reach))).find(hasRoom);
    if (spot) return spot;
  }
}
