/** What a plot shows: which places, and which part of the plane. */
import { and, equal, type Formula } from '../../math/formula.ts';
import { substitute } from '../../math/rewrite.ts';
import { single } from '../../math/sum.ts';
import type { Marking } from '../../net/compile.ts';

/** The places along the two axes. A net with one place has only the first. */
export type Axes = readonly [x: number, y?: number];

export type GridPoint = readonly [x: number, y: number];

/** The whole points from (left, bottom), this many each way. */
export interface Window {
  readonly left: number;
  readonly bottom: number;
  readonly columns: number;
  readonly rows: number;
}

const LEAST_POINTS = 4;
const USUAL_POINTS = 11;
const MOST_POINTS = 32;

export function pointOf([x, y]: Axes, marking: Marking): GridPoint {
  return [marking[x], y === undefined ? 0 : marking[y]];
}

/** Row by row, from the bottom. */
export function pointsOf({ left, bottom, columns, rows }: Window): GridPoint[] {
  return Array.from({ length: columns * rows }, (_, index) => [
    left + (index % columns),
    bottom + Math.floor(index / columns),
  ]);
}

/** What is left of the formula when the places on the axes have the point's values. */
export function atPoint(formula: Formula, axes: Axes, point: GridPoint): Formula {
  return substitute(formula, (variable) =>
    axes.includes(variable) ? { sum: [], constant: BigInt(point[axes.indexOf(variable)]) } : undefined,
  );
}

/** Says that the places off the axes are as in this marking. */
export function sliceThrough(marking: Marking, axes: Axes): Formula {
  return and(marking.flatMap((count, place) => (axes.includes(place) ? [] : [equal(single(place), count)])));
}

/** A window around the point in focus, which also takes in as many of the others as stays readable. */
export function windowFor(axes: Axes, focus: GridPoint, others: readonly GridPoint[], all: boolean): Window {
  const [[left, columns], [bottom, rows]] = [0, 1].map((axis) => {
    const from = focus[axis] < MOST_POINTS - 2 ? 0 : focus[axis] - (USUAL_POINTS - 1) / 2;
    const largest = others.reduce((most, point) => Math.max(most, point[axis]), 0);
    const wanted = Math.min(largest - from + 2, all ? MOST_POINTS : USUAL_POINTS);
    return [from, Math.max(LEAST_POINTS, wanted, focus[axis] - from + 3)];
  });
  return { left, bottom, columns, rows: axes[1] === undefined ? 1 : rows };
}
