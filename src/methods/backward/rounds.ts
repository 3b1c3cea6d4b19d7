/** The backward algorithm as section 4.3 of Finkel and Leroux has it, round by round and unpruned, to learn from. */
import { toDense, type Sparse } from '../../math/closed-sets-index.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { initialMarking } from '../../net/firing.ts';
import { replay, type Run } from '../../net/run.ts';
import { valuesCovering } from '../../search/covering/starts.ts';
import { PredecessorBasis, runFrom, type BasisElement } from './predecessors.ts';

export interface RoundElement {
  /** Elements are numbered from 0, in the order in which rounds bring them. */
  readonly id: number;
  readonly marking: Marking;
  /** Firing `transition` from the marking covers the element `successor`. Missing in round 0, the target. */
  readonly step?: { readonly transition: number; readonly successor: number };
}

export interface BackwardRound {
  /** After round n, the basis stands for the markings that cover the target in at most n steps. */
  readonly round: number;
  readonly added: readonly RoundElement[];
  /** The ids of the earlier elements that cover a new one, and so leave the basis. */
  readonly removed: readonly number[];
  /** The ids of the whole basis after the round. */
  readonly basis: readonly number[];
}

export type BackwardEnding =
  /** An initial marking covers the element, and the run leads from there to the target. */
  | {
      readonly kind: 'coverable';
      readonly element: number;
      readonly run: Run;
      readonly parameters: readonly number[];
    }
  /** The last round added nothing. */
  | { readonly kind: 'uncoverable' }
  /** An initial marking covers the element, but an inhibitor arc or a capacity stops its run. */
  | { readonly kind: 'blocked'; readonly element: number }
  /** The limit on elements was reached. */
  | { readonly kind: 'cut-off' };

export function* backwardRounds(
  net: CompiledNet,
  targets: readonly Sparse[],
  maxElements: number,
  emit: (round: BackwardRound) => void,
): Work<BackwardEnding> {
  const basis = new PredecessorBasis(net);
  const ids = new Map<BasisElement, number>();
  const idOf = (element: BasisElement): number => ids.get(element) as number;
  const shown = (element: BasisElement): RoundElement => ({
    id: idOf(element),
    marking: toDense(element.vector, net.places.length),
    ...(element.step && {
      step: { transition: element.step.transition, successor: idOf(element.step.successor) },
    }),
  });

  let added: BasisElement[] = [];
  for (let round = 0; ; round++) {
    const entered: BasisElement[] = [];
    const removed: number[] = [];
    const enter = (element: BasisElement): void => {
      const replaced = basis.add(element);
      if (replaced) entered.push(element);
      for (const larger of replaced ?? []) if (ids.has(larger)) removed.push(idOf(larger));
    };
    if (round === 0) for (const vector of targets) enter({ vector, depth: 0 });
    for (const element of added) {
      basis.predecessorsOf(element).forEach(enter);
      yield { activity: 'searching backward', count: basis.index.size, unit: 'basis elements' };
      if (basis.index.size > maxElements) return { kind: 'cut-off' };
    }
    added = entered.filter((element) => basis.index.has(element));
    if (ids.size + added.length > maxElements) return { kind: 'cut-off' };
    for (const element of added) ids.set(element, ids.size);
    emit({ round, added: added.map(shown), removed, basis: Array.from(basis.index.items(), idOf) });
    if (added.length === 0) return { kind: 'uncoverable' };

    let blocked: BackwardEnding | undefined;
    for (const element of added) {
      const parameters = yield* valuesCovering(net, element.vector);
      if (parameters === 'none') continue;
      if (parameters === 'unknown') return { kind: 'cut-off' };
      const run = runFrom(element);
      if (replay(net, initialMarking(net, parameters), run))
        return { kind: 'coverable', element: idOf(element), run, parameters };
      blocked ??= { kind: 'blocked', element: idOf(element) };
    }
    if (blocked) return blocked;
  }
}
