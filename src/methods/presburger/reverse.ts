import type { CompiledTransition, Entry } from '../../net/compile.ts';

/** The transition that undoes this one: it is enabled exactly at the markings that this one can lead to. */
export function reverseOf(transition: CompiledTransition): CompiledTransition {
  const gain = new Map(transition.effect.map(({ place, count }) => [place, count]));
  const after = ({ place, count }: Entry): Entry => ({ place, count: count + (gain.get(place) ?? 0) });
  const needed = new Set(transition.atLeast.map(({ place }) => place));
  return {
    id: transition.id,
    atLeast: [
      ...transition.atLeast.map(after),
      ...transition.effect.filter(({ place }) => !needed.has(place)),
    ]
      .filter(({ count }) => count > 0)
      .sort((a, b) => a.place - b.place),
    fewerThan: transition.fewerThan.map(after),
    effect: transition.effect.map(({ place, count }) => ({ place, count: -count })),
  };
}
