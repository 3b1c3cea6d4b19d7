/** The firing rule. It works on ω-markings too, with `Infinity` for ω. */
import { TRUE } from '../math/formula.ts';
import type { CompiledNet, CompiledTransition, Marking } from './compile.ts';
import { exactCount } from './limits.ts';

export function isEnabled(transition: CompiledTransition, marking: ArrayLike<number>): boolean {
  for (const { place, count } of transition.atLeast) if (marking[place] < count) return false;
  for (const { place, count } of transition.fewerThan) if (marking[place] >= count) return false;
  return true;
}

/** For an enabled transition. */
export function fire(transition: CompiledTransition, marking: Marking): number[] {
  const next = marking.slice();
  for (const { place, count } of transition.effect) {
    next[place] += count;
    if (next[place] !== Infinity) exactCount(next[place]);
  }
  return next;
}

/** The initial marking for these values of the parameters, by index. */
export function initialMarking(net: CompiledNet, values: readonly number[] = []): number[] {
  const marking = net.initial.slice();
  net.parameters.forEach(({ places }, index) => {
    for (const place of places) marking[place] = values[index] ?? 0;
  });
  return marking;
}

/** The same net, started at a marking, and so with no parameters. */
export function startingAt(net: CompiledNet, marking: Marking): CompiledNet {
  return { ...net, initial: marking, parameters: [], where: TRUE };
}

/** Whether more tokens never disable anything: no inhibitor arcs and no capacities. */
export function isMonotone(net: CompiledNet): boolean {
  return net.transitions.every(({ fewerThan }) => fewerThan.length === 0);
}
