import { grouped } from '../evidence/words/counting.ts';
import type { Work } from '../math/work.ts';
import type { Marking } from '../net/compile.ts';
import { InputError } from '../net/input-error.ts';
import type { Net } from '../net/net.ts';
import { prepareNet } from '../question/parameters.ts';
import { parseQuestion } from '../question/parse.ts';
import { basic } from '../question/temporal.ts';
import { subformulas } from '../question/subformulas.ts';
import { Labelling } from '../search/temporal/label.ts';
import { Regions } from '../search/temporal/region.ts';
import { NoAnswer, type JobContext } from './job.ts';

export interface Satisfying {
  /** All that are reachable, breadth first. */
  readonly markings: readonly Marking[];
  /** In the order of `subformulas`, with a value for each marking. */
  readonly subformulas: readonly { readonly text: string; readonly holds: readonly boolean[] }[];
}

const MOST_MARKINGS = 5000;

/** Where each subformula of a CTL question holds, on a small net. */
export default function* satisfying(
  input: { net: Net; question: string },
  { memory }: JobContext,
): Work<Satisfying> {
  const net = prepareNet(input.net);
  const { formula, goal } = parseQuestion(net, input.question);
  if (!formula || goal.kind === 'ltl')
    throw new InputError('only a formula of CTL is true or false of a marking');
  if (net.parameters.length > 0) throw new NoAnswer('the initial marking has parameters');
  const regions = new Regions(net, memory);
  let region = yield* regions.beyond();
  while (region.expanded < region.size && region.size <= MOST_MARKINGS)
    region = yield* regions.beyond(region);
  if (region.size > MOST_MARKINGS)
    throw new NoAnswer(`the net has more than ${grouped(MOST_MARKINGS)} reachable markings`);
  const { graph, size } = region;
  const labelling = new Labelling(region);
  const labelled: Satisfying['subformulas'][number][] = [];
  for (const part of subformulas(formula))
    labelled.push({
      text: part.text ?? '',
      holds: Array.from(yield* labelling.surely(basic(part), true), Boolean),
    });
  return {
    markings: Array.from({ length: size }, (_, state) => graph.store.unpack(state)),
    subformulas: labelled,
  };
}

declare module './job.ts' {
  interface Jobs {
    satisfying: typeof satisfying;
  }
}
