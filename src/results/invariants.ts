import type { ListedItem } from '../jobs/invariants.job.ts';
import type { RunJob } from '../jobs/job.ts';
import type { InvariantKind } from '../methods/linear/item.ts';
import type { Net } from '../net/net.ts';
import { unknown, warned, type NoResult, type Report, type Warned } from './report.ts';

export interface InvariantList extends Warned {
  /** `smt` is given for a fact about every reachable marking. */
  readonly invariants: readonly { readonly text: string; readonly smt?: string }[];
  /** If false, the search stopped early: what is listed holds, but there may be more. */
  readonly complete: boolean;
}

export async function reportInvariants(
  run: RunJob,
  input: { net: Net; kind: InvariantKind; strengthen?: boolean },
): Promise<Report<InvariantList | NoResult>> {
  const streamed: ListedItem[] = [];
  const ending = await run('invariants', input, {
    onParts: (parts) => parts.forEach((part) => streamed.push(part)),
  });
  const { items, complete } = ending.kind === 'done' ? ending.output : { items: streamed, complete: false };
  if (!complete && items.length === 0) {
    const reason = ending.kind === 'done' ? 'the search stopped before it found any' : ending.reason;
    return warned(input.net, unknown(reason));
  }
  return warned(input.net, {
    result: { invariants: items.map(({ text, smt }) => (smt ? { text, smt } : { text })), complete },
    text: () => items.map(({ text }) => text).join('\n') || 'none',
  });
}
