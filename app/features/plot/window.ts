/** Moving and zooming the part of the plane that a plot shows. */
import type { GridPoint, Window } from '../../../src/internal/semilinear.ts';

const LEAST_POINTS = 3;
const MOST_POINTS = 48;

/** A number line stays a line. */
export function zoomed(window: Window, factor: number): Window {
  const scaled = (count: number): number =>
    count === 1 ? 1 : Math.max(LEAST_POINTS, Math.min(MOST_POINTS, Math.round(count * factor)));
  return { ...window, columns: scaled(window.columns), rows: scaled(window.rows) };
}

export function shows({ left, bottom, columns, rows }: Window, [x, y]: GridPoint): boolean {
  return x >= left && x < left + columns && y >= bottom && y < bottom + rows;
}

/** Centres on the point along each axis on which it is out of sight. */
export function showing(window: Window, [x, y]: GridPoint): Window {
  const from = (start: number, count: number, wanted: number): number =>
    wanted >= start && wanted < start + count ? start : Math.max(0, wanted - Math.floor(count / 2));
  return {
    ...window,
    left: from(window.left, window.columns, x),
    bottom: from(window.bottom, window.rows, y),
  };
}

/** The numbers to write along an axis, in round steps that leave each this much room. */
export function ticks(from: number, count: number, pixelsPerPoint: number, room: number): number[] {
  const step = [1, 2, 5, 10, 20].find((size) => size * pixelsPerPoint >= room) ?? 50;
  return Array.from({ length: count }, (_, index) => from + index).filter((value) => value % step === 0);
}
