/** One verdict often settles another, which the methods may not have reached by themselves. */
import type { Answer } from '../../../src/internal/model.ts';
import { verdictOf } from '../../ui/VerdictIcon.tsx';

/** The first property implies the second. As in the list, `deadlock` stands for being free of deadlocks. */
const IMPLICATIONS = [
  ['safe', 'bounded'],
  ['live', 'quasi-live'],
  ['live', 'deadlock'],
];

/** The answer that settles the question too, with the same verdict: a stronger yes, or a weaker no. */
export function implyingAnswer(
  question: string,
  answers: ReadonlyMap<string, Answer>,
  hasTransitions: boolean,
): Answer | undefined {
  const having = (other: string, verdict: 'yes' | 'no'): Answer[] => {
    const answer = answers.get(other);
    return answer && verdictOf(answer.result) === verdict ? [answer] : [];
  };
  // A net with no transition is live, and yet stuck.
  const rules = IMPLICATIONS.filter(([, weaker]) => hasTransitions || weaker !== 'deadlock');
  return rules.flatMap(([stronger, weaker]) =>
    question === weaker ? having(stronger, 'yes') : question === stronger ? having(weaker, 'no') : [],
  )[0];
}
