/** The class of Theorem 5.1: the sets of places that inhibit the transitions form a chain under inclusion. */
import { nameOf, type CompiledNet, type CompiledTransition } from '../../../net/compile.ts';
import type { Bounds } from './bounded-places.ts';

export interface InhibitorArc {
  readonly place: number;
  readonly transition: number;
}

export type Order =
  /** A transition that is inhibited by a place of one layer is inhibited by all of that and the earlier layers. */
  | { readonly kind: 'ordered'; readonly layers: readonly (readonly number[])[] }
  /** Neither place inhibits the other arc's transition. */
  | { readonly kind: 'unordered'; readonly arcs: readonly [InhibitorArc, InhibitorArc] };

/** Whether its own guards let a transition fire at all. */
export function canEverFire({ atLeast, fewerThan }: CompiledTransition): boolean {
  return fewerThan.every(
    ({ place, count }) => count > (atLeast.find((need) => need.place === place)?.count ?? 0),
  );
}

/** The inhibiting places that count: those that are not known to be bounded. */
export function inhibitorsOf({ fewerThan }: CompiledTransition, bounds: Bounds): number[] {
  return fewerThan.map(({ place }) => place).filter((place) => !bounds.has(place));
}

export function orderOf(net: CompiledNet, bounds: Bounds): Order {
  const tests = net.transitions
    .map((own, transition) => ({
      transition,
      places: new Set(canEverFire(own) ? inhibitorsOf(own, bounds) : []),
    }))
    .sort((first, second) => first.places.size - second.places.size);
  const layers: number[][] = [];
  for (const [index, { transition, places }] of tests.entries()) {
    const before = tests[index - 1];
    const added = [...places].filter((place) => !before?.places.has(place));
    const lost = before && [...before.places].find((place) => !places.has(place));
    if (lost !== undefined) {
      return {
        kind: 'unordered',
        arcs: [
          { place: lost, transition: before.transition },
          { place: added[0], transition },
        ],
      };
    }
    if (added.length > 0) layers.push(added);
  }
  return { kind: 'ordered', layers };
}

/** A clause for the user. */
export function whyUnordered(net: CompiledNet, arcs: readonly InhibitorArc[]): string {
  const [first, second] = arcs.map(
    ({ place, transition }) => `from ${nameOf(net.places[place])} to ${nameOf(net.transitions[transition])}`,
  );
  return `the inhibitor arcs ${first} and ${second} have no order, and for such nets reachability is undecidable in general`;
}
