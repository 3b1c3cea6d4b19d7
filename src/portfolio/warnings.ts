/** What a reader must know to take a result rightly, whatever its answer. */
import type { Net } from '../net/net.ts';
import type { Answer } from './answer.ts';

/** Adds what the net has lost of its file, and then the warnings `aboutQuestion`. With none, the field is left out. */
export function withWarnings(answer: Answer, net: Net, aboutQuestion: readonly string[] = []): Answer {
  const warnings = [...new Set([...(net.dropped ?? []), ...aboutQuestion])];
  return warnings.length > 0 ? { ...answer, result: { ...answer.result, warnings } } : answer;
}
