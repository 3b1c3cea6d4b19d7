/** Ways to show that a net is live. The first two are exact, and so also find the marking where it is not. */
import type { Finding } from '../../evidence/finding.ts';
import { endOfRun } from '../../evidence/runs.ts';
import type { Sparse } from '../../math/closed-sets-index.ts';
import { and, atMost, or, type Formula } from '../../math/formula.ts';
import { single, sumOf } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import { isMarkedGraph, isOrdinary } from '../../net/classes.ts';
import { nameOf, type CompiledNet } from '../../net/compile.ts';
import { initialMarking, isMonotone } from '../../net/firing.ts';
import { flowOf } from '../../net/flow.ts';
import { enabledFormula } from '../../net/variables.ts';
import type { GoalOf } from '../../question/question.ts';
import { searchBackward } from '../coverability/backward-search.ts';
import { emptySiphon } from '../../net/empty-siphon.ts';
import { sparseOf } from '../coverability/moves.ts';
import { rangesOf } from '../coverability/starts.ts';
import { reduce } from '../reduce/reduce.ts';
import { rulesKeeping } from '../reduce/rules.ts';
import { gaveUp, strategy, type Outcome, type Strategy, type Task } from '../strategy.ts';
import { invariantFrom, proves, refutes, shortened, withoutParameters } from './asking.ts';
import { searchComponents, whatWasSearched, type Component } from './components.ts';
import { firingGoals } from './not-live.ts';
import { hasAsymmetricChoice, unguardedSiphon } from './siphon-trap.ts';
import { everyStepUndoes } from './undoing.ts';

const MAX_BASIS = 2000;

export function withoutTests(net: CompiledNet): string | undefined {
  return isMonotone(net) ? undefined : 'the net has inhibitor arcs or capacities';
}

const byComponents = strategy({
  method: 'explore',
  goal: 'live',
  title: 'strongly connected components',
  seeks: 'proof',
  share: 16,
  startsAfter: 0,
  opens: true,
  objection: withoutParameters,
  *solve(task) {
    const { net, goal } = task;
    function* missesOne({ marking, run, fires }: Component): Work<Finding | undefined> {
      const dead = goal.transitions.find((transition) => !fires(transition));
      if (dead === undefined) return undefined;
      const afterRun = yield* invariantFrom(task, marking, enabledFormula(net.transitions[dead]));
      const exhaustive = `The run ends in a terminal component that never fires ${nameOf(net.transitions[dead])}.`;
      const proof = afterRun ? { afterRun } : { exhaustive };
      return { holds: false, transitions: [dead], run: yield* shortened(task, run, marking), ...proof };
    }
    const ending = yield* searchComponents(net, task.memory, { terminal: missesOne });
    if (!('markings' in ending)) return ending;
    const which =
      goal.transitions.length === 1 ? nameOf(net.transitions[goal.transitions[0]]) : 'every transition';
    return {
      holds: true,
      exhaustive: `Each terminal component of ${whatWasSearched(ending)} fires ${which}.`,
    };
  },
});

function coversNone(basis: readonly Sparse[]): Formula {
  const missed = (vector: Sparse): Formula[] =>
    vector.flatMap((place, at) => (at % 2 === 0 ? [atMost(single(place), vector[at + 1] - 1)] : []));
  return and(basis.map((vector) => or(missed(vector))));
}

/**
 * Hack's reduction of liveness to reachability. The markings from which a transition can fire again are upward
 * closed, and the backward search gives their basis. It is live if no reachable marking lies outside.
 */
function* staysInBases(task: Task<GoalOf<'live'>>): Work<Outcome> {
  const { net, goal } = task;
  const cases = new Map<string, { transition: number; target: Formula; afterRun: Finding['afterRun'] }>();
  for (const transition of goal.transitions) {
    const targets = [sparseOf(net.transitions[transition].atLeast)];
    const ending = yield* searchBackward<never>(net, targets, task.memory, () => undefined, MAX_BASIS);
    if ('gaveUp' in ending) return ending;
    const key = ending.basis.map(String).sort().join(' ');
    cases.set(`${ending.basis.length} ${key}`, {
      transition,
      target: coversNone(ending.basis),
      afterRun: ending.invariant,
    });
  }
  const distinct = [...cases.values()];
  const outcomes = yield* task.ask(
    distinct.map(({ target }) => ({ kind: 'reach', target })),
    { enough: proves },
  );
  const outside = outcomes.find(proves);
  if (outside) {
    const { transition, afterRun } = distinct[outcomes.indexOf(outside)];
    const exhaustive = afterRun ? undefined : 'The run ends outside the set that the backward search gives.';
    return {
      holds: false,
      transitions: [transition],
      run: outside.run,
      parameters: outside.parameters,
      afterRun,
      exhaustive,
    };
  }
  if (!outcomes.every(refutes))
    return { gaveUp: 'it is open whether a marking outside the basis of a transition is reachable' };
  const exhaustive =
    'The backward search gave the least markings from which each transition can fire again, and every reachable marking covers one.';
  return { holds: true, exhaustive };
}

