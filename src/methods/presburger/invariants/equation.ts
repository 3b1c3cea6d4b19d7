/** The state equation over the whole numbers, together with the net's linear invariants, traps and siphons. */
import { factFormula } from '../../../evidence/check/facts.ts';
import type { Work } from '../../../math/work.ts';
import type { GoalOf } from '../../../question/question.ts';
import { satisfy } from '../../../solvers/satisfy.ts';
import { satisfyWithZ3 } from '../../../solvers/z3.ts';
import type { Outcome, Task } from '../../../strategy/strategy.ts';
import { linearFacts } from '../../linear/facts.ts';
import { exclude } from '../../state-equation/exclude.ts';
import { formulaFact, stateEquation } from '../../state-equation/facts.ts';

const STEPS = 600;
const Z3_MILLISECONDS = 5000;
/** z3 is slow on the state equation of a larger net. */
const MOST_NODES_FOR_Z3 = 60;

export function* proveByEquation(task: Task<GoalOf<'reach'>>): Work<Outcome<'reach'>> {
  const { net, goal } = task;
  // On a large net, no other search of this method has much hope of a proof.
  if (task.alone) task.expect('good');
  // Beside the other methods, `state-equation` has tried this already.
  const refined = task.alone
    ? yield* exclude(task, goal.target, { steps: STEPS, refinements: 200 })
    : undefined;
  if (refined && !('gaveUp' in refined)) return { kind: 'unreachable', invariant: refined };

  const equations = stateEquation(net);
  const linear = yield* task.once(linearFacts);
  const helping = linear.map(factFormula);
  const formulas = [net.where, goal.target, ...equations, ...helping];
  yield { activity: 'solving the state equation in whole numbers' };
  const outcome = yield* satisfy(formulas, { steps: STEPS });
  if (outcome.kind === 'none') {
    // Each equation is inductive by itself, the linear invariants only together.
    const used = equations.filter((equation) => outcome.core.has(equation)).map(formulaFact);
    return {
      kind: 'unreachable',
      invariant: helping.some((fact) => outcome.core.has(fact)) ? [...used, ...linear] : used,
    };
  }
  if (outcome.kind === 'model') return { gaveUp: 'the state equation has a solution in the target' };
  if (net.places.length + net.transitions.length <= MOST_NODES_FOR_Z3) {
    yield { activity: 'asking z3 about the state equation' };
    if ((yield* satisfyWithZ3(formulas, Z3_MILLISECONDS)).kind === 'none')
      return { kind: 'unreachable', invariant: [...equations.map(formulaFact), ...linear] };
  }
  return { gaveUp: 'the state equation did not decide' };
}
