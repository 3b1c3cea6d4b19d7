/** The one interface between methods and the portfolio. A method is one or more strategies. */
import type { FindingFor, MethodName } from '../evidence/finding.ts';
import type { Work } from '../math/work.ts';
import type { GaveUp, MemoryBudget } from '../math/resources.ts';
import type { CompiledNet } from '../net/compile.ts';
import { isMonotone } from '../net/firing.ts';
import type { Goal, GoalOf } from '../question/question.ts';

export type Outcome<Kind extends Goal['kind'] = Goal['kind']> = FindingFor<Kind> | GaveUp;

export type Once = <T>(compute: Shared<T>) => Work<T>;
/** Work on a net, which may build on other such work. */
export type Shared<T> = (net: CompiledNet, memory: MemoryBudget, once: Once) => Work<T>;

export interface Task<G extends Goal = Goal> {
  readonly net: CompiledNet;
  readonly goal: G;
  readonly memory: MemoryBudget;
  /** Whether the user chose this method alone. If so, it cannot count on the others. */
  readonly alone: boolean;
  /**
   * Work that all goals on this net share, such as the clover. It is done once, by whoever needs it.
   * The function is the key, so declare it at the top level. What it claims of the memory stays claimed.
   */
  readonly once: Once;
  /**
   * Puts smaller goals to the portfolio, on this net or another, and gives their checked outcomes, each with
   * its `method`. They are worked on side by side. Once an outcome is `enough`, the rest are given up.
   */
  ask<Asked extends Goal>(
    goals: readonly Asked[],
    options?: { net?: CompiledNet; enough?: (outcome: Outcome<Asked['kind']>) => boolean },
  ): Work<Outcome<Asked['kind']>[]>;
  /** Tells the schedule what the strategy has learnt about its chances on this goal. That ends a head start. */
  expect(chances: 'good' | 'usual' | 'poor'): void;
}

export interface Strategy<Kind extends Goal['kind'] = Goal['kind']> {
  /** Undefined for a strategy that only asks smaller goals: it runs under every `--method`. */
  readonly method: MethodName | undefined;
  readonly goal: Kind;
  /** Shown while it works: "breadth-first search". */
  readonly title: string;
  /** The app shows the two sides apart, and where there is a second core each side gets one. */
  readonly seeks: 'run' | 'proof';
  /** Why it does not apply, if it does not. Must be quick. */
  objection?(net: CompiledNet, goal: GoalOf<Kind>): string | undefined;
  /** May be dropped at any `yield`: free what it holds in `finally`. */
  solve(task: Task<GoalOf<Kind>>): Work<Outcome<Kind>>;
}

/** Types `solve` by the kind of goal, and gives a strategy that fits in a list with the others. */
export function strategy<Kind extends Goal['kind']>(definition: Strategy<Kind>): Strategy {
  return definition as unknown as Strategy;
}

export function gaveUp(outcome: Outcome): outcome is GaveUp {
  return 'gaveUp' in outcome;
}

export function withoutParameters(net: CompiledNet): string | undefined {
  return net.parameters.length > 0 ? 'the initial marking has parameters' : undefined;
}

export function withoutTests(net: CompiledNet): string | undefined {
  return isMonotone(net) ? undefined : 'the net has inhibitor arcs or capacities';
}
