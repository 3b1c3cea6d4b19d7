/** Transitions that the state equation shows to be dead, so that a reduction can leave them out. */
import type { Fact } from '../evidence/check/evidence.ts';
import { extreme } from '../evidence/check/box.ts';
import { guardBox } from '../evidence/check/induction.ts';
import { within, withinSteps } from '../math/running.ts';
import type { Work } from '../math/work.ts';
import { holding, sharedEquation, type SharedEquation } from '../methods/state-equation/shared-equation.ts';
import type { CompiledNet } from '../net/compile.ts';
import { fireAll } from '../search/walk/fire-all.ts';
import type { Shared } from '../strategy/strategy.ts';

export interface DeadTransitions {
  readonly transitions: ReadonlySet<number>;
  /** They hold beside the empty siphon. */
  readonly facts: readonly Fact[];
}

/** Walks clear most suspects. Each that the program clears costs a solve, and each refutation earns more of those. */
const EFFORT = { walkPauses: 400, failures: 10, milliseconds: 500 };

export function* deadTransitions(net: CompiledNet, equation: SharedEquation): Work<DeadTransitions> {
  const suspects = new Set([...net.transitions.keys()].filter((each) => !equation.siphon.dead[each]));
  const [dead, facts] = [new Set<number>(), new Set<Fact>()];
  const clear = (run: readonly number[]): void => run.forEach((transition) => suspects.delete(transition));
  yield* withinSteps(EFFORT.walkPauses, fireAll(net, suspects, clear));
  function* refuting(): Work<void> {
    let failures = 0;
    for (const transition of suspects) {
      yield;
      const { atLeast } = net.transitions[transition];
      const box = guardBox(net.transitions[transition]);
      // One sum often rules out many.
      const reason =
        atLeast
          .flatMap(({ place }) => equation.invariantsAt[place])
          .find(({ sum, bound }) => (extreme(sum, box, 1) ?? bound) > bound) ??
        equation.against(holding(atLeast));
      if (!reason && ++failures > EFFORT.failures + facts.size) return;
      if (reason) dead.add(transition);
      for (const fact of reason?.facts ?? []) facts.add(fact);
    }
  }
  yield* within(EFFORT.milliseconds, refuting());
  return { transitions: dead, facts: [...facts] };
}

export const sharedDeadTransitions: Shared<DeadTransitions> = function* (net, _, once) {
  return yield* deadTransitions(net, yield* once(sharedEquation));
};
