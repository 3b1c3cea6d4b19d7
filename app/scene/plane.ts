/** Points and boxes on the paper. y grows downwards. */
import type { Point } from '../../src/internal/model.ts';

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** The way that each arrow key points. */
export const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export function plus(a: Point, b: Point): Point {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function minus(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function times({ x, y }: Point, factor: number): Point {
  return { x: x * factor, y: y * factor };
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function between(a: Point, b: Point, share = 0.5): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

/** Of length 1. To the right, if the points are the same. */
export function direction(from: Point, to: Point): Point {
  const length = distance(from, to);
  return length === 0 ? { x: 1, y: 0 } : times(minus(to, from), 1 / length);
}

export function towards(from: Point, to: Point, length: number): Point {
  return plus(from, times(direction(from, to), length));
}

export function leftOf({ x, y }: Point): Point {
  return { x: y, y: -x };
}

export function distanceToSegment(point: Point, a: Point, b: Point): number {
  const along = minus(b, a);
  const share = ((point.x - a.x) * along.x + (point.y - a.y) * along.y) / (along.x ** 2 + along.y ** 2 || 1);
  return distance(point, between(a, b, Math.max(0, Math.min(1, share))));
}

export function boxAround({ x, y }: Point, halfWidth: number, halfHeight = halfWidth): Box {
  return { left: x - halfWidth, top: y - halfHeight, right: x + halfWidth, bottom: y + halfHeight };
}

/** Of no boxes it is a box that overlaps nothing. */
export function enclosing(boxes: Iterable<Box>): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of boxes) {
    left = Math.min(left, box.left);
    top = Math.min(top, box.top);
    right = Math.max(right, box.right);
    bottom = Math.max(bottom, box.bottom);
  }
  return { left, top, right, bottom };
}

export function boxOf(points: readonly Point[]): Box {
  return enclosing(points.map((point) => boxAround(point, 0)));
}

export function grown({ left, top, right, bottom }: Box, margin: number): Box {
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function centreOf({ left, top, right, bottom }: Box): Point {
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

export function overlaps(a: Box, b: Box): boolean {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

export function contains(box: Box, { x, y }: Point): boolean {
  return box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
}

export function encloses(outer: Box, inner: Box): boolean {
  return (
    outer.left <= inner.left &&
    inner.right <= outer.right &&
    outer.top <= inner.top &&
    inner.bottom <= outer.bottom
  );
}

export function crosses(box: Box, a: Point, b: Point): boolean {
  if (!overlaps(box, boxOf([a, b]))) return false;
  const centre = centreOf(box);
  const normal = leftOf(minus(b, a));
  const reach = Math.abs(normal.x) * (box.right - centre.x) + Math.abs(normal.y) * (box.bottom - centre.y);
  return Math.abs(normal.x * (centre.x - a.x) + normal.y * (centre.y - a.y)) <= reach;
}
