/**
 * A few reachable markings. They decide nothing, but save work: an inequality that one of them breaks is no
 * invariant, and a transition that was seen to fire has no disabled case.
 */
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { fire, initialMarking, isEnabled } from '../../net/firing.ts';

export interface Sample {
  readonly marking: Marking;
  readonly parameters: readonly number[];
  /** The sample before it, and the transition between them. */
  readonly from?: { readonly sample: Sample; readonly transition: number };
}

export interface Samples {
  readonly samples: readonly Sample[];
  readonly fired: ReadonlySet<number>;
}

/** Searches depth first from each start, the rarest transition first, until it has `limit` markings from it. */
export function* sampleMarkings(
  net: CompiledNet,
  starts: readonly (readonly number[])[],
  limit: number,
): Work<Samples> {
  const samples: Sample[] = [];
  const fired = new Set<number>();
  const uses = net.transitions.map(() => 0);
  for (const parameters of starts) {
    const seen = new Set<string>();
    const stack: Sample[] = [{ marking: initialMarking(net, parameters), parameters }];
    for (let sample; seen.size < limit && (sample = stack.pop());) {
      const { marking, from } = sample;
      if (seen.has(marking.join())) continue;
      seen.add(marking.join());
      samples.push(sample);
      if (from) uses[from.transition]++;
      const enabled = net.transitions.flatMap((transition, index) =>
        isEnabled(transition, marking) ? [index] : [],
      );
      for (const transition of enabled) fired.add(transition);
      for (const transition of enabled.sort((a, b) => uses[b] - uses[a]).slice(-8)) {
        const step = net.transitions[transition];
        if (step.effect.every(({ place, count }) => Number.isSafeInteger(marking[place] + count)))
          stack.push({ marking: fire(step, marking), parameters, from: { sample, transition } });
      }
      yield;
    }
  }
  return { samples, fired };
}

export function runTo(sample: Sample): number[] {
  const run: number[] = [];
  for (let step = sample.from; step; step = step.sample.from) run.push(step.transition);
  return run.reverse();
}
