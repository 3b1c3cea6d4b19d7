/** The questions that have an expected answer, asked again after each change to what the net does. */
import { useMemo, useState } from 'react';
import {
  distinctQuestions,
  InputError,
  meets,
  type Answer,
  type ListedQuestion,
} from '../../../src/internal/model.ts';
import { currentNet, useCompiled, useDocument } from '../../store/document.ts';
import { useJob, type Job } from '../../worker/useJob.ts';
import { readQuestion } from '../ask/results.ts';

const SECONDS = 10;
const PAUSE_MILLISECONDS = 250;

export interface Goal extends ListedQuestion {
  readonly status: 'met' | 'missed' | 'unknown' | 'checking';
  /** The answer's headline, or why there is none. */
  readonly finding?: string;
}

export function useGoals(): { goals: Goal[]; job: Job<void> } {
  const compiled = useCompiled();
  const expected = useDocument(({ net }) => net.expected);
  const questions = useDocument(({ net }) => net.questions);
  const input = useMemo(() => {
    const readable = distinctQuestions({ expected }).filter(
      ({ text }) => !(readQuestion(compiled, text) instanceof InputError),
    );
    return readable.length > 0
      ? { net: currentNet(), questions: readable.map(({ text }) => text) }
      : undefined;
  }, [compiled, expected]);
  const [got, setGot] = useState<{ input: unknown; answers: readonly Answer[] }>();
  const job = useJob('check', input, {
    timeout: SECONDS,
    delay: PAUSE_MILLISECONDS,
    onParts: (parts) =>
      setGot((before) => ({
        input,
        answers: [...(before && before.input === input ? before.answers : []), ...parts],
      })),
  });

  const goals = distinctQuestions({ questions, expected }).flatMap((listed): Goal[] => {
    if (listed.expected === undefined) return [];
    const question = readQuestion(compiled, listed.text);
    if (question instanceof InputError) return [{ ...listed, status: 'unknown', finding: question.problem }];
    const asked = input?.questions.indexOf(listed.text);
    // What was found for an earlier net never counts for this one.
    const answer = got?.input === input ? got?.answers.findLast(({ index }) => index === asked) : undefined;
    if (answer && answer.result.answer !== 'unknown')
      return [
        {
          ...listed,
          status: meets(answer.result, listed.expected) ? 'met' : 'missed',
          finding: answer.headline,
        },
      ];
    if (job.status === 'running') return [{ ...listed, status: 'checking' }];
    const finding = answer?.result.answer === 'unknown' ? answer.result.reason : job.reason;
    return [{ ...listed, status: 'unknown', finding }];
  });
  return { goals, job };
}

export function tallyOf(goals: readonly Goal[]): string {
  if (goals.some(({ status }) => status === 'checking')) return 'checking';
  return `${goals.filter(({ status }) => status === 'met').length} of ${goals.length} met`;
}
