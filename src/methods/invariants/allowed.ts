/** Where a proof fails: the markings of the target that the invariants still allow, as in section 5 of the paper. */
import { and, atMost, equal, not, type Formula } from '../../math/formula.ts';
import { single, valueOf } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import { isEnabled } from '../../net/firing.ts';
import { printMarking } from '../../question/print.ts';
import { printValues } from '../parameters/instance.ts';
import { totalOf } from '../parameters/values.ts';
import { padded, type Prover } from './prover.ts';

const MOST_LISTED = 8;

/** A marking followed by its parameters, which are as small as they can be. */
function* smallest(prover: Prover, conditions: readonly Formula[]): Work<bigint[] | undefined> {
  const { net, known } = prover.search;
  let best: bigint[] | undefined;
  for (let low = 0n, limit: bigint | undefined; ;) {
    const capped = limit === undefined ? conditions : [...conditions, atMost(totalOf(net), limit)];
    const outcome = yield* prover.solve(capped, known.invariants);
    if (outcome.kind === 'model') best = padded(outcome.values, known.unit);
    else low = (limit ?? 0n) + 1n;
    if (!best || low >= valueOf(totalOf(net), best)) return best;
    limit = (low + valueOf(totalOf(net), best) - 1n) / 2n;
  }
}

/** A clause for the user. */
export function* stillAllowed(prover: Prover, target: Formula): Work<string> {
  const { net } = prover.search;
  const conditions = [target];
  const found: number[][] = [];
  for (let point; found.length <= MOST_LISTED && (point = yield* smallest(prover, conditions));) {
    found.push(point.map(Number));
    conditions.push(not(and(point.map((value, variable) => equal(single(variable), value)))));
  }
  if (found.length === 0) return 'the linear invariants do not rule it out';

  const dead = found.every((point) => !net.transitions.some((transition) => isEnabled(transition, point)));
  const listed = found.slice(0, dead ? MOST_LISTED : 1).map((point) => {
    const marking = printMarking(net, point.slice(0, net.places.length));
    return net.parameters.length > 0
      ? `${marking} at ${printValues(net, point.slice(net.places.length))}`
      : marking;
  });
  const what = `${dead ? 'dead ' : ''}marking${listed.length > 1 ? 's' : ''}`;
  return `the linear invariants still allow the ${what} ${listed.join(', ')}${found.length > listed.length ? ' and more' : ''}`;
}
