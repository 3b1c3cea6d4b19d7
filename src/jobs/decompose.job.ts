import type { Work } from '../math/work.ts';
import type { Decomposition, DecompositionStep } from '../methods/nested/decomposition.ts';
import { classify } from '../methods/nested/nets/classify.ts';
import { decideReach } from '../methods/nested/reach.ts';
import type { Net } from '../net/net.ts';
import { prepareNet } from '../question/parameters.ts';
import { parseQuestion } from '../question/parse.ts';
import { gaveUp } from '../strategy/strategy.ts';
import { NoAnswer, type JobContext } from './job.ts';

interface Input {
  readonly net: Net;
  readonly question: string;
}

/** Runs Reinhardt's procedure on a question, and streams its first steps as they are taken. */
export default function* decompose(
  input: Input,
  context: JobContext<DecompositionStep>,
): Work<{ readonly isEmpty: boolean; readonly total: number }> {
  const net = prepareNet(input.net);
  const { goal } = parseQuestion(net, input.question);
  if (goal.kind !== 'reach')
    throw new NoAnswer('the procedure decides only whether some marking is reachable');
  const onStep = (step: DecompositionStep): void => context.emit(step);
  const outcome = yield* decideReach(net, yield* classify(net), goal.target, { onStep });
  if (gaveUp(outcome)) throw new NoAnswer(outcome.gaveUp);
  return {
    isEmpty: outcome.kind === 'unreachable',
    total: (outcome.details?.decomposition as Decomposition).total,
  };
}

declare module './job.ts' {
  interface Jobs {
    decompose: typeof decompose;
  }
}
