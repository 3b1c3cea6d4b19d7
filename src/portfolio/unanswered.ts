import type { Answer } from './answer.ts';
import { reasonsOf } from './case.ts';

/** `stopped` says what cut the work short, if anything did: the time limit, a cancel. */
export function unanswered(
  { index, question, seconds }: { index: number; question: string; seconds: number },
  attempts: Answer['attempts'],
  stopped?: { readonly cause: string; readonly reason: string },
): Answer {
  const said = reasonsOf(attempts);
  const lead =
    stopped?.reason ??
    (said ? 'no method could decide it' : 'the method does not answer this kind of question');
  return {
    index,
    result: { question, answer: 'unknown', reason: said ? `${lead} (${said})` : lead, seconds },
    headline: 'Unknown',
    attempts,
    timedOut: stopped?.cause === 'time',
    faults: [],
  };
}
