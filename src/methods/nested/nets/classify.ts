/** Whether a net is in the decidable class, once the tests of bounded places are set aside. */
import type { Work } from '../../../math/work.ts';
import type { CompiledNet } from '../../../net/compile.ts';
import { wholeClover } from '../../coverability/whole-clover.ts';
import type { MemoryBudget } from '../../strategy.ts';
import { provedBounds, testedPlaces, type Bounds } from './bounded-places.ts';
import { orderOf, type Order } from './order.ts';

export interface Classification {
  readonly bounds: Bounds;
  readonly order: Order;
}

/** Counted in pauses and not in time, so that the class of a net does not depend on the machine. */
const CLOVER_PAUSES = 60;
/** The clover is dropped long before it could need much. */
const UNCOUNTED: MemoryBudget = { claim: () => true, release: () => undefined };

function* addCloverBounds(net: CompiledNet, places: readonly number[], bounds: Bounds): Work<void> {
  const work = wholeClover(net, UNCOUNTED);
  for (let pauses = 0; pauses < CLOVER_PAUSES; pauses++) {
    const { done, value } = work.next();
    if (value instanceof Promise) break;
    if (!done) yield;
    else if (!Array.isArray(value)) return;
    else {
      for (const place of places) {
        const most = value.reduce((highest, label) => Math.max(highest, label[place]), 0);
        if (most < Infinity && !bounds.has(place)) bounds.set(place, most);
      }
      return;
    }
  }
  work.return([]);
}

/** Never waits for anything. The clover is asked only if the cheaper bounds leave the net outside the class. */
export function* classify(net: CompiledNet): Work<Classification> {
  const bounds = yield* provedBounds(net);
  const relaxed = { ...net, transitions: net.transitions.map((own) => ({ ...own, fewerThan: [] })) };
  for (const view of [relaxed, net]) {
    if (orderOf(net, bounds).kind === 'unordered') yield* addCloverBounds(view, testedPlaces(net), bounds);
  }
  return { bounds, order: orderOf(net, bounds) };
}
