/** What a method hands to the checker. All of it is plain data that can cross to another thread. */
import type { Formula } from '../../math/formula.ts';
import type { Marking } from '../../net/compile.ts';
import type { Run } from '../../net/run.ts';
import type { Goal } from '../../question/question.ts';

export const METHOD_NAMES = [
  'explore',
  'state-equation',
  'backward',
  'clover',
  'linear',
  'presburger',
  'mayr',
  'nested',
  'symbolic',
] as const;

export type MethodName = (typeof METHOD_NAMES)[number];

/** A set of markings as a decision diagram, from the top level down. The root is the first level's only node. */
export interface Diagram {
  readonly kind: 'diagram';
  readonly levels: readonly {
    readonly places: readonly number[];
    /** Tokens by place. Places left out hold none. */
    readonly states: readonly ReadonlyMap<number, number>[];
    /** Each has pairs, by rising state: a state, and a node of the next level or 0 after the last. */
    readonly nodes: readonly (readonly number[])[];
  }[];
}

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
  | { readonly kind: 'basis'; readonly markings: readonly Marking[] }
  /** The marking is in this set. It is an invariant by itself, and too large to be a formula. */
  | Diagram;

export type PlainFact = Exclude<Fact, Diagram>;

/** Facts whose conjunction holds initially and is kept by every transition. One alone need not be. */
export type Invariant = readonly Fact[];

/** Finkel and Leroux, section 5.2. Each pump starts where the one before it ended. */
export interface Pump {
  readonly prefix: Run;
  readonly loop: Run;
}

/** The prefix and then the loop for ever. The loop loses no token. An empty one stands for a deadlock. */
export type Lasso = Pump;

/** A complete search or a theorem that leaves nothing to check: one sentence that says what it was. */
export type Exhaustive = { readonly exhaustive: string };
/** That no reachable marking is of some kind. */
export type Proof = { readonly invariant: Invariant } | Exhaustive;
/** The same for the net started where the run ends. */
export type ProofAfterRun = { readonly afterRun: Invariant } | Exhaustive;
/** Each time the parameters rise by `increase`, every loop can make one more round. */
export type Supply = { readonly increase: readonly number[]; readonly pumps: readonly Pump[] };
export type Growth = { readonly pumps: readonly Pump[] } | { readonly supply: Supply } | Exhaustive;
/** `parameters` are the values that the run starts from, by index. */
export type Witness = { readonly run: Run; readonly parameters?: readonly number[] };
/** A marking of a list that holds all reachable ones. */
export interface Listed {
  readonly marking: Marking;
  /** A transition that leads to an earlier marking of the list. A marking with none is a home. */
  readonly step?: number;
  /** A run from a home that fires each transition that was asked about. */
  readonly tour?: Run;
}
type Listing = { readonly listing: readonly Listed[] };
/** For each transition, each marking of the invariant enables a run that fires it. */
type Continuations = { readonly continuations: readonly Run[]; readonly invariant: Invariant };
/** Each firing from a marking of the invariant starts one of these runs, which end where they start. */
type Cycles = { readonly cycles: readonly Run[]; readonly invariant: Invariant };
/** Each of the `runs` lowers the sum with these weights. Each of the `arrivals` ends at the initial marking. */
export interface Descent {
  readonly weights: readonly number[];
  readonly runs: readonly Run[];
  readonly arrivals: readonly Run[];
}
/** A marking of the invariant enables a run that descends, or is the initial one, or is where an arrival starts. */
type Descending = { readonly descent: Descent; readonly invariant: Invariant };
type Runs = { readonly runs: readonly Witness[] };
/** A path that bears on a formula. Unless it settles the formula alone, `exhaustive` says what did. */
type Illustrated = { readonly run?: Run; readonly lasso?: Lasso } & Partial<Exhaustive>;
type Culprit = { readonly transitions: readonly [number] };

