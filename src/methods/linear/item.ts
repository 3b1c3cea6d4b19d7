/** One line of a list of invariants, and its words. */
import type { Comparison } from '../../math/formula.ts';
import type { Sum } from '../../math/sum.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { spell } from '../../question/names.ts';
import { printFormula } from '../../question/print.ts';

export const INVARIANT_KINDS = ['linear', 'place', 'transition', 'trap', 'siphon'] as const;

export type InvariantKind = (typeof INVARIANT_KINDS)[number];

export type Item =
  | { readonly kind: 'sum'; readonly formula: Comparison }
  /** `settled`: the trap starts with a token, or the siphon with none, and so stays that way. */
  | { readonly kind: 'trap' | 'siphon'; readonly places: readonly number[]; readonly settled: boolean }
  | { readonly kind: 'dead'; readonly transition: number }
  /** By transition: firing counts that together change nothing. */
  | { readonly kind: 'cycle'; readonly counts: Sum };

export function printItem(net: CompiledNet, item: Item): string {
  switch (item.kind) {
    case 'sum':
      return printFormula(net, item.formula);
    case 'trap':
    case 'siphon': {
      const set = `${item.kind} {${item.places.map((place) => spell(net.places, place)).join(', ')}}`;
      return item.settled ? `${set} ${item.kind === 'trap' ? 'always holds a token' : 'stays empty'}` : set;
    }
    case 'dead':
      return `${spell(net.transitions, item.transition)} is dead`;
    case 'cycle':
      return item.counts
        .map(
          ({ variable, factor }) => `${factor === 1n ? '' : `${factor}*`}${spell(net.transitions, variable)}`,
        )
        .join(' + ');
  }
}

/** The places that it speaks of, or that its transitions touch. */
export function placesOf(net: CompiledNet, item: Item): readonly number[] {
  if ('places' in item) return item.places;
  if (item.kind === 'sum')
    return item.formula.sum
      .map(({ variable }) => variable)
      .filter((variable) => variable < net.places.length);
  const transitions = item.kind === 'dead' ? [item.transition] : item.counts.map(({ variable }) => variable);
  const arcs = transitions.flatMap((index) => {
    const { atLeast, fewerThan, effect } = net.transitions[index];
    return [...atLeast, ...fewerThan, ...effect];
  });
  return [...new Set(arcs.map(({ place }) => place))];
}
