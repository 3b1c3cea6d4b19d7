import { explainGrowth } from '../evidence/words/explain.ts';
import type { Work } from '../math/work.ts';
import { InputError } from '../net/input-error.ts';
import { exactCount } from '../net/limits.ts';
import type { Net } from '../net/net.ts';
import { prepareNet } from '../question/parameters.ts';
import { outOfMemory } from '../search/find-marking.ts';
import { StateSpace } from '../search/state-space.ts';
import { NoAnswer, type JobContext } from './job.ts';

export type StateCounts =
  | {
      readonly states: number;
      /** Pairs of a marking and a transition that it enables. */
      readonly edges: number;
      readonly deadlocks: number;
      readonly maxInPlace: number;
      readonly maxInMarking: number;
    }
  | { readonly states: 'infinite'; readonly explanation: string };

export default function* states(input: { net: Net }, { memory }: JobContext): Work<StateCounts> {
  const net = prepareNet(input.net);
  const [parameter] = net.parameters;
  if (parameter) {
    throw new InputError(
      `counting markings needs a number for the parameter ${parameter.name}, as in --initial ${net.places[parameter.places[0]].id}=3`,
    );
  }
  const space = new StateSpace(net, memory);
  if ((yield* space.finish()) === 'out-of-memory') throw new NoAnswer(outOfMemory(space));
  // The explanation replays the pump through the checker.
  if (space.pump)
    return {
      states: 'infinite',
      explanation: explainGrowth(net, { kind: 'unbounded', pumps: [space.pump] }),
    };
  const { size, edges, deadlocks, records, mostTokens } = space;
  return {
    states: size,
    edges,
    deadlocks,
    maxInPlace: records.reduce((a, b) => Math.max(a, b), 0),
    maxInMarking: exactCount(mostTokens),
  };
}

declare module './job.ts' {
  interface Jobs {
    states: typeof states;
  }
}
