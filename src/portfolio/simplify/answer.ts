import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import type { Question } from '../../question/question.ts';
import type { Answer } from '../answer.ts';
import { publish } from '../publish.ts';
import { simplified } from './simplify.ts';

/** Whatever goes wrong here, the verdict and its first proof stand. */
export function* withSimplestProof(net: CompiledNet, question: Question, answer: Answer): Work<Answer> {
  const { result } = answer;
  const final = { ...answer, mayGetSimpler: false };
  if (!answer.finding || result.answer === 'unknown') return final;
  try {
    const finding = yield* simplified(net, question.goal, answer.finding);
    if (!finding) return final;
    const retold = publish(net, question, { ...result, finding }, result.seconds);
    return { ...final, finding, result: { ...result, ...retold } };
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    return { ...final, faults: [...answer.faults, `simplifying the proof: internal error: ${message}`] };
  }
}
