/** Finds the enabled transitions of a packed marking by looking only next to its marked places. */
import type { CompiledNet } from '../net/compile.ts';
import { isEnabled } from '../net/firing.ts';
import type { MarkingStore } from './store/store.ts';

export class EnabledFinder {
  /** The marking that was loaded last, and the sum of its tokens. */
  readonly marking: Float64Array;
  tokens = 0;
  /** Its enabled transitions are the first of these, as many as `load` gave. */
  readonly enabled: Int32Array;
  /** How many places and transitions all loads have looked at. */
  effort = 0;
  private readonly marked: Int32Array;
  private markedCount = 0;
  /** By place: the transitions that are tried when it is marked. The last list is for those that need no token. */
  private readonly watching: number[][];

  constructor(private readonly net: CompiledNet) {
    const { places, transitions, initial } = net;
    [this.marking, this.marked, this.enabled] = [
      new Float64Array(places.length),
      new Int32Array(places.length + 1),
      new Int32Array(transitions.length),
    ];
    const demand = places.map((_, place) => (initial[place] > 0 ? 0.5 : 0));
    for (const { atLeast } of transitions) for (const { place } of atLeast) demand[place]++;
    this.watching = Array.from({ length: places.length + 1 }, () => []);
    transitions.forEach(({ atLeast }, transition) => {
      const rarest = atLeast.reduce(
        (best, { place }) => (best === places.length || demand[place] < demand[best] ? place : best),
        places.length,
      );
      this.watching[rarest].push(transition);
    });
  }

  load({ heap, layout }: MarkingStore, at: number): number {
    const { marking, marked, enabled, watching } = this;
    for (let index = 0; index < this.markedCount; index++) marking[marked[index]] = 0;
    const count = (this.markedCount = layout.marked(heap, at, marked));
    let tokens = 0;
    for (let index = 0; index < count; index++)
      tokens += marking[marked[index]] = layout.get(heap, at, marked[index]);
    this.tokens = tokens;
    marked[count] = marking.length;

    let found = 0;
    for (let index = 0; index <= count; index++) {
      const transitions = watching[marked[index]];
      this.effort += 1 + transitions.length;
      for (const transition of transitions)
        if (isEnabled(this.net.transitions[transition], marking)) enabled[found++] = transition;
    }
    return found;
  }
}
