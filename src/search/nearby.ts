/** A plain breadth-first search, for many short looks around. A `StateSpace` is far faster, but costly to set up. */
import type { CompiledNet, Marking } from '../net/compile.ts';
import { fire, isEnabled } from '../net/firing.ts';

export interface Visit {
  readonly marking: Marking;
  readonly arrival?: { readonly from: Visit; readonly transition: number };
}

/** At most this many markings that can be reached from the first, the nearest first. */
export function* nearby(net: CompiledNet, start: Marking, most: number): Generator<Visit> {
  const visits = new Map<string, Visit>([[String(start), { marking: start }]]);
  for (const from of visits.values()) {
    yield from;
    net.transitions.forEach((each, transition) => {
      if (visits.size >= most || !isEnabled(each, from.marking)) return;
      const marking = fire(each, from.marking);
      const key = String(marking);
      if (!visits.has(key)) visits.set(key, { marking, arrival: { from, transition } });
    });
  }
}

export function runOf(visit: Visit): number[] {
  const run: number[] = [];
  for (let { arrival } = visit; arrival; { arrival } = arrival.from) run.push(arrival.transition);
  return run.reverse();
}
