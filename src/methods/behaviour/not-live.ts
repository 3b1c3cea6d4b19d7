/** Ways to a marking from which a transition never fires again. They work on unbounded nets too. */
import type { Finding } from '../../evidence/finding.ts';
import { within, type Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { startingAt } from '../../net/firing.ts';
import { flowOf, type Flow } from '../../net/flow.ts';
import { replay } from '../../net/run.ts';
import { deadlockFormula, enabledFormula } from '../../net/variables.ts';
import type { Goal, GoalOf } from '../../question/question.ts';
import { emptySiphon } from '../../net/empty-siphon.ts';
import { gaveUp, strategy, type Outcome, type Strategy, type Task } from '../strategy.ts';
import { atMostFor, proves, refutes, shortened, stuckAfter, withoutParameters } from './asking.ts';
import { provablyDead } from './quasi-live.ts';
import { Tours, tourLengths, type Tour } from './tours.ts';

const MAX_STEPS = 20_000_000;
const LONGEST_WALK = 100_000;
const SUSPECTS = 4;

const byDeadlock = strategy({
  method: undefined,
  goal: 'live',
  title: 'looking for a deadlock',
  seeks: 'run',
  share: 1,
  startsAfter: 30,
  objection: (_, { transitions }) => (transitions.length === 0 ? 'there is no transition' : undefined),
  *solve(task) {
    const [outcome] = yield* task.ask([{ kind: 'reach', target: deadlockFormula(task.net) }]);
    if (!proves(outcome))
      return { gaveUp: gaveUp(outcome) ? 'no deadlock was found' : 'there is no deadlock' };
    return { ...stuckAfter(task.net, outcome), transitions: task.goal.transitions.slice(0, 1) };
  },
});

/** The goals that say whether the transitions can fire at all. */
export function firingGoals(net: CompiledNet, transitions: readonly number[]): Goal[] {
  return transitions.length === net.transitions.length
    ? [{ kind: 'quasi-live' }]
    : transitions.map((transition) => ({
        kind: 'reach',
        target: enabledFormula(net.transitions[transition]),
      }));
}

/** From the outcomes of `firingGoals` at the end of a run. */
function deadAfter(outcomes: readonly Outcome[], asked: readonly number[]): Finding | undefined {
  const outcome = outcomes.find(refutes);
  if (!outcome) return undefined;
  const { invariant, exhaustive, method, transitions = [asked[outcomes.indexOf(outcome)]] } = outcome;
  return { holds: false, transitions, afterRun: invariant, exhaustive, method };
}

const byDeadTransition = strategy({
  method: undefined,
  goal: 'live',
  title: 'looking for a dead transition',
  seeks: 'proof',
  share: 1,
  startsAfter: 30,
  objection: withoutParameters,
  *solve(task) {
    const { transitions } = task.goal;
    const dead = deadAfter(
      yield* task.ask(firingGoals(task.net, transitions), { enough: refutes }),
      transitions,
    );
    return dead ? { ...dead, run: [] } : { gaveUp: 'no transition is known to be dead from the start' };
  },
});

/** A siphon stays empty, so the first marking of the walk that kills a transition is found by halving. */
function* emptiedSiphon(task: Task<GoalOf<'live'>>, flow: Flow, walk: Tour): Work<Finding | undefined> {
  const { net, goal } = task;
  const kills = (end: Tour['end']): Finding | undefined => {
    const { places, dead } = emptySiphon(flow, end);
    const transition = goal.transitions.find((each) => dead[each]);
    return transition === undefined
      ? undefined
      : { holds: false, transitions: [transition], afterRun: [{ kind: 'siphon', places }] };
  };
  if (!kills(walk.end)) return undefined;
  let { run, end } = walk;
  for (let low = 0; low < run.length;) {
    const prefix = run.slice(0, (low + run.length) >> 1);
    const marking = replay(net, net.initial, prefix) as number[];
    if (kills(marking)) [run, end] = [prefix, marking];
    else low = prefix.length + 1;
    yield;
  }
  return { ...(kills(end) as Finding), run: yield* shortened(task, run, end) };
}

/** Transitions that further walks from the end of this one do not fire either. */
function* suspectsAfter(net: CompiledNet, asked: readonly number[], { run, end }: Tour): Work<number[]> {
  const prober = new Tours(startingAt(net, end));
  const unfired = (): number[] => asked.filter((transition) => prober.firings[transition] === 0);
  for (let round = 0; round < 9 && unfired().length > 0; round++)
    yield* prober.next(Math.max(run.length, 4 * net.transitions.length));
  return unfired();
}

const byWalks = strategy({
  method: 'explore',
  goal: 'live',
  title: 'walks that kill a transition',
  seeks: 'run',
  share: 6,
  startsAfter: 5,
  objection: withoutParameters,
  *solve(task) {
    const { net, goal } = task;
    const [tours, flow] = [new Tours(net), flowOf(net)];
    const lengths = tourLengths(16 + net.transitions.length, LONGEST_WALK);
    for (let [steps, probeAt, effort] = [0, 0, 50]; steps < MAX_STEPS;) {
      const walk = yield* tours.next(lengths.next().value);
      steps += walk.run.length + net.transitions.length;
      const emptied = yield* emptiedSiphon(task, flow, walk);
      if (emptied) return emptied;
      if (steps < probeAt) continue;
      probeAt = steps + 20 * (walk.run.length + net.transitions.length);
      // One that no walk ever fired may just be hard to reach. One that has stopped firing is the better suspect.
      const suspects = (yield* suspectsAfter(net, goal.transitions, walk)).sort(
        (a, b) => tours.firings[b] - tours.firings[a],
      );
      if (suspects.length === 0) continue;
      const there = startingAt(net, walk.end);
      const byWeights = task.alone ? undefined : yield* within(effort, provablyDead(there, suspects));
      const asked = suspects.slice(0, SUSPECTS);
      const outcomes = byWeights
        ? [byWeights]
        : yield* atMostFor(4 * effort, task.ask(firingGoals(net, asked), { net: there, enough: refutes }));
      const dead = deadAfter(outcomes ?? [], asked);
      if (dead) return { ...dead, run: yield* shortened(task, walk.run, walk.end) };
      if (!outcomes) effort *= 1.5;
    }
    return { gaveUp: 'random walks killed no transition' };
  },
});

export const notLiveStrategies: readonly Strategy[] = [byDeadlock, byDeadTransition, byWalks];
