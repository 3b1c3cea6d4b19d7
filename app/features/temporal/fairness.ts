/** The fairness that a counterexample lacks, and the question that assumes it. */
import {
  runLength,
  spell,
  type CompiledNet,
  type Fairness,
  type Finding,
  type Question,
} from '../../../src/internal/model.ts';
import { fairnessAgainst } from '../../../src/internal/temporal.ts';

/** Transitions times the length of the lasso and of a marking. More would keep the page waiting. */
const MOST_LOOKS = 2_000_000;

/** The transitions to which the loop is unfair. None where the question cannot assume fairness. */
export function neglectedBy(net: CompiledNet, { goal }: Question, { lasso, parameters }: Finding): Fairness {
  const none = { weak: [], strong: [] };
  if (goal.kind !== 'ltl' || !lasso) return none;
  const length = Number(runLength([...lasso.prefix, ...lasso.loop]));
  const looks = net.transitions.length * (length + net.places.length);
  return looks > MOST_LOOKS ? none : fairnessAgainst(net, lasso, parameters);
}

/** With no transition, it covers all. */
export function assumption(net: CompiledNet, strength: keyof Fairness, transition?: number): string {
  return transition === undefined ? strength : `${strength}(${spell(net.transitions, transition)})`;
}

/** The question's text, with this assumption beside those that it has. */
export function assuming({ text, goal }: Question, more: string): string {
  const hasSome = goal.kind === 'ltl' && goal.fairness.weak.length + goal.fairness.strong.length > 0;
  return `${text}${hasSome ? ',' : ' assuming'} ${more}`;
}
