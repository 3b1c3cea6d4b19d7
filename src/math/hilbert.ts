/**
 * Minimal solutions of linear systems over the natural numbers.
 *
 * The constraints are taken one at a time. The solutions so far are sums of known generators, so those of the
 * next constraint are found by completion: to a sum that falls short, add a generator that raises it, and to one
 * that overshoots, a generator that lowers it. An inequality gains a coordinate for its slack. With the slacks,
 * the difference of two solutions x <= y is again a solution, so "minimal" is a plain comparison.
 */
import TinyQueue from 'tinyqueue';
import { dot, exact, isBelow, plus, total, units, zeros, type Vector } from './semilinear/vector.ts';
import type { Work } from './work.ts';

/** factors·x = bound, or factors·x >= bound. */
export interface Constraint {
  readonly factors: Vector;
  readonly relation: '=' | '>=';
  readonly bound: number;
}

/** The solutions are exactly the sums of one base and any number of periods. None of either can be spared. */
export interface Solutions {
  readonly bases: readonly Vector[];
  /** The Hilbert basis of the system with every bound 0. Left empty when there is no base. */
  readonly periods: readonly Vector[];
}

interface Candidate {
  readonly vector: Vector;
  /** factors·vector - bound */
  readonly excess: number;
}

/** The irreducible solutions among the sums of one start and any generators. */
function* complete(
  starts: readonly Candidate[],
  generators: readonly Candidate[],
  relation: Constraint['relation'],
  homogeneous: readonly Candidate[],
): Work<Candidate[]> {
  const raising = generators.filter(({ excess }) => excess > 0);
  const lowering = generators.filter(({ excess }) => excess < 0);
  const found: Candidate[] = [];
  const tight = homogeneous.filter(({ excess }) => excess === 0);
  const seen = new Set<string>();
  const queue = new TinyQueue<Candidate & { size: number }>([], (a, b) => a.size - b.size);
  const offer = (vector: Vector, excess: number): void => {
    const key = vector.join();
    if (!seen.has(key)) queue.push({ vector, excess, size: total(vector) });
    seen.add(key);
  };
  for (const { vector, excess } of starts) offer(vector, excess);

  let steps = 0;
  for (let next = queue.pop(), size = 0; next; next = queue.pop()) {
    const { vector, excess } = next;
    if (++steps % 64 === 0) yield;
    // Sums only grow, so what is behind cannot come again; this keeps long walks in little memory.
    if (next.size > size && queue.length === 0) seen.clear();
    size = next.size;
    if (tight.some((solution) => isBelow(solution.vector, vector))) continue;
    if (excess === 0 || (excess > 0 && relation === '>=')) {
      const reduces = (other: Candidate): boolean => other.excess <= excess && isBelow(other.vector, vector);
      if (!found.some(reduces) && !homogeneous.some(reduces)) found.push(next);
      if (excess === 0) {
        tight.push(next);
        continue;
      }
    }
    const moves = excess < 0 ? raising : lowering;
    // With no choice and no solution on the way, go straight to the other side.
    const forced = moves.length === 1 && (excess < 0 || relation === '=');
    for (const move of moves) {
      const times = forced ? Math.ceil(-excess / move.excess) : 1;
      offer(plus(vector, move.vector, times), exact(excess + exact(times * move.excess)));
    }
  }
  return found;
}

function* cut({ bases, periods }: Solutions, { factors, relation, bound }: Constraint): Work<Solutions> {
  const valued = (vectors: readonly Vector[], from: number): Candidate[] =>
    vectors.map((vector) => ({ vector, excess: exact(dot(factors, vector) - from) }));
  const withSlack = (solutions: readonly Candidate[]): Vector[] =>
    solutions.map(({ vector, excess }) => (relation === '=' ? vector : [...vector, excess]));

  const generators = valued(periods, 0);
  const notLowering = generators.filter(({ excess }) => excess >= 0);
  const homogeneous = yield* complete(notLowering, generators, relation, []);
  const particular = yield* complete(valued(bases, bound), generators, relation, homogeneous);
  return { bases: withSlack(particular), periods: withSlack(homogeneous) };
}

/** Roughly how many sums the constraint would make. */
function effort({ periods }: Solutions, { factors, relation }: Constraint): number {
  let [up, down] = [0, 0];
  for (const period of periods) {
    const value = dot(factors, period);
    if (value > 0) up += value;
    else down -= value;
  }
  return (up * down + 1) * (relation === '=' ? 1 : 4);
}

/** All solutions in `width` natural unknowns. */
export function* minimalSolutions(constraints: readonly Constraint[], width: number): Work<Solutions> {
  let solutions: Solutions = { bases: [zeros(width)], periods: units(width) };
  const left = [...constraints];
  while (left.length > 0) {
    const efforts = left.map((constraint) => effort(solutions, constraint));
    const [easiest] = left.splice(efforts.indexOf(Math.min(...efforts)), 1);
    solutions = yield* cut(solutions, easiest);
    if (solutions.bases.length === 0) return { bases: [], periods: [] };
    yield;
  }
  const withoutSlacks = (vector: Vector): Vector => vector.slice(0, width);
  return { bases: solutions.bases.map(withoutSlacks), periods: solutions.periods.map(withoutSlacks) };
}

/** The least set whose sums are all the natural solutions of rows·x = 0, or of rows·x >= 0. */
export function* hilbertBasis(
  rows: readonly Vector[],
  width: number,
  relation: Constraint['relation'] = '=',
): Work<readonly Vector[]> {
  const constraints = rows.map((factors) => ({ factors, relation, bound: 0 }));
  return (yield* minimalSolutions(constraints, width)).periods;
}
