import type { Formula } from '../math/formula.ts';
import type { Sum } from '../math/sum.ts';

/** What methods work on. Several kinds of question share the goal `reach`. */
export type Goal =
  /** Some reachable marking, for some allowed parameters, satisfies the target. It has no quantifier. */
  | { readonly kind: 'reach'; readonly target: Formula }
  /** Each of these places takes finitely many values. */
  | { readonly kind: 'bounded'; readonly places: readonly number[] }
  /** The largest reachable value of sum + constant. */
  | { readonly kind: 'max'; readonly sum: Sum; readonly constant: bigint }
  /** Every transition can fire at some time. For one transition, the goal is `reach`. */
  | { readonly kind: 'quasi-live' }
  | { readonly kind: 'live'; readonly transitions: readonly number[] }
  | { readonly kind: 'reversible' }
  | { readonly kind: 'sound' }
  | { readonly kind: 'persistent' };

export type GoalOf<Kind extends Goal['kind']> = Extract<Goal, { kind: Kind }>;

export const VERBS = [
  'reach',
  'always',
  'cover',
  'deadlock',
  'bounded',
  'max',
  'safe',
  'persistent',
  'quasi-live',
  'live',
  'reversible',
  'sound',
] as const;

export type Verb = (typeof VERBS)[number];

export interface Question {
  readonly text: string;
  readonly verb: Verb;
  readonly goal: Goal;
  /** The answer is yes when the goal does not hold: `always` and `safe` look for a counterexample. */
  readonly inverted: boolean;
  /** One for each name that is one node's id and another's label. */
  readonly warnings?: readonly string[];
}
