/**
 * Reinhardt's expressions in their normal form as nested nets (section 3).
 *
 * A `Relation` is a generalised transition L ∘ K: equations stand for the linear set L, and its calls are the
 * subnets K. A list of relations is a union, two calls that share a marking are a concatenation, and a `Subnet`
 * is the monotone closure of its edges. Unlike the paper's, a subnet has control states.
 */
import type { Affine } from '../../../math/rewrite.ts';
import type { Vector } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import type { Event, Firing } from './firing.ts';
import { subtract } from './forms.ts';

/** An elementary transition. It also fires with any further tokens lying by. */
export interface Elementary {
  readonly kind: 'elementary';
  readonly pre: Vector;
  readonly post: Vector;
  readonly script: readonly Event[];
}

/** The values of `ports` under all natural solutions of the equations at which every call has a run. */
export interface Relation {
  readonly kind: 'relation';
  readonly variables: number;
  readonly equations: readonly Affine[];
  /** Ports, inputs and outputs have no negative factor or constant. */
  readonly ports: readonly Affine[];
  /** In the order of the run. */
  readonly script: readonly Scripted[];
}

/** Writes a label into the run that stands for the values of the forms. It has no bearing on the relation. */
export interface Note {
  readonly kind: 'note';
  readonly forms: readonly Affine[];
  label(values: readonly bigint[]): number;
}

export type Scripted = Event | Call | Note;

/** A union that hands out its relations as it makes them, so that a search can end before all are made. */
export type LazyUnion = (emit: (relation: Relation) => void) => Work<void>;

/** As a step, a relation's ports are the marking before and the marking after, and more tokens never hurt it. */
export type Step = Elementary | Relation;

export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly step: Step;
}

export interface Subnet {
  readonly places: number;
  /** By place, for people. */
  readonly names?: readonly string[];
  readonly states: number;
  readonly edges: readonly Edge[];
}

/** From which end a call is looked at. The "near" end is that one, the "far" end the other. */
export type Direction = 'forward' | 'backward';

/** A step in the covering graph of section 4.4. Labels are markings in which ω is `Infinity`. */
export interface Move {
  readonly edge: Edge;
  /** Where it leads. A new ω says that one firing can put any number of tokens there. */
  readonly state: number;
  readonly label: Vector;
  /** Builds such a firing, as large as is asked. Missing for an elementary step. */
  readonly fire?: (isEnough?: (firing: Firing) => boolean) => Work<Firing>;
}

/** A node of a covering tree. Its label differs from its move's where it was accelerated. */
export interface CoveringNode {
  readonly state: number;
  readonly label: Vector;
  readonly parent?: CoveringNode;
  readonly move?: Move;
  /** The ancestor that the move's label exceeds. */
  readonly exceeds?: CoveringNode;
}

/** The nodes of a covering graph that have the same ω as a root, and are reached from it. */
export interface Level {
  /** The root first. */
  readonly nodes: readonly CoveringNode[];
  /** By node: the moves that stay in the level. */
  readonly links: readonly (readonly { readonly move: Move; readonly target: number }[])[];
  /** By node: its children with a new ω. */
  readonly exits: readonly (readonly CoveringNode[])[];
  /** By node. No link leads to a higher component. */
  readonly components: readonly number[];
}

/**
 * Condition 3 splits the firings of a subnet N in two. A firing is "scarce" if it uses a witness that the equations
 * bound, so a run has only so many. The split is a "ration".
 */
export interface Ration {
  /** N' of section 4.3: N without the scarce firings. */
  readonly rest: Subnet;
  readonly scarce: readonly Edge[];
  /** The bounded witnesses that count firings, and not periods. */
  readonly counts: readonly number[];
}

/**
 * The paper replaces a call by a whole union at once. Here the union is opened one piece at a time, so that equations
 * can prune it. The "stage" of a call says what is left to open: of condition 3 if rationed, of 4 if unfolding.
 */
export type Stage =
  /** Only runs with at most `budget` scarce firings. */
  | { readonly kind: 'rationed'; readonly ration: Ration; readonly budget: bigint }
  /** The near marking agrees with the label, which stands in the covering graph at `node`, or starts a level. */
  | {
      readonly kind: 'unfolding';
      readonly direction: Direction;
      readonly label: Vector;
      readonly at?: { readonly level: Level; readonly node: number };
    };

/** Asks for a run of the subnet from one state and marking to another. */
export interface Call {
  readonly kind: 'call';
  readonly net: Subnet;
  readonly from: number;
  readonly to: number;
  readonly input: readonly Affine[];
  readonly output: readonly Affine[];
  readonly stage?: Stage;
}

export function isNote(item: Scripted): item is Note {
  return typeof item === 'object' && item.kind === 'note';
}

export function isCall(item: Scripted): item is Call {
  return typeof item === 'object' && item.kind === 'call';
}

export function callsOf(relation: Relation): Call[] {
  return relation.script.filter(isCall);
}

/** Puts a pair (first, second) in the order (near, far), or back. */
export function oriented<T>(direction: Direction, first: T, second: T): [T, T] {
  return direction === 'forward' ? [first, second] : [second, first];
}

/** From the root's child down to the node. */
export function pathTo(node: CoveringNode): CoveringNode[] {
  const path: CoveringNode[] = [];
  for (let current = node; current.parent; current = current.parent) path.push(current);
  return path.reverse();
}

/** The two markings among the ports of a step. */
export function halves<T>(ports: readonly T[]): [T[], T[]] {
  return [ports.slice(0, ports.length / 2), ports.slice(ports.length / 2)];
}

/** By place: what a step adds. */
export function effectOf(ports: readonly Affine[]): Affine[] {
  const [before, after] = halves(ports);
  return after.map((form, place) => subtract(form, before[place]));
}

const identities = new WeakMap<object, number>();
let nextIdentity = 0;

/** A number for use in keys. */
export function identity(thing: object): number {
  if (!identities.has(thing)) identities.set(thing, nextIdentity++);
  return identities.get(thing) as number;
}