const byBases = strategy({
  method: 'backward',
  goal: 'live',
  title: 'bases of the transitions',
  seeks: 'proof',
  share: 2,
  startsAfter: 300,
  objection: withoutTests,
  solve: staysInBases,
});

/** More tokens leave a marked trap marked, so the least values of the parameters decide. */
const bySiphons = strategy({
  method: 'state-equation',
  goal: 'live',
  title: 'siphons and traps',
  seeks: 'proof',
  share: 2,
  startsAfter: 5,
  objection: (net) => (isOrdinary(net) ? undefined : 'the net has weights, inhibitor arcs or capacities'),
  *solve(task) {
    const { net, goal } = task;
    const [flow, marking] = [flowOf(net), initialMarking(net, rangesOf(net).least)];
    if (isMarkedGraph(net) && emptySiphon(flow, marking).places.length === 0)
      return { holds: true, exhaustive: 'The net is a marked graph with a token on every circuit.' };
    if (!hasAsymmetricChoice(flow)) return { gaveUp: 'the net does not have free or asymmetric choice' };
    const places = yield* unguardedSiphon(flow, marking);
    if (!places)
      return {
        holds: true,
        exhaustive:
          "The net has free or asymmetric choice and every siphon holds a marked trap: Commoner's theorem applies.",
      };
    const [outcome] = yield* task.ask([
      { kind: 'reach', target: atMost(sumOf(places.map((place) => [place, 1])), 0) },
    ]);
    if (!proves(outcome))
      return { gaveUp: 'a siphon holds no marked trap, but no run was found that empties it' };
    const siphon = emptySiphon(flow, endOfRun(net, outcome));
    const dead = goal.transitions.find((transition) => siphon.dead[transition]);
    if (dead === undefined)
      return { gaveUp: 'a siphon can be emptied, but that kills only other transitions' };
    const { run, parameters } = outcome;
    return {
      holds: false,
      transitions: [dead],
      run,
      parameters,
      afterRun: [{ kind: 'siphon', places: siphon.places }],
    };
  },
});

const byUndoing = strategy({
  method: 'explore',
  goal: 'live',
  title: 'undoing each transition',
  seeks: 'proof',
  share: 1,
  startsAfter: 20,
  objection: (net) => withoutParameters(net) ?? withoutTests(net),
  *solve(task) {
    if (!(yield* everyStepUndoes(task.net)))
      return { gaveUp: 'not every transition can be undone on its own' };
    const outcomes = yield* task.ask(firingGoals(task.net, task.goal.transitions));
    if (!outcomes.every(proves)) return { gaveUp: 'a transition may be dead from the start' };
    return {
      holds: true,
      exhaustive: 'Every firing can be undone, so what can fire from the start can always fire again.',
    };
  },
});

const byReduction = strategy({
  method: undefined,
  goal: 'live',
  title: 'reducing the net',
  seeks: 'proof',
  share: 1,
  startsAfter: 1000,
  objection: (net) => withoutParameters(net) ?? withoutTests(net),
  *solve(task) {
    const { net } = yield* reduce(task.net, rulesKeeping('live'));
    if (
      net.places.length === task.net.places.length &&
      net.transitions.length === task.net.transitions.length
    )
      return { gaveUp: 'no reduction applies' };
    const [outcome] = yield* task.ask([{ kind: 'live', transitions: [...net.transitions.keys()] }], { net });
    if (gaveUp(outcome) || !outcome.holds) return { gaveUp: 'the reduced net is not known to be live' };
    const size = `${net.places.length} of its places`;
    const exhaustive = `Reductions that keep liveness leave a net with ${size}, which is live. ${outcome.exhaustive}`;
    return { holds: true, exhaustive, method: outcome.method };
  },
});

export const liveStrategies: readonly Strategy[] = [byComponents, byBases, bySiphons, byUndoing, byReduction];
