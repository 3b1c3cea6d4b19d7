/**
 * Each file of this folder builds the public result of one command, for the command line and the library alike.
 * Nodes go by id, and a field with no value is left out, so a result is the same before and after JSON.
 */
import type { Ending } from '../jobs/job.ts';
import type { Net } from '../net/net.ts';

export interface Warned {
  /** Sentences on why this may not be the net or the question that was meant. Missing where there are none. */
  readonly warnings?: readonly string[];
}

/** A limit was reached first, or the analysis cannot handle this input. */
export interface NoResult extends Warned {
  readonly answer: 'unknown';
  readonly reason: string;
}

export interface Report<Result> {
  readonly result: Result;
  /** The same for people, without the warnings. */
  text(): string;
}

export function unknown(reason: string): Report<NoResult> {
  return { result: { answer: 'unknown', reason }, text: () => `unknown: ${reason}` };
}

/** Adds fields to the result. */
export function extended<Result, More>(report: Report<Result>, more: More): Report<Result & More> {
  return { ...report, result: { ...report.result, ...more } };
}

export function reportOf<Output, Result>(
  ending: Ending<Output>,
  publish: (output: Output) => Report<Result>,
): Report<Result | NoResult> {
  return ending.kind === 'done' ? publish(ending.output) : unknown(ending.reason);
}

/** What the net has lost of its file, and then the other warnings. */
export function warningsOf(net: Net, others: readonly string[] = []): Warned {
  const warnings = [...new Set([...(net.dropped ?? []), ...others])];
  return warnings.length > 0 ? { warnings } : {};
}

export function warned<Result>(
  net: Net,
  report: Report<Result>,
  others?: readonly string[],
): Report<Result & Warned> {
  return extended(report, warningsOf(net, others));
}
