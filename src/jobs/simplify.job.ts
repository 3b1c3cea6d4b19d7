import type { Work } from '../math/work.ts';
import type { Net } from '../net/net.ts';
import type { Answer } from '../portfolio/answer.ts';
import { withSimplestProof } from '../portfolio/simplify/answer.ts';
import { prepareNet } from '../question/parameters.ts';
import { parseQuestion } from '../question/parse.ts';
import { startedFor } from '../question/start.ts';

/** For an answer that `check` gave at once, with its first proof. */
export default function* simplify({ net, answer }: { net: Net; answer: Answer }): Work<Answer> {
  const compiled = prepareNet(net);
  const question = parseQuestion(compiled, answer.result.question);
  return yield* withSimplestProof(startedFor(compiled, question.goal), question, answer);
}

declare module './job.ts' {
  interface Jobs {
    simplify: typeof simplify;
  }
}
