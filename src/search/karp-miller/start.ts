/** The root's marking, for a net whose initial marking has parameters. */
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { initialMarking } from '../../net/firing.ts';
import { topValues, valuesCovering } from '../covering/starts.ts';

/**
 * With ω allowed, the parameters are as large as the where condition lets them be, and ω if it sets no limit.
 * Without, they are as small. Nothing if no allowed values are found.
 */
export function* startOf(net: CompiledNet, withOmega: boolean): Work<Marking | undefined> {
  const values = withOmega ? (yield* topValues(net))?.[0] : yield* valuesCovering(net, []);
  return typeof values === 'object' ? initialMarking(net, values) : undefined;
}
