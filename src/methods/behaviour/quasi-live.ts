/** Can every transition fire? Walks fire most of them, and each one that is left is a question of coverability. */
import type { Finding } from '../../evidence/finding.ts';
import { endOfRun } from '../../evidence/runs.ts';
import { within, type Work } from '../../math/work.ts';
import { nameOf, type CompiledNet } from '../../net/compile.ts';
import { initialMarking, isEnabled, startingAt } from '../../net/firing.ts';
import { foldRun } from '../../net/fold.ts';
import { firingCounts, type Run } from '../../net/run.ts';
import { enabledFormula } from '../../net/variables.ts';
import { sparseOf } from '../coverability/moves.ts';
import { valuesCovering } from '../coverability/starts.ts';
import { inequalityFact, Weights } from '../coverability/weights.ts';
import { gaveUp, strategy, type Outcome, type Strategy } from '../strategy.ts';
import { atMostFor, invariantFrom, proves, refutes, withoutParameters } from './asking.ts';
import { searchComponents, whatWasSearched } from './components.ts';
import { Tours, tourLengths } from './tours.ts';

const MAX_FRUITLESS_STEPS = 20_000_000;
const LONGEST_WALK = 50_000;
const FIRST_WALKS_MILLISECONDS = 100;
const GOALS_AT_ONCE = 24;

/** The runs so far, and the transitions that none of them fires. */
class Coverage {
  readonly runs: { run: Run; parameters: readonly number[] }[] = [];
  readonly unfired: Set<number>;

  constructor(net: CompiledNet) {
    this.unfired = new Set(net.transitions.keys());
  }

  add(run: Run, parameters: readonly number[]): void {
    const fresh = [...firingCounts(run).keys()].filter((transition) => this.unfired.delete(transition));
    if (fresh.length > 0) this.runs.push({ run, parameters });
  }
}

function* sharedCoverage(net: CompiledNet): Work<Coverage> {
  return new Coverage(net);
}

/** Every second walk goes on from a run that fired something new, since rare transitions lie behind each other. */
function* walkToCover(net: CompiledNet, coverage: Coverage): Work<Outcome> {
  const parameters = yield* valuesCovering(net, []);
  if (typeof parameters === 'string') return { gaveUp: 'no initial marking was found' };
  const tours = new Tours(startingAt(net, initialMarking(net, parameters)));
  const lengths = tourLengths(32 + 2 * net.transitions.length, LONGEST_WALK);
  const fruitful: (readonly number[])[] = [];
  for (let fruitless = 0; coverage.unfired.size > 0;) {
    if (fruitless > MAX_FRUITLESS_STEPS) return { gaveUp: 'random walks leave some transitions unfired' };
    const earlier = fruitful[Math.floor(2 * fruitful.length * tours.random())] ?? [];
    const prefix = earlier.slice(0, Math.ceil(earlier.length * Math.sqrt(tours.random())));
    const { run } = yield* tours.next(lengths.next().value, prefix);
    const seen = new Set<number>();
    let useful = 0;
    for (const [at, step] of run.entries()) {
      if (!coverage.unfired.has(step) || seen.has(step)) continue;
      seen.add(step);
      useful = at + 1;
    }
    fruitless = useful > 0 ? 0 : fruitless + run.length + net.transitions.length;
    if (useful === 0) continue;
    const whole = run.slice(0, useful);
    fruitful.push(whole);
    coverage.add(foldRun(whole), parameters);
  }
  return { holds: true, runs: coverage.runs, method: 'explore' };
}

const byWalks = strategy({
  method: 'explore',
  goal: 'quasi-live',
  title: 'walks that fire every transition',
  seeks: 'run',
  share: 8,
  startsAfter: 0,
  opens: true,
  *solve(task) {
    return yield* walkToCover(task.net, yield* task.once(sharedCoverage));
  },
});

