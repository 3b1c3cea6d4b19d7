/** A result beside the answer that the net's file expects of it. */
import type { ExpectedAnswer } from '../net/net.ts';
import type { Result } from '../portfolio/result.ts';
import { meets } from '../question/listed.ts';

export type MarkedResult = Result & {
  readonly expected?: ExpectedAnswer;
  /** Missing where nothing is expected, and for an unknown. */
  readonly met?: boolean;
};

export function withExpected(result: Result, expected: ExpectedAnswer | undefined): MarkedResult {
  if (expected === undefined) return result;
  return result.answer === 'unknown'
    ? { ...result, expected }
    : { ...result, expected, met: meets(result, expected) };
}
