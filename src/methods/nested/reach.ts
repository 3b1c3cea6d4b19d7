/** Reachability in a net with ordered inhibitor arcs (Corollary 5.2). */
import { plural } from '../../evidence/describe.ts';
import type { Formula } from '../../math/formula.ts';
import { exact } from '../../math/semilinear/vector.ts';
import type { Work } from '../../math/work.ts';
import { nameOf, type CompiledNet } from '../../net/compile.ts';
import type { Outcome } from '../strategy.ts';
import { Recorder } from './decomposition.ts';
import type { Classification } from './nets/classify.ts';
import { whyUnordered } from './nets/order.ts';
import { translateNet } from './nets/translate.ts';
import { limitBehind } from './procedure/limits.ts';
import { findMember } from './procedure/reacheq.ts';
import { fireMember } from './runs/members.ts';
import { runOf } from './runs/tidy.ts';

/** `normalOnly` is as in `Search`. */
export function* decideReach(
  net: CompiledNet,
  { bounds, order }: Classification,
  target: Formula,
  normalOnly = false,
): Work<Outcome> {
  if (order.kind === 'unordered') return { gaveUp: whyUnordered(net, order.arcs) };
  const recorder = new Recorder((label) => nameOf(net.transitions[label]));
  try {
    const expression = yield* translateNet(net, bounds, order.layers, target);
    const member = yield* findMember(expression, { normalOnly, observe: recorder.observe.bind(recorder) });
    const { decomposition } = recorder;
    if (!member) {
      const exhaustive =
        decomposition.total === 0
          ? "In Reinhardt's procedure, the equations of the runs to the target contradict each other at once."
          : `Reinhardt's procedure emptied the expression for the runs to the target in ${plural(decomposition.total, 'step')}.`;
      return { holds: false, exhaustive, details: { decomposition } };
    }
    const { pre, post, trace } = yield* fireMember(member);
    return {
      holds: true,
      run: runOf(trace),
      parameters: [...pre, ...post].map(exact),
      details: { decomposition },
    };
  } catch (error) {
    return { gaveUp: limitBehind(error) };
  }
}
