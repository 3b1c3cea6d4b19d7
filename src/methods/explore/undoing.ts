/**
 * If the tokens that each transition gives are enough to undo it, every run can be undone step by step, whatever
 * else the net holds. For nets with no inhibitor arcs and no capacities, bounded or not.
 */
import type { Sparse } from '../../math/closed-sets-index.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { emptySiphon } from '../../net/empty-siphon.ts';
import { flowOf, outputsOf } from '../../net/flow.ts';
import { after, MoveIndex, sparseOf, type Firing } from '../../search/covering/moves.ts';
import { topMarking } from '../../search/covering/starts.ts';

const MAX_MARKINGS = 2000;

function* leadsTo(firings: MoveIndex<Firing>, from: Sparse, to: Sparse): Work<boolean> {
  const wanted = to.join();
  const found = new Map([[from.join(), from]]);
  for (const marking of found.values()) {
    if (found.has(wanted) || found.size > MAX_MARKINGS) break;
    for (const firing of firings.enabledAt(marking)) {
      const next = after(firing, marking);
      found.set(next.join(), next);
    }
    yield;
  }
  return found.has(wanted);
}

export function* everyStepUndoes(net: CompiledNet): Work<boolean> {
  const firings = new MoveIndex<Firing>();
  net.transitions.forEach((arcs, transition) => firings.add({ ...arcs, transition }));
  const { dead } = emptySiphon(flowOf(net), topMarking(net));
  for (const [number, transition] of net.transitions.entries())
    if (
      !dead[number] &&
      !(yield* leadsTo(firings, sparseOf(outputsOf(transition)), sparseOf(transition.atLeast)))
    )
      return false;
  return true;
}
