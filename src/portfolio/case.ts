/** One goal on one net, and the attempts on it. */
import type { Finding, MethodName } from '../evidence/finding.ts';
import { grouped } from '../evidence/words/counting.ts';
import type { Status, Work } from '../math/work.ts';
import type { CompiledNet } from '../net/compile.ts';
import { nodeCount } from '../net/flow.ts';
import type { Goal } from '../question/question.ts';
import { invariantClaimed } from '../question/temporal.ts';
import type { Answer } from './answer.ts';
import { SMALL_NET, type Scheduled } from './timing.ts';

/** A finding that has passed the checker. */
export interface Settled {
  readonly finding: Finding;
  readonly method: MethodName;
  readonly assurance: 'checked' | 'exhaustive';
  /** The title of the strategy. */
  readonly technique?: string;
}

/** A strategy's account of time, over all goals. The one that has had the least for its share goes next. */
export interface Lane {
  readonly strategy: Scheduled;
  /** Milliseconds, divided by the share. */
  used: number;
}

export interface Attempt {
  readonly open: Case;
  readonly lane: Lane;
  /** It checks a finding, as against searching for one. */
  readonly isCheck: boolean;
  readonly begin: () => Work<void>;
  /** Milliseconds from the opening of its goal until it is due. */
  delay: number;
  work?: Work<void>;
  share: number;
  /** It goes before the others until it has spent this many milliseconds. */
  headStart: number;
  spent: number;
  status?: Status;
  waitingFor?: Promise<unknown>;
  ended: boolean;
  /** Why it ended with no verdict. */
  reason?: string;
  /** The reason is that the strategy does not apply. */
  objected?: boolean;
}

export interface Case {
  readonly net: CompiledNet;
  readonly goal: Goal;
  /** False for a goal that a strategy asked. */
  readonly isQuestion: boolean;
  readonly openedAt: number;
  readonly attempts: Attempt[];
  longestDelayBegun: number;
  /** A verdict that is held back for a moment, while better evidence for it may come. */
  held?: { readonly settled: Settled; readonly until: number };
  closed: boolean;
  readonly onClose: (settled: Settled | undefined) => void;
}

const LIST_WAITS = 150;
const LASSO_WAITS = 1000;
const OPENING_WAITS = 1500;
const DESCENT_WAITS = 4000;
const EXHAUSTIVE_WAITS = { least: 300, leastForQuestion: 900, most: 2000 };
const TINY_NET = 30;
const AWAITED = ['reach', 'bounded', 'max', 'persistent', 'live', 'reversible', 'sound'];

export function isPlainList({ finding }: Settled): boolean {
  return finding.invariant?.some((fact) => 'markings' in fact || fact.kind === 'diagram') ?? false;
}

/** How many milliseconds a verdict waits for better evidence. */
export function patience({ net, goal, isQuestion }: Case, settled: Settled, age: number): number {
  const { kind, lasso, invariant } = settled.finding;
  if (kind === 'counterexample') return lasso ? 0 : LASSO_WAITS;
  const isInvariance = goal.kind === 'ltl' && !invariant && invariantClaimed(goal.formula);
  if (!isInvariance && !AWAITED.includes(goal.kind)) return 0;
  const nodes = nodeCount(net);
  // A theorem is often at hand at once, while the runs that can be checked take a few goals to collect.
  const isSmall =
    kind === 'live' || kind === 'reversible' ? nodes <= SMALL_NET : isQuestion && nodes <= TINY_NET;
  if (settled.assurance === 'exhaustive' && isSmall) return EXHAUSTIVE_WAITS.most;
  const least = isQuestion ? EXHAUSTIVE_WAITS.leastForQuestion : EXHAUSTIVE_WAITS.least;
  if (settled.assurance === 'exhaustive') return Math.min(least + age / 2, EXHAUSTIVE_WAITS.most);
  return isPlainList(settled) ? LIST_WAITS : 0;
}

/** On a slow machine an opening strategy gets longer, so that the evidence does not depend on the machine. */
export function hasWaitedEnough({ held, attempts }: Case, now: number): boolean {
  if (!held || now < held.until) return false;
  const late = now - held.until;
  return !attempts.some(
    ({ ended, lane: { strategy } }) =>
      !ended &&
      strategy.opens &&
      strategy.explains &&
      late < (strategy.awaited ? DESCENT_WAITS : OPENING_WAITS),
  );
}

const STOPPED = 'stopped';

/** An objection is worth telling only where it kept a whole method out. */
export function attemptsOf({ attempts }: Case): Answer['attempts'] {
  const tried = attempts.filter(
    ({ isCheck, reason, work, objected }) => !objected && (reason !== undefined || (!isCheck && work)),
  );
  const applied = new Set([undefined, ...tried.map(({ lane }) => lane.strategy.method)]);
  return [
    ...attempts.filter(({ objected, lane }) => objected && !applied.has(lane.strategy.method)),
    ...tried,
  ].map(({ lane: { strategy }, reason, status }) => {
    const after =
      status?.count === undefined ? '' : ` after ${grouped(status.count)} ${status.unit ?? 'steps'}`;
    return { method: strategy.method, title: strategy.title, outcome: reason ?? `${STOPPED}${after}` };
  });
}

/** What the strategies said as they gave up, and which methods were still at work. */
export function reasonsOf(attempts: Answer['attempts']): string {
  const said = new Map<string, string>();
  const working = new Set<string>();
  for (const { method, title, outcome } of attempts) {
    if (outcome.startsWith(STOPPED)) working.add(method ?? title);
    else if (!said.has(outcome)) said.set(outcome, `${method ?? title}: ${outcome}`);
  }
  return [...said.values(), ...(working.size > 0 ? [`still at work: ${[...working].join(', ')}`] : [])].join(
    '; ',
  );
}
