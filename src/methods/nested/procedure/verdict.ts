/** What the procedure says of a relation, and how its conditions call it in turn. */
import type { Work } from '../../../math/work.ts';
import type { Call, Direction, Relation } from '../expression/relation.ts';
import type { Member, Normal } from '../expression/system.ts';

export type Failure =
  /** Condition 2. */
  | { readonly rule: 'unsolvable' }
  | { readonly rule: 'fixed' }
  | { readonly rule: 'values'; readonly least: bigint; readonly greatest: bigint }
  /** Condition 3. */
  | { readonly rule: 'unused' | 'components'; readonly call: Call }
  | { readonly rule: 'scarce'; readonly call: Call; readonly limited: Call }
  /** Condition 4. */
  | { readonly rule: 'unpumpable'; readonly call: Call; readonly direction: Direction };

export interface Replacement {
  readonly kind: 'replacement';
  readonly failure: Failure;
  readonly union: readonly Relation[];
}

export const UNSOLVABLE: Replacement = { kind: 'replacement', failure: { rule: 'unsolvable' }, union: [] };

export type Verdict = Member | Replacement;

export interface Search {
  /** Ports that must come out as constants or unbounded. */
  readonly watched?: readonly number[];
  /** Takes a relation as not empty only by conditions 1 to 4, never because its constant happens to fire. */
  readonly normalOnly?: boolean;
  /** Whether a relation can add nothing to what was taken. */
  isKnown?(relation: Relation): boolean;
  /** True ends the search. */
  take?(member: Member): boolean | void;
  observe?(relation: Relation, verdict: Verdict): Work<void>;
}

/** The procedure of `reacheq.ts`. Conditions 1 and 4 are handed it, to run it on the edges of a subnet. */
export interface Recursion {
  decompose(union: readonly Relation[], search: Search): Work<void>;
  normalForm(union: readonly Relation[]): Work<Normal[]>;
  findMember(union: readonly Relation[]): Work<Member | undefined>;
}
