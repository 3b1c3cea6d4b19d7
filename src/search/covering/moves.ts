/**
 * Transitions and accelerations, fired alike on sparse ω-markings. An acceleration is a loop taken to its limit
 * (Finkel, Haddad and Khmelnitsky 2020): it needs ω where the loop loses tokens, and gives ω where it gains.
 */
import { componentOf, VectorIndex, type Sparse } from '../../math/closed-sets-index.ts';
import type { CompiledTransition, Entry } from '../../net/compile.ts';
import { exactCount } from '../../net/limits.ts';

type Arcs = Pick<CompiledTransition, 'atLeast' | 'fewerThan' | 'effect'>;

export interface Firing extends Arcs {
  readonly transition: number;
}

export interface Acceleration extends Arcs {
  readonly loop: readonly Move[];
}

export type Move = Firing | Acceleration;

export function sparseOf(entries: readonly Entry[]): Sparse {
  return entries.flatMap(({ place, count }) => [place, count]);
}

export function entriesOf(counts: Iterable<readonly [number, number]>): Entry[] {
  return Array.from(counts, ([place, count]) => ({ place, count })).sort((a, b) => a.place - b.place);
}

/** For an enabled move. */
export function after({ effect }: Move, label: Sparse): Sparse {
  const next: number[] = [];
  let at = 0;
  for (const { place, count } of effect) {
    for (; at < label.length && label[at] < place; at += 2) next.push(label[at], label[at + 1]);
    const sum = at < label.length && label[at] === place ? label[(at += 2) - 1] + count : count;
    if (sum > 0) next.push(place, sum > Number.MAX_SAFE_INTEGER && sum !== Infinity ? exactCount(sum) : sum);
  }
  for (; at < label.length; at++) next.push(label[at]);
  return next;
}

/** Undefined if the loop changes a place that it tests from above: then it cannot be repeated for ever. */
export function accelerationOf(loop: readonly Move[]): Acceleration | undefined {
  const [least, limits, effect] = [0, 1, 2].map(() => new Map<number, number>());
  for (const move of loop) {
    for (const { place, count } of move.atLeast) {
      const gained = effect.get(place) ?? 0;
      if (gained !== Infinity && count - gained > (least.get(place) ?? 0)) least.set(place, count - gained);
    }
    for (const { place, count } of move.fewerThan)
      limits.set(place, Math.min(limits.get(place) ?? Infinity, count - (effect.get(place) ?? 0)));
    for (const { place, count } of move.effect) {
      const gain = (effect.get(place) ?? 0) + count;
      effect.set(place, gain === Infinity ? gain : exactCount(gain));
    }
  }
  const pumped = new Map<number, number>();
  for (const [place, gain] of effect) {
    if (gain !== 0 && limits.has(place)) return undefined;
    if (gain < 0) least.set(place, Infinity);
    else if (gain > 0) pumped.set(place, Infinity);
  }
  return { atLeast: entriesOf(least), fewerThan: entriesOf(limits), effect: entriesOf(pumped), loop };
}

/** Finds the enabled moves without a look at the others. A place at ω fails every test from above. */
export class MoveIndex<Kind extends Move> {
  private readonly index = new VectorIndex<{ vector: Sparse; moves: Kind[] }>();
  private readonly groups = new Map<string, Kind[]>();

  add(move: Kind): void {
    const vector = sparseOf(move.atLeast);
    const key = vector.join();
    const moves = this.groups.get(key) ?? [];
    if (moves.push(move) > 1) return;
    this.groups.set(key, moves);
    this.index.insert({ vector, moves });
  }

  /** The first enabled move that `accept` takes. */
  find(label: Sparse, accept: (move: Kind) => boolean): Kind | undefined {
    const fits = (move: Kind): boolean =>
      move.fewerThan.every(({ place, count }) => componentOf(label, place) < count) && accept(move);
    let found: Kind | undefined;
    this.index.findBelow(label, ({ moves }) => (found = moves.find(fits)) !== undefined);
    return found;
  }

  enabledAt(label: Sparse): Kind[] {
    const enabled: Kind[] = [];
    this.find(label, (move) => enabled.push(move) < 0);
    return enabled;
  }
}

/** A basis or a clover with more entries than this is not written out. */
export const MAX_PROOF_ENTRIES = 20_000_000;

/** What an element of a basis or a clover takes, its share of the index included. */
export function bytesOf(vector: Sparse): number {
  return 500 + 24 * vector.length;
}
