/** The path by which Algorithm A found a node, and the loops on it that can be repeated for ever. */
import { isBelow } from '../../math/semilinear/vector.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';

export interface Visit {
  readonly marking: Marking;
  readonly parent?: Visit;
  /** The transition that leads here from the parent. */
  readonly via: number;
  readonly depth: number;
  /** The least count of each place on the path. It tells when looking further back is of no use. */
  readonly floor: Marking;
}

export function visit(marking: Marking, parent?: Visit, via = -1): Visit {
  if (!parent) return { marking, via, depth: 0, floor: marking };
  const { floor } = parent;
  const lowered = isBelow(floor, marking)
    ? floor
    : floor.map((count, place) => Math.min(count, marking[place]));
  return { marking, parent, via, depth: parent.depth + 1, floor: lowered };
}

/** The ancestors that the visit covers, nearest first, where the way from there tests no grown place from above. */
export function loopStarts(net: CompiledNet, end: Visit): Visit[] {
  const starts: Visit[] = [];
  const tested = new Set<number>();
  for (let at = end; at.parent && isBelow(at.parent.floor, end.marking); at = at.parent) {
    for (const { place } of net.transitions[at.via].fewerThan) tested.add(place);
    const { marking } = at.parent;
    if (
      isBelow(marking, end.marking) &&
      [...tested].every((place) => marking[place] === end.marking[place])
    ) {
      starts.push(at.parent);
    }
  }
  return starts;
}
