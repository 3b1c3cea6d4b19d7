/**
 * An implicit place never stops a step that the others allow. Here that is shown by a few other places, such as the
 * other branch between a fork and its join: no step lowers the place against their sum, and each that needs it needs them.
 */
import { sumOf } from '../math/sum.ts';
import type { Counts, Step, Workbench } from './workbench.ts';

/** Steps that the search for one place may look at, beyond the place's own. */
const EFFORT = 300;
const MOST_OTHERS = 16;

export function othersImplying({ touching, initial }: Workbench, place: number): number[] | undefined {
  const others: number[] = [];
  let [lead, effort] = [initial[place], EFFORT + touching[place].size];
  const excess = (counts: Counts): number =>
    others.reduce((total, other) => total - (counts.get(other) ?? 0), counts.get(place) ?? 0);
  const isStopped = ({ atLeast }: Step): boolean => excess(atLeast) > lead;

  function mends(agenda: readonly Step[]): boolean {
    const at = agenda.findIndex((step) => excess(step.effect) < 0 || isStopped(step));
    // A marked place that has joined has cut the lead, which steps that were passed may have needed.
    if (at < 0) return ![...touching[place]].some(isStopped);
    if (others.length === MOST_OTHERS) return false;
    const step = agenda[at];
    const mustFall = excess(step.effect) < 0;
    for (const other of step.atLeast.keys()) {
      if (other === place || initial[other] > lead || others.includes(other)) continue;
      if (mustFall && !((step.effect.get(other) ?? 0) < 0)) continue;
      if ((effort -= agenda.length - at + touching[other].size) < 0) return false;
      others.push(other);
      lead -= initial[other];
      if (mends([...agenda.slice(at), ...touching[other]])) return true;
      lead += initial[others.pop() as number];
    }
    return false;
  }
  return mends([...touching[place]]) ? others : undefined;
}

export function implicitPlaces(bench: Workbench): void {
  for (const place of bench.placesFor(implicitPlaces)) {
    const others = bench.isSilent(place) ? othersImplying(bench, place) : undefined;
    if (!others) continue;
    if ([...bench.touching[place]].some(({ atLeast }) => atLeast.has(place)))
      bench.noteNeverRising(sumOf([[place, -1], ...others.map((other) => [other, 1] as const)]));
    bench.removePlace(place);
  }
}
