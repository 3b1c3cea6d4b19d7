/** What a row of the schedule says, and when that makes a strategy due. */
import type { CompiledNet } from '../net/compile.ts';
import { nodeCount } from '../net/flow.ts';
import type { Strategy } from '../strategy/strategy.ts';

/** In nodes. On such a net everything is quick, so what counts is the simplest evidence. */
export const SMALL_NET = 60;

/**
 * The cheap things go first: walks settle half of a contest's questions, and each later stage costs more to set up.
 * These are milliseconds, times the square root of the load over that of a small net.
 */
const STAGES = { sums: 1, reductions: 8, searches: 14, heavy: 50 };

/** So many questions at once weigh like this many more nodes: one walk or one program serves them all. */
const CROWD = { questions: 12, nodes: 600 };
/** Its markings are so few that a search for each question costs nothing, and gives the shortest runs. */
const CLASSROOM = { nodes: 40, tokens: 12 };

export interface Timing {
  /** It starts once the goal is this many milliseconds old, or when the earlier ones have given up. */
  readonly startsAfter: number;
  /** Under a larger load it waits longer, by its stage. */
  readonly stage?: keyof typeof STAGES;
  /** The loads under which it works at all, on a net with no parameters. */
  readonly from?: number;
  readonly upTo?: number;
  /** Its share of the time, against the other strategies. 1 is usual. */
  readonly share: number;
  /** Its share once it has called `expect` with these chances. */
  readonly good?: number;
  readonly poor?: number;
  /** Its chances on a goal are poor once it has spent this many milliseconds there. */
  readonly tires?: number;
  /** Its share, and that of its check, once a verdict waits for its proof. */
  readonly awaited?: number;
  /** It works before all others, for a moment. So a small net gets the same, best evidence every time. */
  readonly opens?: boolean;
  /** That moment on a small net's question, in milliseconds, where cold code needs more than the usual one. */
  readonly opensFor?: number;
  /** It soon gives up, and its proof is the better one: a bare list of markings, or a verdict with no proof, waits for it. */
  readonly explains?: boolean;
  /** It soon ends, and often with the verdict, so those that are due after it wait for it a while. */
  readonly leads?: boolean;
  /** Its work always ends and is of no use half done, so it takes the goals one after another. */
  readonly inTurn?: boolean;
}

export type Scheduled = Strategy & Timing;

/** What the questions of one call add to the load of each goal. A goal's load is that and the nodes of its net. */
export function crowding(net: CompiledNet, questions: number): number {
  const tokens = net.initial.reduce((total, count) => total + count, 0);
  const isClassroom = nodeCount(net) <= CLASSROOM.nodes && tokens <= CLASSROOM.tokens;
  return questions < CROWD.questions || isClassroom || net.parameters.length > 0 ? 0 : CROWD.nodes;
}

/** A crowd weighs less as it thins out, so that the hard questions that are left get to the later stages sooner. */
export function thinned(crowded: number, left: number): number {
  return crowded * Math.min(1, Math.max(0, left - 1) / CROWD.questions);
}

export function worksUnder({ from = 0, upTo = Infinity }: Timing, net: CompiledNet, load: number): boolean {
  return net.parameters.length > 0 || (from <= load && load <= upTo);
}

export function delayOf({ startsAfter, stage }: Timing, load: number): number {
  return startsAfter + (stage ? STAGES[stage] * Math.sqrt(Math.max(0, load - SMALL_NET)) : 0);
}
