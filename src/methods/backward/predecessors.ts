/** The minimal basis of the markings from which a target can be covered (Finkel and Leroux, section 4.3). */
import {
  componentOf,
  isBelow,
  toDense,
  toSparse,
  VectorIndex,
  type Sparse,
} from '../../math/closed-sets-index.ts';
import type { CompiledNet, CompiledTransition, Marking } from '../../net/compile.ts';
import { foldRun } from '../../net/fold.ts';
import { exactCount } from '../../net/limits.ts';
import type { Run } from '../../net/run.ts';

export interface BasisElement {
  readonly vector: Sparse;
  /** Firing `transition` from this element covers `successor`. An element of the target has neither. */
  readonly step?: { readonly transition: number; readonly successor: BasisElement };
  readonly depth: number;
}

/**
 * The least marking that enables the transition and covers the vector after it: m_t in section 4.2.
 * Undefined if that marking, and so every larger one, fails an inhibitor arc or a capacity.
 */
export function predecessor(
  { atLeast, effect, fewerThan }: CompiledTransition,
  vector: Sparse,
): Sparse | undefined {
  const before: number[] = [];
  for (let at = 0, guard = 0, change = 0; at < vector.length || guard < atLeast.length;) {
    const place = Math.min(
      at < vector.length ? vector[at] : Infinity,
      guard < atLeast.length ? atLeast[guard].place : Infinity,
    );
    while (change < effect.length && effect[change].place < place) change++;
    let count = at < vector.length && vector[at] === place ? vector[(at += 2) - 1] : 0;
    if (change < effect.length && effect[change].place === place)
      count = exactCount(count - effect[change].count);
    if (guard < atLeast.length && atLeast[guard].place === place)
      count = Math.max(count, atLeast[guard++].count);
    if (count > 0) before.push(place, count);
  }
  return fewerThan.every(({ place, count }) => componentOf(before, place) < count) ? before : undefined;
}

/** As `predecessor`, with a count for every place. */
export function leastPredecessor(transition: CompiledTransition, marking: Marking): Marking | undefined {
  const before = predecessor(transition, toSparse(marking));
  return before && toDense(before, marking.length);
}

export class PredecessorBasis {
  readonly index = new VectorIndex<BasisElement>();
  private readonly net: CompiledNet;
  /** By place: the transitions that raise it. Any other gives a predecessor that covers the element itself. */
  private readonly raisers: number[][];

  constructor(net: CompiledNet, isDead: (transition: number) => boolean = () => false) {
    this.net = net;
    this.raisers = net.places.map(() => []);
    net.transitions.forEach(({ effect }, transition) => {
      if (isDead(transition)) return;
      for (const { place, count } of effect) if (count > 0) this.raisers[place].push(transition);
    });
  }

  predecessorsOf(successor: BasisElement): BasisElement[] {
    const transitions = new Set<number>();
    for (let at = 0; at < successor.vector.length; at += 2)
      for (const transition of this.raisers[successor.vector[at]]) transitions.add(transition);
    const found: BasisElement[] = [];
    for (const transition of transitions) {
      const vector = predecessor(this.net.transitions[transition], successor.vector);
      if (vector && !isBelow(successor.vector, vector))
        found.push({ vector, step: { transition, successor }, depth: successor.depth + 1 });
    }
    return found;
  }

  /** Gives the elements that it replaces, or undefined if the set held it already. */
  add(element: BasisElement): BasisElement[] | undefined {
    if (this.index.findBelow(element.vector)) return undefined;
    const replaced = this.index.allAbove(element.vector);
    for (const larger of replaced) this.index.delete(larger);
    this.index.insert(element);
    return replaced;
  }
}

/** The transitions that lead from the element to the target. */
export function runFrom(element: BasisElement): Run {
  const run: number[] = [];
  for (let { step } = element; step; step = step.successor.step) run.push(step.transition);
  return foldRun(run);
}
