/** Home markings, and `AG EF`: what can be reached from every reachable marking. They work on unbounded nets too. */
import { endOfRun } from '../../evidence/check/runs.ts';
import type { Work } from '../../math/work.ts';
import type { Marking } from '../../net/compile.ts';
import { isEnabled } from '../../net/firing.ts';
import { foldRun } from '../../net/fold.ts';
import type { Run } from '../../net/run.ts';
import { deadlockFormula, enabledFormula, exactlyFormula } from '../../net/variables.ts';
import { printFormula } from '../../question/print.ts';
import type { GoalOf } from '../../question/question.ts';
import { state, type Temporal } from '../../question/temporal.ts';
import { tourLengths, Tours } from '../../search/walk/tours.ts';
import { afterRun, askFrom, atMostFor, proofFrom, proofIn, proves, refutes } from '../../strategy/asking.ts';
import {
  gaveUp,
  strategy,
  withoutParameters,
  type Outcome,
  type Strategy,
  type Task,
} from '../../strategy/strategy.ts';
import { alwaysPossible, ctlFinding, untilReplaced } from '../../strategy/temporal.ts';

type Home = Task<GoalOf<'home'>>;

const CANDIDATES = 12;
const WALKS = 12;
const LARGEST_NET = 2000;
const ALWAYS_BACK = 'It can be reached from every reachable marking.';

function* byCtl(task: Home, marking: Marking): Work<Outcome<'home'>> {
  const target = exactlyFormula(marking);
  const formula: Temporal = { kind: 'AG', parts: [{ kind: 'EF', parts: [state(target)] }] };
  const [outcome] = yield* task.ask([{ kind: 'ctl', formula }]);
  if (gaveUp(outcome)) return outcome;
  const { run, method, exhaustive = 'From some reachable marking it is out of reach.' } = outcome;
  if (proves(outcome)) return { kind: 'home', exhaustive: ALWAYS_BACK, method };
  if (run) {
    const proof = yield* proofFrom(task, endOfRun(task.net, { run }), target, exhaustive);
    return { kind: 'no-home', run, ...afterRun(proof), method };
  }
  const [direct] = (yield* atMostFor(1000, task.ask([{ kind: 'reach', target }]))) ?? [];
  if (refutes(direct)) return { kind: 'no-home', run: [], ...afterRun(proofIn(direct)), method };
  return { kind: 'no-home', exhaustive: 'From some reachable marking it is out of reach.', method };
}

/** Whatever follows a home marking is one too, and a deadlock is the only one if there is any. */
function* fromCandidate(task: Home, first: Run): Work<Outcome<'home'>> {
  const { net } = task;
  for (let [run, tried]: [Run | undefined, number] = [first, 0]; run && tried < CANDIDATES; tried++) {
    const marking: Marking = endOfRun(net, { run });
    const [outcome] = yield* task.ask([{ kind: 'home', marking }]);
    if (gaveUp(outcome)) return outcome;
    const { method } = outcome;
    if (proves(outcome)) return { kind: 'home', run, exhaustive: ALWAYS_BACK, method };
    if (!net.transitions.some((transition) => isEnabled(transition, marking))) {
      const exhaustive =
        'A reachable deadlock would have to be the home marking, but some run misses it for good.';
      return { kind: 'no-home', exhaustive, method };
    }
    run = outcome.run;
  }
  return { gaveUp: 'none of the markings that were tried is a home marking' };
}

function forHome(title: string, solve: (task: Home) => Work<Outcome<'home'>>): Strategy {
  return strategy({
    method: undefined,
    goal: 'home',
    title,
    seeks: 'proof',
    objection: withoutParameters,
    solve,
  });
}

export const homeByAsking = forHome('ways back to a marking', (task) =>
  task.goal.marking ? byCtl(task, task.goal.marking) : fromCandidate(task, []),
);

export const homeByDeadlock = forHome('a deadlock as the home marking', function* (task) {
  const [outcome] = task.goal.marking
    ? []
    : yield* task.ask([{ kind: 'reach', target: deadlockFormula(task.net) }]);
  return proves(outcome) ? yield* fromCandidate(task, outcome.run) : { gaveUp: 'no deadlock settles it' };
});

/** `AG EF enabled(t)` is `live t`, and `AG EF` of the initial marking is `reversible`. */
export const ctlByLiveness = untilReplaced<'ctl'>({
  method: undefined,
  goal: 'ctl',
  title: 'the formula as liveness',
  seeks: 'proof',
  objection: (net) =>
    withoutParameters(net) ?? (net.transitions.length > LARGEST_NET ? 'the net is too large' : undefined),
  *solve(task) {
    const { net } = task;
    const claim = alwaysPossible(task);
    const text = claim && printFormula(net, claim.target);
    const transition = claim
      ? net.transitions.findIndex((each) => printFormula(net, enabledFormula(each)) === text)
      : -1;
    if (!claim || (transition < 0 && text !== printFormula(net, exactlyFormula(net.initial))))
      return { gaveUp: 'the formula is neither liveness nor reversibility' };
    const [outcome] = yield* task.ask([
      transition < 0 ? { kind: 'reversible' } : { kind: 'live', transitions: [transition] },
    ]);
    if (gaveUp(outcome)) return outcome;
    const subject = transition < 0 ? 'net is' : 'transition is';
    const why = `The ${subject}${proves(outcome) ? '' : ' not'} ${transition < 0 ? 'reversible' : 'live'}.`;
    const finding = yield* ctlFinding(task, proves(outcome) === claim.value, { run: outcome.run }, why);
    return { ...finding, method: outcome.method };
  },
});

export const ctlByLosing = untilReplaced<'ctl'>({
  method: undefined,
  goal: 'ctl',
  title: 'walks with no way back',
  seeks: 'run',
  objection: withoutParameters,
  *solve(task) {
    const claim = alwaysPossible(task);
    if (!claim) return { gaveUp: 'the formula is not of the form AG EF' };
    const [tours, lengths] = [new Tours(task.net), tourLengths(2 + task.net.transitions.length, Infinity)];
    for (let walks = 0; walks < WALKS; walks++) {
      const { run, end } =
        walks === 0 ? { run: [], end: task.net.initial } : yield* tours.next(lengths.next().value);
      const outcome = yield* atMostFor(400, askFrom(task, end, claim.target));
      if (!refutes(outcome)) continue;
      const why = 'From there, the inner condition is out of reach.';
      return {
        ...(yield* ctlFinding(task, !claim.value, { run: foldRun(run) }, why)),
        method: outcome.method,
      };
    }
    return { gaveUp: 'no random walk ended where the condition is provably out of reach' };
  },
});
