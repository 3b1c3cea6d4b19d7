import type { Formula } from '../math/formula.ts';
import type { SemilinearSet } from '../math/semilinear/set.ts';
import type { Work } from '../math/work.ts';
import { closedForm, type NoClosedForm } from '../methods/mayr/closed-form.ts';
import type { Conflict } from '../methods/mayr/conflict-search.ts';
import type { Net } from '../net/net.ts';
import { prepareNet } from '../question/parameters.ts';
import type { JobContext } from './job.ts';

export interface ReachableSet {
  /** By place index. */
  readonly markings: SemilinearSet;
  /** By transition index. If there is a conflict, only that of one shortest run to each marking. */
  readonly counters: SemilinearSet;
  /** The markings again, as a condition on the places, where that is short. */
  readonly condition?: Formula;
  readonly conflict?: Conflict;
}

/** The reachability set of a persistent or bounded net. For any other, the reason and the conflict. */
export default function* reachset(
  { net }: { readonly net: Net },
  { memory }: JobContext,
): Work<ReachableSet | NoClosedForm> {
  const form = yield* closedForm(prepareNet(net), memory);
  if ('gaveUp' in form) return form;
  const { markings, condition, conflict } = form;
  return { markings, counters: yield* form.counters(), condition, conflict };
}

declare module './job.ts' {
  interface Jobs {
    reachset: typeof reachset;
  }
}
