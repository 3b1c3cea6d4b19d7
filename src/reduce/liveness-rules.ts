/** Berthelot's rules for liveness. For nets with no inhibitor arcs and no capacities. */
import type { Workbench } from './workbench.ts';

/** Weights and counts past this stop a fusion, so that sums stay exact. */
const LARGEST_WEIGHT = 2 ** 26;

/** A place that never falls below what any step needs of it has no say. */
export function idlePlaces(bench: Workbench): void {
  for (const place of bench.places) {
    const isIdle = [...bench.touching[place]].every(
      ({ atLeast, effect }) =>
        (atLeast.get(place) ?? 0) <= bench.initial[place] && (effect.get(place) ?? 0) >= 0,
    );
    if (isIdle) bench.removePlace(place);
  }
}

/** Post-agglomeration: what needs only a token of one place may as well fire as soon as that token comes. */
export function promptTakers(bench: Workbench): void {
  const { initial } = bench;
  for (const place of bench.places) {
    const steps = [...bench.touching[place]];
    const [givers, takers] = [false, true].map((takes) =>
      steps.filter(({ atLeast }) => atLeast.has(place) === takes),
    );
    const applies =
      givers.length > 0 &&
      takers.length > 0 &&
      givers.length * takers.length <= steps.length &&
      takers.every(
        ({ atLeast, effect }) => atLeast.size === 1 && atLeast.get(place) === 1 && effect.get(place) === -1,
      ) &&
      (takers.length === 1 ||
        (initial[place] === 0 && givers.every(({ effect }) => effect.get(place) === 1))) &&
      steps.every(({ effect }) =>
        [...effect].every(([other, count]) => count < LARGEST_WEIGHT && initial[other] < LARGEST_WEIGHT),
      );
    if (!applies) continue;
    const given = givers.map(({ effect }) => effect.get(place) as number);
    bench.removePlace(place);
    for (const step of steps) bench.removeStep(step);
    for (const taker of takers) {
      for (const [other, count] of taker.effect) initial[other] += initial[place] * count;
      // Nested, since copies of copies could grow exponentially.
      givers.forEach((giver, at) =>
        bench.fuse(giver, { ...taker, run: [{ repeat: 1, run: taker.run }] }, given[at]),
      );
    }
  }
}
