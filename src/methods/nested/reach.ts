/** Reachability in a net with ordered inhibitor arcs (Corollary 5.2). */
import type { Formula } from '../../math/formula.ts';
import { exact } from '../../math/semilinear/vector.ts';
import type { Work } from '../../math/work.ts';
import { nameOf, type CompiledNet } from '../../net/compile.ts';
import type { Outcome } from '../strategy.ts';
import { Recorder, type DecompositionStep } from './decomposition.ts';
import type { Classification } from './nets/classify.ts';
import { whyUnordered } from './nets/order.ts';
import { translateNet } from './nets/translate.ts';
import { limitBehind } from './procedure/limits.ts';
import { findMember, type Search } from './procedure/reacheq.ts';
import { fireMember } from './runs/members.ts';
import { runOf } from './runs/tidy.ts';

interface Options extends Pick<Search, 'normalOnly'> {
  onStep?(step: DecompositionStep): void;
}

export function* decideReach(
  net: CompiledNet,
  { bounds, order }: Classification,
  target: Formula,
  { normalOnly, onStep }: Options = {},
): Work<Outcome> {
  if (order.kind === 'unordered') return { gaveUp: whyUnordered(net, order.arcs) };
  const recorder = new Recorder((label) => nameOf(net.transitions[label]), onStep);
  try {
    const expression = yield* translateNet(net, bounds, order.layers, target);
    const member = yield* findMember(expression, { normalOnly, observe: recorder.observe.bind(recorder) });
    const { decomposition } = recorder;
    if (!member) return { holds: false, exhaustive: recorder.summary, details: { decomposition } };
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
