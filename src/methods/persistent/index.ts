/** Method `mayr`, and the question `persistent`. */
import { plural } from '../../evidence/describe.ts';
import type { Finding } from '../../evidence/finding.ts';
import { disjuncts, isFalse } from '../../math/formula.ts';
import { isFiniteSet } from '../../math/semilinear/set.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { conflictFormula } from '../../net/conflicts.ts';
import { initialMarking } from '../../net/firing.ts';
import { gaveUp, strategy, type Strategy } from '../strategy.ts';
import { describeConflict } from './describe.ts';
import { conflictAfter, exactSet, runInto, type ExactSet } from './exact-set.ts';

function objection(net: CompiledNet): string | undefined {
  return net.parameters.length > 0 ? 'the initial marking has parameters' : undefined;
}

/** Past these sizes the set is no compact proof. */
const MOST_MARKINGS = 1000;
const MOST_CASES = 300;

function evidenceOf({ invariant, markings }: ExactSet): Pick<Finding, 'invariant' | 'exhaustive'> {
  const finite = isFiniteSet(markings);
  const cases = Math.max(
    ...invariant.map((fact) => ('formula' in fact ? disjuncts(fact.formula).length : 0)),
  );
  if (finite ? markings.length <= MOST_MARKINGS : cases <= MOST_CASES) return { invariant };
  return {
    exhaustive: `The whole reachability set was computed and searched: ${plural(markings.length, finite ? 'marking' : 'linear set')}.`,
  };
}

const reachBySet = strategy({
  method: 'mayr',
  goal: 'reach',
  title: "Mayr's reachability set",
  seeks: 'proof',
  share: 1,
  startsAfter: 100,
  objection,
  *solve(task) {
    const { net, goal } = task;
    if (isFalse(goal.target)) return { holds: false, invariant: [] };
    const set = yield* task.once(exactSet);
    if ('gaveUp' in set) return set;
    if ('run' in set) return { gaveUp: `the net is not persistent: ${describeConflict(net, set)}` };
    const found = yield* runInto(set, goal.target);
    if ('gaveUp' in found) return found;
    return found.run ? { holds: true, run: found.run } : { holds: false, ...evidenceOf(set) };
  },
});

const persistentBySet = strategy({
  method: 'mayr',
  goal: 'persistent',
  title: "Mayr's reachability set",
  seeks: 'proof',
  share: 1,
  startsAfter: 30,
  objection,
  *solve(task) {
    const set = yield* task.once(exactSet);
    if ('gaveUp' in set) return set;
    return 'run' in set ? { holds: false, ...set } : { holds: true, ...evidenceOf(set) };
  },
});

/** Any method that answers `reach` can look for a marking with a conflict. */
const persistentByReach = strategy({
  method: undefined,
  goal: 'persistent',
  title: 'looking for a conflict',
  seeks: 'run',
  share: 1,
  startsAfter: 0,
  *solve(task) {
    const { net } = task;
    const [outcome] = yield* task.ask([{ kind: 'reach', target: yield* conflictFormula(net) }]);
    if (gaveUp(outcome)) return outcome;
    if (!outcome.holds) return { ...outcome, holds: true };
    const conflict = conflictAfter(net, initialMarking(net, outcome.parameters), outcome.run ?? []);
    return { ...outcome, ...conflict, holds: false };
  },
});

export const strategies: readonly Strategy[] = [reachBySet, persistentBySet, persistentByReach];
