/** The line that an arc takes from rim to rim: straight, bowed apart from its twin, or round its bends. */
import type { Point } from '../../../src/internal/model.ts';
import { between, boxAround, direction, distance, leftOf, plus, times, towards, type Box } from '../plane.ts';
import type { Path, PathStep } from '../shape.ts';
import { LABEL_SIZE, textWidth } from '../text.ts';
import { cached } from './cached.ts';
import { rimPoint, type ArcFigure, type NodeFigure } from './geometry.ts';

const CORNER = 18;
const LEAD = 45;
const PIECES_OF_A_CURVE = 8;

export interface Route extends Path {
  /** The same line as short straight pieces. */
  readonly points: readonly Point[];
}

function flatten({ start, steps }: Path): Point[] {
  const points = [start];
  for (const { to, via } of steps) {
    const from = points[points.length - 1];
    for (let piece = 1; via && piece < PIECES_OF_A_CURVE; piece++) {
      const share = piece / PIECES_OF_A_CURVE;
      points.push(between(between(from, via, share), between(via, to, share), share));
    }
    points.push(to);
  }
  return points;
}

function roundedSteps(corners: readonly Point[]): PathStep[] {
  return corners.slice(1).flatMap((corner, index) => {
    const [before, after] = [corners[index], corners.at(index + 2)];
    if (!after) return [{ to: corner }];
    const cut = Math.min(CORNER, distance(before, corner) / 2, distance(corner, after) / 2);
    return [{ to: towards(corner, before, cut) }, { via: corner, to: towards(corner, after, cut) }];
  });
}

function pathOf({ arc, from, to, bow }: ArcFigure): Path {
  if (bow !== 0) {
    const aside = times(leftOf(direction(from.centre, to.centre)), bow * 1.5);
    const via = plus(between(from.centre, to.centre), aside);
    // However long the arc, its ends keep their distance from those of its twin.
    const lead = Math.min(LEAD, distance(from.centre, to.centre) / 2);
    const end = (node: NodeFigure, other: NodeFigure): Point =>
      rimPoint(node, plus(towards(node.centre, other.centre, lead), aside));
    return { start: end(from, to), steps: [{ via, to: end(to, from) }] };
  }
  const bends = arc.bends ?? [];
  const start = rimPoint(from, bends[0] ?? to.centre);
  return { start, steps: roundedSteps([start, ...bends, rimPoint(to, bends.at(-1) ?? from.centre)]) };
}

export const routeOf = cached((figure: ArcFigure): Route => {
  const path = pathOf(figure);
  return { ...path, points: flatten(path) };
});

/** The point at this share of the route's length, and the way that the route runs there. */
export function along({ points }: Route, share: number): { at: Point; way: Point } {
  const lengths = points.slice(1).map((point, index) => distance(points[index], point));
  let left = share * lengths.reduce((total, length) => total + length);
  let piece = 0;
  while (piece < lengths.length - 1 && left > lengths[piece]) left -= lengths[piece++];
  const [from, to] = [points[piece], points[piece + 1]];
  return { at: towards(from, to, left), way: direction(from, to) };
}

/** Beside the arc's middle: outside a bow, and otherwise above or to the right. */
export function weightBox(figure: ArcFigure): Box {
  const { at, way } = along(routeOf(figure), 0.5);
  const left = leftOf(way);
  const side = times(
    left,
    Math.sign(figure.bow) || (left.y < -0.01 || (left.y <= 0.01 && left.x > 0) ? 1 : -1),
  );
  const [halfWidth, halfHeight] = [textWidth(`${figure.arc.weight}`, LABEL_SIZE) / 2 + 2, LABEL_SIZE / 2];
  const gap = 3 + Math.abs(side.x) * halfWidth + Math.abs(side.y) * halfHeight;
  return boxAround(plus(at, times(side, gap)), halfWidth, halfHeight);
}
