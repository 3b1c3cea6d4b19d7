/** Rewrites that keep the meaning of a formula in every marking, or in the initial one. */
import { and, FALSE, holds, isFalse, isTrue, not, or, TRUE, type Formula } from '../../math/formula.ts';
import type { Marking } from '../../net/compile.ts';
import { negation, state, type Basic } from '../../question/temporal.ts';

export function constantOf(formula: Basic): boolean | undefined {
  if (formula.kind !== 'state') return undefined;
  return isTrue(formula.formula) ? true : isFalse(formula.formula) ? false : undefined;
}

export function negated(formula: Basic): Basic {
  return formula.kind === 'state' ? state(not(formula.formula)) : negation(formula);
}

/** The conditions among the parts become one, which goes first. */
function junction(kind: 'and' | 'or', given: readonly Basic[]): Basic {
  const all = given.flatMap((part) => (part.kind === kind ? part.parts : [part]));
  const conditions = all.flatMap((part): Formula[] => (part.kind === 'state' ? [part.formula] : []));
  const condition = state((kind === 'and' ? and : or)(conditions));
  const rest = all.filter((part) => part.kind !== 'state');
  const constant = constantOf(condition);
  if (constant === (kind === 'or') || rest.length === 0) return condition;
  const parts = constant === undefined ? [condition, ...rest] : rest;
  return parts.length === 1 ? parts[0] : { kind, parts };
}

/** The `b` of `true U b`, with this kind of until. */
export function awaitedBy(formula: Basic, kind: 'U' | 'EU' | 'AU'): Basic | undefined {
  return formula.kind === kind && constantOf(formula.parts[0]) === true ? formula.parts[1] : undefined;
}

function until(kind: 'U' | 'EU' | 'AU', before: Basic, goal: Basic): Basic {
  const holdsAsSoonAsLater = awaitedBy(goal, kind === 'U' ? 'U' : 'EU') ?? awaitedBy(goal, kind);
  if (constantOf(goal) !== undefined || constantOf(before) === false || holdsAsSoonAsLater) return goal;
  const endsInItsGoal = goal.kind === kind || (kind === 'EU' && goal.kind === 'AU');
  if (constantOf(before) === true && endsInItsGoal && 'parts' in goal)
    return until(kind, before, goal.parts[1]);
  // `G F a` holds everywhere on a run, or nowhere.
  const always = kind === 'U' && goal.kind === 'not' ? awaitedBy(goal.parts[0], 'U') : undefined;
  if (always?.kind === 'not' && awaitedBy(always.parts[0], 'U')) return goal;
  return { kind, parts: [before, goal] };
}

export function simplify(formula: Basic): Basic {
  if (!('parts' in formula)) return formula;
  const { kind } = formula;
  const parts = formula.parts.map(simplify);
  if (kind === 'not') return negated(parts[0]);
  if (kind === 'and' || kind === 'or') return junction(kind, parts);
  if (kind !== 'X' && kind !== 'EX') return until(kind, parts[0], parts[1]);
  const constant = constantOf(parts[0]);
  return constant === false || (constant && kind === 'X') ? parts[0] : { kind, parts };
}

/** For a simplified formula: one that has the same value at the start. */
export function atStart(formula: Basic, initial: Marking): Basic {
  if (formula.kind === 'state') return state(holds(formula.formula, initial) ? TRUE : FALSE);
  if (formula.kind === 'fires' || formula.kind === 'X' || formula.kind === 'EX') return formula;
  const parts = formula.parts.map((part) => atStart(part, initial));
  if (formula.kind === 'not') return negated(parts[0]);
  if (formula.kind === 'and' || formula.kind === 'or') return junction(formula.kind, parts);
  return constantOf(parts[1]) === true || constantOf(parts[0]) === false ? parts[1] : formula;
}
