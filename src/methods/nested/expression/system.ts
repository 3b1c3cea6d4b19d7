/** A relation with its witnesses and equations, and the two ways in which it can be known not to be empty. */
import type { Affine } from '../../../math/rewrite.ts';
import type { Vector } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import type { Firing, Trace } from './firing.ts';
import type { Call, CoveringNode, Direction, Edge, Relation } from './relation.ts';

/** A linear set c + Γ∗ of effects of a step. */
export interface Piece {
  readonly base: Vector;
  readonly periods: readonly Vector[];
  /** Missing for an elementary step. */
  readonly proof?: {
    /** A firing whose effect is `base`. */
    fireConstant(): Work<Firing>;
    /** A firing of the step with this effect, if one is soon found. */
    fireWithEffect(effect: Vector): Work<Firing | undefined>;
    /** Has the firings deep inside the set. Needed only where there are periods. */
    readonly interior?: Normal;
  };
}

/** One linear piece of an edge. Witness `first` counts its firings, and the next ones the uses of its periods. */
export interface Part extends Edge {
  readonly edge: Edge;
  readonly piece: Piece;
  readonly first: number;
}

export interface Witnesses {
  readonly parts: readonly Part[];
  /** By witness: what one use adds to the marking. */
  readonly effects: readonly Vector[];
  /** By state: its strongly connected component, over the edges that can fire at all. */
  readonly components: readonly number[];
  readonly isConnected: boolean;
}

/** A call whose witnesses are the variables from `offset` on. */
export interface CountedCall {
  readonly call: Call;
  readonly witnesses: Witnesses;
  readonly offset: number;
}

/** The relation's own variables come first. */
export interface System {
  readonly relation: Relation;
  readonly calls: readonly CountedCall[];
  readonly equations: readonly Affine[];
  readonly width: number;
}

/** For each direction, the node of the covering graph that is ω everywhere. */
export type Pumps = Readonly<Record<Direction, CoveringNode>>;

/** A relation that meets conditions 1 to 4. By Corollary 4.4 it is not empty. */
export interface Normal {
  readonly kind: 'normal';
  readonly system: System;
  readonly solution: readonly bigint[];
  readonly ray: readonly bigint[];
  /** By call. */
  readonly pumps: readonly Pumps[];
}

/** A relation whose constant fires: one solution of its equations, with a run for each call. */
export interface Fired {
  readonly kind: 'fired';
  readonly system: Pick<System, 'relation'>;
  readonly values: readonly bigint[];
  readonly traces: readonly Trace[];
}

/** Shows that a relation is not empty. */
export type Member = Normal | Fired;

/** Picks the entries for a part's periods from a list by witness. */
export function periodEntries<T>({ first, piece }: Part, byWitness: readonly T[]): T[] {
  return byWitness.slice(first + 1, first + 1 + piece.periods.length);
}

/** Picks a call's entries from a list by variable. */
export function witnessEntries<T>({ offset, witnesses }: CountedCall, byVariable: readonly T[]): T[] {
  return byVariable.slice(offset, offset + witnesses.effects.length);
}
