import { grouped } from '../evidence/words/counting.ts';
import { plural } from '../evidence/words/describe.ts';
import type { RunJob } from '../jobs/job.ts';
import type { CountingMethod, LargeCount, StateCounts as Counted } from '../jobs/states.job.ts';
import type { Net } from '../net/net.ts';
import { reportOf, warned, type NoResult, type Report, type Warned } from './report.ts';

export type StateCounts<Count = number> = Counted<Count> & Warned;

function describe(counts: StateCounts<LargeCount>): string {
  if (counts.states === 'infinite') return `infinitely many markings\n${counts.explanation}`;
  const { states, edges, deadlocks, maxInPlace, maxInMarking } = counts;
  const sizes = `${plural(BigInt(states), 'marking')}, ${plural(BigInt(edges), 'edge')}, ${plural(BigInt(deadlocks), 'deadlock')}`;
  return `${sizes}\nat most ${plural(maxInPlace, 'token')} on a place, and ${grouped(maxInMarking)} in a marking`;
}

export async function reportStates(
  run: RunJob,
  net: Net,
  method?: CountingMethod,
): Promise<Report<StateCounts<LargeCount> | NoResult>> {
  const report = reportOf(await run('states', { net, method }), (result) => ({
    result,
    text: () => describe(result),
  }));
  return warned(net, report);
}
