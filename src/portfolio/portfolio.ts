/** Puts each goal to the strategies that apply, and has the checker examine what they find. */
import { checkFinding } from '../evidence/check/check.ts';
import { isPositive } from '../evidence/check/evidence.ts';
import type { Finding, MethodName } from '../evidence/finding.ts';
import { Refused } from '../evidence/check/runs.ts';
import { withListing } from '../goals/temporal/listed.ts';
import { waitFor, type Work } from '../math/work.ts';
import type { MemoryBudget } from '../math/resources.ts';
import { isOutOfMemory } from '../math/running.ts';
import type { CompiledNet } from '../net/compile.ts';
import { nodeCount } from '../net/flow.ts';
import { InputError } from '../net/input-error.ts';
import type { Goal } from '../question/question.ts';
import { gaveUp, type Outcome, type Task } from '../strategy/strategy.ts';
import {
  attemptsOf,
  isPlainList,
  patience,
  reasonsOf,
  type Attempt,
  type Case,
  type Lane,
  type Settled,
} from './case.ts';
import { Scheduler } from './scheduler.ts';
import { SharedWork } from './shared-work.ts';
import { delayOf, SMALL_NET, thinned, worksUnder, type Scheduled, type Timing } from './timing.ts';

/** A check goes first, but one that drags on must not starve the search for simpler evidence. */
const CHECK = { headStart: 400, share: 8 };
const OPENING = { headStart: 80, mostGoals: 20, mostLoad: 500 };

function byTurn(a: Attempt, b: Attempt): number {
  return Number(b.isCheck) - Number(a.isCheck) || a.delay - b.delay;
}

export class Portfolio {
  readonly scheduler = new Scheduler((open) => this.close(open));
  /** Internal errors. The other strategies go on, but the user is told. */
  readonly faults: string[] = [];
  private readonly lanes: readonly Lane[];
  private readonly shared: SharedWork;
  private largestLoad = 0;
  private crowd: number;

  /** With a `method`, that one works alone. `crowding` adds to the load of each goal, less as the questions close. */
  constructor(
    strategies: readonly Scheduled[],
    private readonly memory: MemoryBudget,
    private readonly method?: MethodName,
    private readonly crowding = 0,
  ) {
    this.crowd = crowding;
    const chosen = strategies.filter((strategy) => !method || (strategy.method ?? method) === method);
    this.lanes = chosen.map((strategy) => ({ strategy, used: 0 }));
    this.shared = new SharedWork(memory);
  }

  open(net: CompiledNet, goal: Goal, isQuestion: boolean, onClose: Case['onClose']): Case {
    const open: Case = {
      net,
      goal,
      isQuestion,
      onClose,
      openedAt: performance.now(),
      attempts: [],
      longestDelayBegun: 0,
      closed: false,
    };
    const load = this.loadOf(net);
    this.largestLoad = Math.max(this.largestLoad, load);
    for (const lane of this.lanes) {
      if (lane.strategy.goal === goal.kind && worksUnder(lane.strategy, net, load))
        this.attempt(open, lane, false, (attempt) => this.search(open, attempt));
    }
    open.attempts.sort(byTurn);
    this.scheduler.cases.add(open);
    return open;
  }

  /** With the verdict that it holds, if any. */
  close(open: Case, settled = open.held?.settled): void {
    if (open.closed) return;
    open.closed = true;
    this.scheduler.cases.delete(open);
    for (const attempt of open.attempts) this.scheduler.end(attempt);
    if (open.isQuestion && this.crowding > 0) this.thinCrowd();
    open.onClose(settled);
  }

  private thinCrowd(): void {
    const left = [...this.scheduler.cases].filter(({ isQuestion }) => isQuestion);
    const crowd = thinned(this.crowding, left.length);
    if (crowd === this.crowd) return;
    this.crowd = crowd;
    for (const { net, attempts } of left) {
      for (const attempt of attempts) attempt.delay = delayOf(attempt.lane.strategy, this.loadOf(net));
      attempts.sort(byTurn);
    }
  }

  dispose(): void {
    for (const open of this.scheduler.cases) this.close(open);
    this.shared.dispose();
  }

  private loadOf(net: CompiledNet): number {
    return nodeCount(net) + this.crowd;
  }

  /** Beside other goals only on a small net: on a larger one, one walk or one diagram serves them all. */
  private openingOf({ isQuestion }: Case, { opens, opensFor = OPENING.headStart }: Timing): number {
    const others = this.scheduler.cases.size;
    if (!opens || others >= OPENING.mostGoals) return 0;
    if (this.largestLoad <= SMALL_NET) return isQuestion ? opensFor : OPENING.headStart;
    return others === 0 && this.largestLoad <= OPENING.mostLoad ? OPENING.headStart : 0;
  }

