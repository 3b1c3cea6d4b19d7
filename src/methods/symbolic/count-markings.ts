/** Counting by diagrams: the net's own races with that of its folded net. */
import type { GaveUp, MemoryBudget } from '../../math/resources.ts';
import type { Work } from '../../math/work.ts';
import { fold } from '../../reduce/fold.ts';
import { countsOf, type Counts } from './count.ts';
import { countsByFolding } from './folded-count.ts';
import type { NetWithUnits } from './groups.ts';
import { Race } from './race.ts';
import { reachableSet } from './reachable.ts';

/** Folding pays where places hold several tokens, and the net loses this share of its places. */
const FOLDING = { tokens: 5, mostLeft: 0.85, share: 3 };
const TURN = 10;

function* byFolding(net: NetWithUnits, memory: MemoryBudget): Work<Counts | undefined> {
  const folded = yield* fold(net);
  const pays = folded.places.length <= FOLDING.mostLeft * net.places.length;
  return pays ? yield* countsByFolding(net, folded, memory) : undefined;
}

export function* countMarkings(net: NetWithUnits, memory: MemoryBudget): Work<Counts | GaveUp> {
  let gaveUp: GaveUp | undefined;
  function* unfolded(): Work<Counts | undefined> {
    const reachable = yield* reachableSet(net, memory);
    if (!('gaveUp' in reachable)) return yield* countsOf(reachable);
    gaveUp = reachable;
    return undefined;
  }
  const race = new Race<Counts>();
  if (net.initial.some((count) => count >= FOLDING.tokens)) race.enter(byFolding(net, memory), FOLDING.share);
  race.enter(unfolded(), 1);
  try {
    while (!race.isEmpty) {
      const counts = yield* race.round(TURN);
      if (counts) return counts;
    }
    return gaveUp as GaveUp;
  } finally {
    race.dispose();
  }
}
