/** From the constraints of a cone to its generators, and back. */
import { constrain, dot, wholeSpace, type Cone, type Constraint } from './cone.ts';
import type { Sum } from './sum.ts';
import type { Work } from './work.ts';

/** For each constraint, how many generators lie on either side of it. Kept up to date as generators come and go. */
class Sides {
  private readonly columns = new Map<number, { row: number; factor: bigint }[]>();
  private counted = new Set<Sum>();
  readonly above: Int32Array;
  readonly below: Int32Array;

  constructor(constraints: readonly Constraint[]) {
    constraints.forEach(({ sum }, row) => {
      for (const { variable, factor } of sum)
        if (!this.columns.get(variable)?.push({ row, factor })) this.columns.set(variable, [{ row, factor }]);
    });
    this.above = new Int32Array(constraints.length);
    this.below = new Int32Array(constraints.length);
  }

  private count(vector: Sum, change: number): void {
    const values = new Map<number, bigint>();
    for (const term of vector)
      for (const { row, factor } of this.columns.get(term.variable) ?? [])
        values.set(row, (values.get(row) ?? 0n) + factor * term.factor);
    for (const [row, value] of values)
      if (value !== 0n) (value > 0n ? this.above : this.below)[row] += change;
  }

  /** Gives the vectors that are new. */
  *update(vectors: readonly Sum[]): Work<Sum[]> {
    const fresh = vectors.filter((vector) => !this.counted.delete(vector));
    let done = 0;
    for (const [changed, change] of [[this.counted, -1] as const, [fresh, 1] as const])
      for (const vector of changed) {
        this.count(vector, change);
        if (++done % 64 === 0) yield;
      }
    this.counted = new Set(vectors);
    return fresh;
  }
}

function meets(vector: Sum, { kind, sum }: Constraint): boolean {
  const value = dot(sum, vector);
  return kind === 'equal' ? value === 0n : value <= 0n;
}

/**
 * Adds the constraints in an order that keeps the cones on the way small. On a cone with no lines, `onRay` is
 * given each ray of the result once, as soon as it appears.
 */
export function* constrainAll(
  start: Cone,
  constraints: readonly Constraint[],
  onRay?: (ray: Sum) => void,
): Work<Cone> {
  const [lines, rays] = [new Sides(constraints), new Sides(constraints)];
  const left = new Set(constraints.keys());
  const cost = (row: number): number => {
    const isEqual = constraints[row].kind === 'equal';
    const crossing = lines.above[row] + lines.below[row];
    // One that crosses a line makes no new rays. Among those, equalities and sparse ones go first.
    if (crossing > 0) return (isEqual ? -2e15 : -1e15) + crossing;
    return rays.above[row] * (rays.below[row] - 1) - (isEqual ? rays.below[row] : 0);
  };

  for (let cone = start; ;) {
    yield* lines.update(cone.lines);
    const fresh = yield* rays.update(cone.rays.map(({ vector }) => vector));
    if (onRay) {
      const open = Array.from(left, (row) => constraints[row]);
      for (const ray of fresh) {
        if (open.every((constraint) => meets(ray, constraint))) onRay(ray);
        yield;
      }
    }
    let [next, least] = [-1, Infinity];
    for (const row of left) {
      const broken = rays.above[row] + (constraints[row].kind === 'equal' ? rays.below[row] : 0);
      if (broken + lines.above[row] + lines.below[row] === 0) left.delete(row);
      else if (cost(row) < least) [next, least] = [row, cost(row)];
    }
    if (next < 0) return cone;
    left.delete(next);
    cone = yield* constrain(cone, constraints[next]);
    yield;
  }
}

export interface Generators {
  readonly lines: readonly Sum[];
  readonly rays: readonly Sum[];
}

/** A least set of generators of the vectors, of any sign, that meet the constraints. */
export function* generatorsOf(dimension: number, constraints: readonly Constraint[]): Work<Generators> {
  const { lines, rays } = yield* constrainAll(wholeSpace(dimension), constraints);
  return { lines, rays: rays.map(({ vector }) => vector) };
}

function dual({ lines, rays }: Generators): Constraint[] {
  return [
    ...lines.map((sum): Constraint => ({ kind: 'equal', sum })),
    ...rays.map((sum): Constraint => ({ kind: 'atMost', sum })),
  ];
}

/** A least set of constraints for the cone that the generators span: they are the generators of its polar cone. */
export function* constraintsOf(dimension: number, generators: Generators): Work<Constraint[]> {
  return dual(yield* generatorsOf(dimension, dual(generators)));
}
