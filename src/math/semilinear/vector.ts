/** Vectors of whole numbers. A sum that a `number` cannot hold exactly is an error, never rounded. */

export type Vector = readonly number[];

export class Overflow extends RangeError {
  constructor() {
    super(`a number grew past ${Number.MAX_SAFE_INTEGER}`);
  }
}

export function exact(value: number | bigint): number {
  // Adding 0 turns -0 into 0.
  const number = Number(value) + 0;
  if (!Number.isSafeInteger(number)) throw new Overflow();
  return number;
}

export function zeros(dimension: number): number[] {
  return new Array<number>(dimension).fill(0);
}

export function unit(dimension: number, coordinate: number): number[] {
  return zeros(dimension).with(coordinate, 1);
}

export function units(dimension: number): Vector[] {
  return Array.from({ length: dimension }, (_, coordinate) => unit(dimension, coordinate));
}

/** x + times·y */
export function plus(x: Vector, y: Vector, times = 1): number[] {
  return x.map((entry, index) => exact(entry + exact(times * y[index])));
}

export function minus(x: Vector, y: Vector): number[] {
  return plus(x, y, -1);
}

/** start + Σ times[i]·vectors[i] */
export function combination(start: Vector, vectors: readonly Vector[], times: Vector): Vector {
  return vectors.reduce((total, vector, i) => (times[i] ? plus(total, vector, times[i]) : total), start);
}

export function dot(x: Vector, y: Vector): number {
  return x.reduce((total, entry, index) => exact(total + exact(entry * y[index])), 0);
}

/** x <= y in every coordinate. */
export function isBelow(x: Vector, y: Vector): boolean {
  for (let index = 0; index < x.length; index++) if (x[index] > y[index]) return false;
  return true;
}

export function isZero(x: Vector): boolean {
  return x.every((entry) => entry === 0);
}

export function total(x: Vector): number {
  return x.reduce((sum, entry) => sum + entry, 0);
}

/** How often a vector of naturals, not all zero, can be taken from `room`. */
export function timesIn(part: Vector, room: Vector): number {
  let times = Infinity;
  for (let index = 0; index < part.length; index++) {
    if (part[index] > 0) times = Math.min(times, Math.floor(room[index] / part[index]));
  }
  return times;
}

/** Small vectors first; among equals, those that lean to the first coordinates. */
export function bySize(x: Vector, y: Vector): number {
  const differing = x.findIndex((entry, index) => entry !== y[index]);
  return total(x) - total(y) || (differing < 0 ? 0 : y[differing] - x[differing]);
}

export function distinct(vectors: readonly Vector[]): Vector[] {
  return [...new Map(vectors.map((vector) => [vector.join(), vector])).values()];
}
