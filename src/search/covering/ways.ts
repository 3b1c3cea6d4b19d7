/** Short looks around a sparse marking, which cost the same however large the rest of the net is. */
import type { Sparse } from '../../math/closed-sets-index.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { after, MoveIndex, type Firing } from './moves.ts';

export function firingsOf(net: CompiledNet): MoveIndex<Firing> {
  const firings = new MoveIndex<Firing>();
  net.transitions.forEach((arcs, transition) => firings.add({ ...arcs, transition }));
  return firings;
}

/** To where `distance` is 0, among about `most` markings, the nearest first. With 1 everywhere else, that is breadth first. */
export function* wayTo(
  firings: MoveIndex<Firing>,
  from: Sparse,
  distance: (marking: Sparse) => number,
  most: number,
): Work<number[] | undefined> {
  if (distance(from) === 0) return [];
  const seen = new Set([from.join()]);
  const waiting = new Map([[1, [{ marking: from, way: [] as number[] }]]]);
  while (waiting.size > 0 && seen.size <= most) {
    const least = Math.min(...waiting.keys());
    const nearest = waiting.get(least) ?? [];
    const [{ marking, way }] = nearest.splice(0, 1);
    if (nearest.length === 0) waiting.delete(least);
    for (const firing of firings.enabledAt(marking)) {
      const next = { marking: after(firing, marking), way: [...way, firing.transition] };
      if (seen.size === seen.add(next.marking.join()).size) continue;
      const left = distance(next.marking);
      if (left === 0) return next.way;
      if (!waiting.get(left)?.push(next)) waiting.set(left, [next]);
    }
    yield;
  }
  return undefined;
}
