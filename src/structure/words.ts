/** Phrases that the structural findings share. A long list is cut short: the finding's fields hold all of it. */
import { listOf } from '../evidence/words/describe.ts';
import type { Sum } from '../math/sum.ts';
import { nameOf, type CompiledNet, type Named } from '../net/compile.ts';
import { isMonotone } from '../net/firing.ts';
import { printSum } from '../question/print.ts';

const MOST_NAMED = 12;

function cut(words: readonly string[]): readonly string[] {
  if (words.length <= MOST_NAMED) return words;
  return [...words.slice(0, MOST_NAMED - 2), `${words.length - MOST_NAMED + 2} more`];
}

export function inProse(words: readonly string[]): string {
  const shown = cut(words);
  return shown.length > 2 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : listOf(shown);
}

export function names(nodes: readonly Named[], indices: readonly number[]): string {
  return inProse(indices.map((index) => nameOf(nodes[index])));
}

export function placeSet(net: CompiledNet, places: readonly number[]): string {
  return `{${cut(places.map((place) => nameOf(net.places[place]))).join(', ')}}`;
}

export function weightedPlaces(net: CompiledNet, weights: Sum): string {
  return weights.length <= MOST_NAMED ? printSum(net, weights) : `a weighted sum of ${weights.length} places`;
}

/** `a once and b 3 times` */
export function firingsOf(net: CompiledNet, counts: Sum): string {
  const often = (count: bigint): string =>
    count === 1n ? 'once' : count === 2n ? 'twice' : `${count} times`;
  if (counts.length > 1 && counts.every(({ factor }) => factor === counts[0].factor)) {
    const fired = counts.map(({ variable }) => variable);
    return counts.length === net.transitions.length
      ? `every transition ${often(counts[0].factor)}`
      : `${names(net.transitions, fired)} ${often(counts[0].factor)} each`;
  }
  return inProse(
    counts.map(({ variable, factor }) => `${nameOf(net.transitions[variable])} ${often(factor)}`),
  );
}

/** The sentence, for a net in which inhibitor arcs or capacities can stop a transition. */
export function ifLimited(net: CompiledNet, sentence: string): string | undefined {
  return isMonotone(net) ? undefined : sentence;
}

export function noteOf(...sentences: readonly (string | false | undefined)[]): { note?: string } {
  const note = sentences.filter(Boolean).join(' ');
  return note ? { note } : {};
}

export const LIMITS_LEFT_OUT = 'Inhibitor arcs and capacities are left out of this.';
