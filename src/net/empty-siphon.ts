/** The largest siphon that a marking leaves empty. It stays empty, so what takes from it is dead. */
import type { Flow } from './flow.ts';

export interface EmptySiphon {
  readonly places: readonly number[];
  /** By transition. */
  readonly dead: readonly boolean[];
}

/** Spreads "may hold a token" along the arcs; the siphon is what that never reaches. */
export function emptySiphon({ inputs, outputs, consumers }: Flow, marking: ArrayLike<number>): EmptySiphon {
  const waiting = inputs.map((places) => places.length);
  const reached = consumers.map(() => false);
  const queue: number[] = [];
  const reach = (place: number): void => {
    if (!reached[place]) queue.push(place);
    reached[place] = true;
  };
  consumers.forEach((_, place) => marking[place] > 0 && reach(place));
  waiting.forEach((count, transition) => count === 0 && outputs[transition].forEach(reach));
  for (const place of queue)
    for (const transition of consumers[place])
      if (--waiting[transition] === 0) outputs[transition].forEach(reach);
  return {
    places: [...reached.keys()].filter((place) => !reached[place]),
    dead: waiting.map((count) => count > 0),
  };
}