/** Each kind of finding, and the evidence that it must have. */
interface Evidence {
  reachable: Witness;
  unreachable: Proof;
  /** `bounds` go by place. Only the places of the goal count. */
  bounded: { readonly bounds: Marking } & Proof;
  unbounded: Growth;
  maximum: { readonly value: number } & Witness & Proof;
  'no-maximum': Growth;
  /** Between them, the runs fire every transition. */
  'quasi-live': Runs | Exhaustive;
  dead: Culprit & Proof;
  live: Listing | Continuations | (Cycles & Runs) | (Descending & Runs) | Exhaustive;
  'dead-after-run': Culprit & Witness & ProofAfterRun;
  reversible: Listing | Cycles | Descending | Exhaustive;
  'no-return': Witness & ProofAfterRun;
  persistent: Proof;
  /** Where the run ends, the first transition disables the second. */
  conflict: { readonly transitions: readonly [number, number] } & Witness;
  sound: (Listing & Runs) | Exhaustive;
  'no-workflow': unknown;
  'improper-end': Witness;
  'no-end': Witness & ProofAfterRun;
  /** In place of an exhaustive search, these kinds may have a listing, on which the checker evaluates the question. */
  satisfied: Illustrated & Partial<Listing>;
  unsatisfied: Illustrated & Partial<Listing>;
  /** An invariant serves for `G condition`. */
  'every-run': Proof & Partial<Listing>;
  /** A lasso; or, where none was found, a run that breaks the formula however it goes on. */
  counterexample: Illustrated;
  /** Weights by place, whose sum every transition lowers. */
  terminates: { readonly ranking: readonly number[] } | (Exhaustive & Partial<Listing>);
  endless: { readonly lasso: Lasso };
  /** Where the goal names no marking, the run leads to one. */
  home: { readonly run?: Run } & Exhaustive & Partial<Listing>;
  /** Where the goal names a marking, the run leads to where it is out of reach. */
  'no-home': ((Witness & ProofAfterRun) | Exhaustive) & Partial<Listing>;
}

/** By goal: the kind of finding by which it holds, and then those by which it does not. */
export const KINDS = {
  reach: ['reachable', 'unreachable'],
  bounded: ['bounded', 'unbounded'],
  max: ['maximum', 'no-maximum'],
  'quasi-live': ['quasi-live', 'dead'],
  live: ['live', 'dead-after-run'],
  reversible: ['reversible', 'no-return'],
  persistent: ['persistent', 'conflict'],
  sound: ['sound', 'no-workflow', 'unbounded', 'improper-end', 'no-end', 'dead'],
  ctl: ['satisfied', 'unsatisfied'],
  ltl: ['every-run', 'counterexample'],
  terminates: ['terminates', 'endless'],
  home: ['home', 'no-home'],
} as const satisfies Record<Goal['kind'], readonly (keyof Evidence)[]>;

interface Remarks {
  /** The values that the evidence starts from, by index. */
  readonly parameters?: readonly number[];
  /** Set by a strategy that only combines the findings of others: the method that did the work. */
  readonly method?: MethodName;
  /** More for the app to draw, under a key of the method's choice. Not checked. */
  readonly details?: Readonly<Record<string, unknown>>;
}

type Tagged = {
  [Kind in keyof Evidence]: { readonly kind: Kind } & Evidence[Kind] & Remarks;
}[keyof Evidence];
type FieldOf<Union> = Union extends unknown ? keyof Union : never;
/** Whatever shows any run or any invariant may read a field that a kind lacks, and gets `undefined`. */
type Readable<Each> = Each extends unknown
  ? Each & { readonly [Field in Exclude<FieldOf<Tagged>, keyof Each>]?: undefined }
  : never;

/** The verdict on a goal, with its evidence. */
export type Finding<Kind extends keyof Evidence = keyof Evidence> = Readable<Extract<Tagged, { kind: Kind }>>;
export type FindingFor<G extends Goal['kind']> = Finding<(typeof KINDS)[G][number]>;

/** Whether the goal holds. A question for a maximum always has the answer yes. */
export function isPositive({ kind }: Finding): boolean {
  return kind === 'no-maximum' || Object.values(KINDS).some(([positive]) => positive === kind);
}
