/** Weights by which most markings are one short run from a lower sum. */
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Entry } from '../../net/compile.ts';
import { exactCount } from '../../net/limits.ts';
import { flowOf } from '../../net/flow.ts';

function changeOf(effect: readonly Entry[], weights: readonly number[]): number {
  return effect.reduce((total, { place, count }) => total + count * weights[place], 0);
}

/**
 * By place: about how many firings take a token from there to the places that are marked at the start. A transition
 * whose outputs all have their weights gives one to its inputs, just so large that it lowers the sum.
 */
export function* distancesHome(net: CompiledNet): Work<number[]> {
  const weights = net.initial.map((count): number => (count > 0 ? 0 : NaN));
  const { producers } = flowOf(net);
  const waiting = new Set(net.transitions.keys());
  for (const transition of waiting) {
    waiting.delete(transition);
    const { effect } = net.transitions[transition];
    const open = effect.filter(({ place }) => Number.isNaN(weights[place]));
    if (open.length === 0 || open.some(({ count }) => count > 0)) continue;
    const known = changeOf(
      effect.filter((entry) => !open.includes(entry)),
      weights,
    );
    const taken = open.reduce((total, { count }) => total - count, 0);
    for (const { place } of open) {
      weights[place] = exactCount(Math.max(1, Math.ceil((known + 1) / taken)));
      for (const producer of producers[place]) waiting.add(producer);
    }
    yield;
  }
  return weights.map((weight) => (Number.isNaN(weight) ? 1 : weight));
}

/** The transitions that lower the weighted sum. */
export function lowering(net: CompiledNet, weights: readonly number[]): number[] {
  return [...net.transitions.keys()].filter((each) => changeOf(net.transitions[each].effect, weights) < 0);
}
