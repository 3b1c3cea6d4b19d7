import type { Work } from '../math/work.ts';
import type { Net } from '../net/net.ts';
import { prepareNet } from '../question/parameters.ts';
import { grow, type Construction, type Grown, type Step } from '../search/karp-miller/grow.ts';
import { startOf } from '../search/karp-miller/start.ts';
import { NoAnswer, type JobContext } from './job.ts';

interface KarpMillerInput extends Construction {
  readonly net: Net;
  /** The most steps to take. */
  readonly limit: number;
  /** The steps are the same every time, so a caller that has this many can ask for the rest. */
  readonly skip?: number;
}

/** Streams the Karp-Miller tree, the coverability graph or the reachability graph, one part for each step. */
export default function* karpMiller(input: KarpMillerInput, context: JobContext<Step>): Work<Grown> {
  const net = prepareNet(input.net);
  const start = yield* startOf(net, input.kind !== 'reachability');
  if (!start) throw new NoAnswer('no values of the parameters were found that meet the where condition');
  let skip = input.skip ?? 0;
  return yield* grow(net, start, input, input.limit, (step) => skip-- > 0 || context.emit(step));
}

declare module './job.ts' {
  interface Jobs {
    'karp-miller': typeof karpMiller;
  }
}
