/** Short looks around a sparse marking, which cost the same however large the rest of the net is. */
import type { Sparse } from '../../math/closed-sets-index.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { after, MoveIndex, type Firing } from './moves.ts';

export function firingsOf(
  net: CompiledNet,
  transitions: Iterable<number> = net.transitions.keys(),
): MoveIndex<Firing> {
  const firings = new MoveIndex<Firing>();
  for (const transition of transitions) firings.add({ ...net.transitions[transition], transition });
  return firings;
}

interface Visit {
  readonly marking: Sparse;
  readonly from?: Visit;
  readonly transition?: number;
}

function stepsTo(visit: Visit): number[] {
  const steps: number[] = [];
  for (let at = visit; at.from; at = at.from) steps.push(at.transition as number);
  return steps.reverse();
}

/**
 * To where `distance` is 0, the nearest markings first. With 1 everywhere else, that is breadth first. After each
 * step, the `eager` transitions fire for as long as they can. It gives up after about `most` firings.
 */
export function* wayTo(
  firings: MoveIndex<Firing>,
  from: Sparse,
  distance: (marking: Sparse) => number,
  most: number,
  eager?: MoveIndex<Firing>,
): Work<number[] | undefined> {
  if (distance(from) === 0) return [];
  const seen = new Set([from.join()]);
  const waiting = new Map<number, Visit[]>([[1, [{ marking: from }]]]);
  for (let fired = 0; waiting.size > 0 && fired < most; yield) {
    const least = Math.min(...waiting.keys());
    const nearest = waiting.get(least) ?? [];
    const visit = nearest.shift() as Visit;
    if (nearest.length === 0) waiting.delete(least);
    for (const first of firings.enabledAt(visit.marking)) {
      let [next, left] = [visit, Infinity];
      for (
        let firing: Firing | undefined = first;
        firing && fired++ < most;
        firing = eager?.find(next.marking, () => true)
      ) {
        next = { marking: after(firing, next.marking), from: next, transition: firing.transition };
        if ((left = distance(next.marking)) === 0) return stepsTo(next);
      }
      const key = next.marking.join();
      if (seen.has(key)) continue;
      seen.add(key);
      if (!waiting.get(left)?.push(next)) waiting.set(left, [next]);
    }
  }
  return undefined;
}
