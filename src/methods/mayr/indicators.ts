/**
 * Mayr, section 3 and Lemma 4. An indicator place counts the firings of one transition. A marking of the net
 * with indicators is a state: the marking followed by the counter, just as formulas number their variables.
 */
import { exact, zeros, type Vector } from '../../math/semilinear/vector.ts';
import type { CompiledNet } from '../../net/compile.ts';

export function withIndicators(net: CompiledNet): CompiledNet {
  return {
    ...net,
    places: [...net.places, ...net.transitions.map(({ id }) => ({ id }))],
    initial: [...net.initial, ...zeros(net.transitions.length)],
    transitions: net.transitions.map((transition, index) => ({
      ...transition,
      effect: [...transition.effect, { place: net.places.length + index, count: 1 }],
    })),
  };
}

/** The indicator place of a transition, in a net that has them. */
export function indicatorOf(counting: CompiledNet, transition: number): number {
  return counting.places.length - counting.transitions.length + transition;
}

/** Lemma 4: each transition with a finite limit gets a new input place with that many tokens. */
export function withLimits(counting: CompiledNet, limits: Vector): CompiledNet {
  const [places, initial] = [[...counting.places], [...counting.initial]];
  const transitions = counting.transitions.map((transition, index) => {
    if (limits[index] === Infinity) return transition;
    const place = places.push({ id: transition.id }) - 1;
    initial.push(limits[index]);
    return {
      ...transition,
      atLeast: [...transition.atLeast, { place, count: 1 }],
      effect: [...transition.effect, { place, count: -1 }],
    };
  });
  return { ...counting, places, initial, transitions };
}

/** The counter in a state, or in a difference of two. */
export function counterOf(counting: CompiledNet, state: Vector): Vector {
  return state.slice(indicatorOf(counting, 0), counting.places.length);
}

/** What firing these transitions adds to a state. */
export function effectOf(counting: CompiledNet, transitions: readonly number[]): Vector {
  // A partial sum may pass 2^53 although the whole does not.
  const change = counting.places.map(() => 0n);
  for (const index of transitions) {
    for (const { place, count } of counting.transitions[index].effect) change[place] += BigInt(count);
  }
  return change.map(exact);
}
