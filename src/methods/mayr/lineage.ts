/** The path by which Algorithm A found a node, back to the last new ω, and the loops on it that can go on for ever. */
import { isBelow } from '../../math/semilinear/vector.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';

export interface Visit {
  readonly marking: Marking;
  readonly parent?: Visit;
  /** The transition that leads here from the parent. */
  readonly via: number;
  /** The least count of each place on the path, and the least total: they tell how far back to look. */
  readonly floor: Marking;
  readonly leastTotal: number;
}

function finiteTotal(marking: Marking): number {
  return marking.reduce((total, count) => (count === Infinity ? total : total + count), 0);
}

export function visit(marking: Marking, parent?: Visit, via = -1): Visit {
  const floor = parent?.floor ?? marking;
  return {
    marking,
    parent,
    via,
    floor: isBelow(floor, marking) ? floor : floor.map((count, place) => Math.min(count, marking[place])),
    leastTotal: Math.min(parent?.leastTotal ?? Infinity, finiteTotal(marking)),
  };
}

/** The ancestors below the visit, nearest first, where the way from there tests no grown place from above. */
export function loopStarts(net: CompiledNet, end: Visit): Visit[] {
  const total = finiteTotal(end.marking);
  const starts: Visit[] = [];
  const tested = new Set<number>();
  for (let at = end; at.parent; at = at.parent) {
    const { marking, floor, leastTotal } = at.parent;
    if (leastTotal >= total || !isBelow(floor, end.marking)) break;
    for (const { place } of net.transitions[at.via].fewerThan) tested.add(place);
    if (
      isBelow(marking, end.marking) &&
      [...tested].every((place) => marking[place] === end.marking[place])
    ) {
      starts.push(at.parent);
    }
  }
  return starts;
}