/** The search on stubborn sets fires every transition that can fire. */
const byComponents = strategy({
  method: 'explore',
  goal: 'quasi-live',
  title: 'depth-first search',
  seeks: 'proof',
  share: 3,
  startsAfter: 20,
  objection: withoutParameters,
  *solve(task) {
    const { net } = task;
    const coverage = yield* task.once(sharedCoverage);
    const unseen = new Set(net.transitions.keys());
    const ending = yield* searchComponents<Finding>(net, task.memory, {
      firstFiring(transition, run) {
        unseen.delete(transition);
        if (run.length < LONGEST_WALK && coverage.unfired.has(transition))
          coverage.add(foldRun([...run, transition]), []);
        return coverage.unfired.size === 0 ? { holds: true, runs: coverage.runs } : undefined;
      },
    });
    if (!('markings' in ending)) return ending;
    const [dead] = unseen;
    if (dead === undefined)
      return { holds: true, exhaustive: `Every transition fires in ${whatWasSearched(ending)}.` };
    const invariant = yield* invariantFrom(task, net.initial, enabledFormula(net.transitions[dead]));
    const exhaustive = `No marking of ${whatWasSearched(ending)} enables ${nameOf(net.transitions[dead])}.`;
    return { holds: false, transitions: [dead], ...(invariant ? { invariant } : { exhaustive }) };
  },
});

/** One of the transitions that the empty siphon or the state equation shows to be dead, with that invariant. */
export function* provablyDead(net: CompiledNet, suspects: Iterable<number>): Work<Finding | undefined> {
  const weights = new Weights(net);
  try {
    const killed = [...suspects].find((transition) => weights.siphon.dead[transition]);
    if (killed !== undefined)
      return { holds: false, transitions: [killed], invariant: weights.siphonFacts() };
    for (const transition of suspects) {
      const reason = yield* weights.against(sparseOf(net.transitions[transition].atLeast));
      const invariant = reason && [...weights.siphonFacts(), inequalityFact(reason)];
      if (invariant) return { holds: false, transitions: [transition], invariant };
      yield;
    }
    return undefined;
  } finally {
    weights.dispose();
  }
}

const byStateEquation = strategy({
  method: 'state-equation',
  goal: 'quasi-live',
  title: 'siphons and the state equation',
  seeks: 'proof',
  share: 4,
  startsAfter: 5,
  *solve(task) {
    const { unfired } = yield* task.once(sharedCoverage);
    return (
      (yield* provablyDead(task.net, unfired)) ?? { gaveUp: 'the state equation rules out no transition' }
    );
  },
});

/** A few goals at a time, for a time that doubles, so that hard ones do not hide an easy dead one. */
const byAsking = strategy({
  method: undefined,
  goal: 'quasi-live',
  title: 'asking for each transition',
  seeks: 'proof',
  share: 4,
  startsAfter: 150,
  *solve(task) {
    const { net } = task;
    const coverage = yield* task.once(sharedCoverage);
    // Where two threads share the question, the walks of the other are not seen here.
    if (!task.alone) yield* within(FIRST_WALKS_MILLISECONDS, walkToCover(net, coverage));
    const hopeless = new Map<number, string>();
    let method: Finding['method'];
    for (let milliseconds = 1000; coverage.unfired.size > 0; milliseconds *= 2) {
      let open = [...coverage.unfired].filter((transition) => !hopeless.has(transition));
      if (open.length === 0) {
        const [first] = coverage.unfired;
        return {
          gaveUp: `it is open whether ${nameOf(net.transitions[first])} can fire (${hopeless.get(first)})`,
        };
      }
      const limit = open.length > GOALS_AT_ONCE ? milliseconds : Infinity;
      while (open.length > 0) {
        const batch = open.slice(0, GOALS_AT_ONCE);
        const goals = batch.map(
          (each) => ({ kind: 'reach', target: enabledFormula(net.transitions[each]) }) as const,
        );
        const enough = (outcome: Outcome): boolean => {
          if (proves(outcome)) {
            method = outcome.method;
            const end = endOfRun(net, outcome);
            for (const transition of batch)
              if (isEnabled(net.transitions[transition], end))
                coverage.add([...(outcome.run ?? []), transition], outcome.parameters ?? []);
          }
          return refutes(outcome) || batch.every((transition) => !coverage.unfired.has(transition));
        };
        const outcomes = (yield* atMostFor(limit, task.ask(goals, { enough }))) ?? [];
        for (const [at, outcome] of outcomes.entries()) {
          if (refutes(outcome)) return { ...outcome, transitions: [batch[at]] };
          if (gaveUp(outcome)) hopeless.set(batch[at], outcome.gaveUp);
        }
        open = open.slice(GOALS_AT_ONCE).filter((transition) => coverage.unfired.has(transition));
      }
    }
    return { holds: true, runs: coverage.runs, method };
  },
});

export const quasiLiveStrategies: readonly Strategy[] = [byWalks, byComponents, byStateEquation, byAsking];
