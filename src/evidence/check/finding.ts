/** What a method hands to the checker. All of it is plain data that can cross to another thread. */
import type { Formula } from '../../math/formula.ts';
import type { Marking } from '../../net/compile.ts';
import type { Run } from '../../net/run.ts';

export const METHOD_NAMES = [
  'explore',
  'state-equation',
  'backward',
  'clover',
  'linear',
  'presburger',
  'mayr',
  'nested',
] as const;

export type MethodName = (typeof METHOD_NAMES)[number];

/** One conjunct of an invariant. Sets of markings have kinds of their own, which check fast and draw well. */
export type Fact =
  /** Over places, parameters and firing counts, numbered as net/variables.ts says. */
  | { readonly kind: 'formula'; readonly formula: Formula }
  /** Some of these places always holds a token. */
  | { readonly kind: 'trap'; readonly places: readonly number[] }
  /** None of these places ever holds a token. */
  | { readonly kind: 'siphon'; readonly places: readonly number[] }
  /** The marking is one of these. */
  | { readonly kind: 'markings'; readonly markings: readonly Marking[] }
  /** The marking is at most one of these, in which ω is `Infinity`. */
  | { readonly kind: 'clover'; readonly markings: readonly Marking[] }
  /** The marking covers none of these. */
  | { readonly kind: 'basis'; readonly markings: readonly Marking[] };

/** Facts whose conjunction holds initially and is kept by every transition. One alone need not be. */
export type Invariant = readonly Fact[];

/** Finkel and Leroux, section 5.2. Each pump starts where the one before it ended. */
export interface Pump {
  readonly prefix: Run;
  readonly loop: Run;
}

/** The part of classical soundness that fails. */
export type SoundnessFailure =
  'workflow-net' | 'bounded' | 'proper-completion' | 'option-to-complete' | 'no-dead-transition';

/**
 * The verdict on a goal, and its evidence. The checker asks for these fields:
 *
 * | goal       | holds                                         | does not hold                                  |
 * | ---------- | --------------------------------------------- | ---------------------------------------------- |
 * | reach      | run                                           | invariant                                      |
 * | bounded    | invariant, bounds                             | pumps                                          |
 * | max        | value, with run and invariant, or with pumps  | never                                          |
 * | quasi-live | runs                                          | transitions [t], invariant                     |
 * | live       | exhaustive                                    | transitions [t], run, afterRun                 |
 * | reversible | exhaustive                                    | run, afterRun                                  |
 * | persistent | invariant                                     | run, transitions [fired, disabled]             |
 * | sound      | exhaustive                                    | failure, and the evidence of the matching goal |
 *
 * `exhaustive` may stand in for an invariant, `afterRun`, `runs` or pumps. A run is always required.
 */
export interface Finding {
  readonly holds: boolean;
  /** `Infinity` for ω. */
  readonly value?: number;
  readonly run?: Run;
  /** The values that `run` or `pumps` start from, by index. */
  readonly parameters?: readonly number[];
  /** Runs that between them fire every transition. */
  readonly runs?: readonly { readonly run: Run; readonly parameters?: readonly number[] }[];
  readonly pumps?: readonly Pump[];
  readonly invariant?: Invariant;
  /** By place. Only the places of the goal count. */
  readonly bounds?: Marking;
  /** An invariant of `startingAt(net, end of run)`: it shows what can never happen from there. */
  readonly afterRun?: Invariant;
  readonly transitions?: readonly number[];
  readonly failure?: SoundnessFailure;
  /** Where a complete search leaves no compact proof: one sentence that says what was exhausted. */
  readonly exhaustive?: string;
  /** Set by a strategy that only combines the findings of others: the method that did the work. */
  readonly method?: MethodName;
  /** More for the app to draw, under a key of the method's choice. Not checked, and not in a result. */
  readonly details?: Readonly<Record<string, unknown>>;
}