  private attempt(open: Case, lane: Lane, isCheck: boolean, work: (attempt: Attempt) => Work<void>): void {
    const opening = this.openingOf(open, lane.strategy);
    const attempt: Attempt = {
      open,
      lane,
      isCheck,
      delay: opening > 0 ? lane.strategy.startsAfter : delayOf(lane.strategy, this.loadOf(open.net)),
      share: isCheck ? (lane.strategy.awaited ?? CHECK.share) : lane.strategy.share,
      headStart: isCheck ? CHECK.headStart : opening,
      spent: 0,
      ended: false,
      begin: () => this.guarded(attempt, work(attempt)),
    };
    if (isCheck) open.attempts.unshift(attempt);
    else open.attempts.push(attempt);
  }

  private *guarded(attempt: Attempt, work: Work<void>): Work<void> {
    try {
      yield* work;
    } catch (error) {
      const { method, title } = attempt.lane.strategy;
      const message = error instanceof Error ? error.message : String(error);
      if (error instanceof InputError) attempt.reason = message;
      else if (isOutOfMemory(error)) attempt.reason = 'it ran out of memory';
      else {
        attempt.reason = `internal error: ${error instanceof Refused ? `the checker refused its evidence, as ${message}` : message}`;
        this.faults.push(`${method ?? 'auto'} (${title}): ${attempt.reason}`);
      }
    }
  }

  private *search(open: Case, attempt: Attempt): Work<void> {
    const { strategy } = attempt.lane;
    attempt.reason = strategy.objection?.(open.net, open.goal);
    attempt.objected = attempt.reason !== undefined;
    if (attempt.objected) return;
    const outcome = yield* strategy.solve(this.taskFor(open, attempt));
    if (gaveUp(outcome)) attempt.reason = outcome.gaveUp;
    else this.attempt(open, attempt.lane, true, (check) => this.examine(open, check, outcome));
  }

  private *examine(open: Case, attempt: Attempt, found: Finding): Work<void> {
    const finding = open.isQuestion ? yield* withListing(this.taskFor(open, attempt), found) : found;
    const assurance = yield* checkFinding(open.net, open.goal, finding);
    if (assurance === 'undecided') {
      attempt.reason = 'it found an invariant, but the checker could not confirm it';
      return;
    }
    const method = this.method ?? attempt.lane.strategy.method ?? finding.method ?? 'explore';
    const settled: Settled = { finding, method, assurance, technique: attempt.lane.strategy.title };
    const before = open.held?.settled;
    if (
      before &&
      (isPositive(before.finding) !== isPositive(finding) || before.finding.value !== finding.value)
    ) {
      this.faults.push(`internal error: ${before.method} and ${method} disagree`);
      open.held = undefined;
      return this.close(
        open,
        [settled, before].find((each) => each.assurance === 'checked'),
      );
    }
    const now = performance.now();
    const wait = patience(open, settled, now - open.openedAt);
    if (wait === 0) this.close(open, settled);
    else if (!before || (isPlainList(settled) && !isPlainList(before)))
      open.held = { settled, until: now + wait };
    for (const each of open.attempts) each.share = each.lane.strategy.awaited ?? each.share;
  }

  private taskFor(open: Case, attempt: Attempt): Task {
    return {
      net: open.net,
      goal: open.goal,
      memory: this.memory,
      alone: this.method !== undefined,
      once: (compute) => this.shared.once(open.net, compute),
      ask: (goals, { net = open.net, enough } = {}) => this.ask(net, goals, enough as never) as never,
      expect: (chances) => {
        const { strategy } = attempt.lane;
        attempt.share = (chances === 'usual' ? undefined : strategy[chances]) ?? strategy.share;
        attempt.headStart = 0;
      },
    };
  }

  private *ask(
    net: CompiledNet,
    goals: readonly Goal[],
    enough?: (outcome: Outcome) => boolean,
  ): Work<Outcome[]> {
    const outcomes: Outcome[] = goals.map(() => ({ gaveUp: 'another answer was enough' }));
    let cases: Case[] = [];
    let left = goals.length;
    const answered = new Promise<void>((resolve) => {
      cases = goals.map((goal, index) =>
        this.open(net, goal, false, (settled) => {
          if (left === 0) return;
          outcomes[index] = settled
            ? { ...settled.finding, method: settled.method }
            : { gaveUp: reasonsOf(attemptsOf(cases[index])) || 'no method applies' };
          left = enough?.(outcomes[index]) ? 0 : left - 1;
          if (left > 0) return;
          this.scheduler.woken = true;
          resolve();
        }),
      );
    });
    try {
      if (left > 0) yield* waitFor(answered);
      return outcomes;
    } finally {
      left = 0;
      for (const open of cases) this.close(open);
    }
  }
}
