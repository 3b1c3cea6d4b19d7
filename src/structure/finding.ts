/** What the structure of a net says, as plain data by id: the same for the app, the command line and the library. */
import type { Sum } from '../math/sum.ts';
import type { Named } from '../net/compile.ts';

export const TOPICS = ['classes', 'equation', 'vectors', 'siphons', 'components', 'handles'] as const;
export type Topic = (typeof TOPICS)[number];

/** By id, with zeros left out. An entry past 2^53 is given as its digits. */
export type Vector = Readonly<Record<string, number | string>>;

/** A sentence, with the part of the net that it speaks of. */
export interface Reason {
  readonly explanation: string;
  readonly places?: readonly string[];
  readonly transitions?: readonly string[];
  /** The largest trap within the siphon `places`, and whether it starts with a token. */
  readonly trap?: readonly string[];
  readonly marked?: boolean;
  /** On places. With `modulus`, only the remainder of their sum is kept. */
  readonly weights?: Vector;
  readonly modulus?: number | string;
  /** On transitions. */
  readonly firings?: Vector;
  /** Where the firings lead. */
  readonly marking?: Vector;
  readonly parameters?: Vector;
  /** The two ways from a split to a join, both included. */
  readonly paths?: readonly (readonly string[])[];
}

export interface StructuralFinding extends Reason {
  readonly topic: Topic;
  readonly property: string;
  readonly answer: 'yes' | 'no' | 'unknown';
  /** What follows for the net's behaviour, and what its inhibitor arcs, capacities and parameters do to that. */
  readonly note?: string;
  /** The siphons, components or handles. */
  readonly items?: readonly Reason[];
  /** With `items`. If false, there may be more of them. */
  readonly complete?: boolean;
}

export type Verdict = Omit<StructuralFinding, 'topic' | 'property'>;

/** A list stops at this length, since a net may have exponentially many siphons or components. */
export const MOST_ITEMS = 100;

export function idsOf(nodes: readonly Named[], indices: readonly number[]): string[] {
  return indices.map((index) => nodes[index].id);
}

export function exactly(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
}

export function vectorOf(nodes: readonly { readonly id: string }[], sum: Sum): Vector {
  return Object.fromEntries(sum.map(({ variable, factor }) => [nodes[variable].id, exactly(factor)]));
}

/** A witness that fails its check is a fault of ours, and is never shown. */
export function requireChecked(passes: boolean, what: string): void {
  if (!passes) throw new Error(`${what} does not pass its check`);
}
