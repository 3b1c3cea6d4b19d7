/**
 * Commoner's theorem: an ordinary net with asymmetric choice, and so any free-choice net, state machine or marked
 * graph, is live if every siphon holds a marked trap. For free choice the converse holds too.
 */
import type { Work } from '../../math/work.ts';
import type { Marking } from '../../net/compile.ts';
import { emptySiphon } from '../../net/empty-siphon.ts';
import { reversed, type Flow } from '../../net/flow.ts';

/** Of two places that feed one transition, one feeds all that the other does. */
export function hasAsymmetricChoice({ inputs, consumers }: Flow): boolean {
  const fed = consumers.map((transitions) => new Set(transitions));
  const compared = new Set<number>();
  return inputs.every((places) => {
    const rising = places.toSorted((a, b) => consumers[a].length - consumers[b].length);
    return rising.slice(1).every((larger, at) => {
      const pair = rising[at] * consumers.length + larger;
      if (compared.has(pair)) return true;
      compared.add(pair);
      return consumers[rising[at]].every((transition) => fed[larger].has(transition));
    });
  });
}

export function largestSiphon(flow: Flow, within: readonly number[], without = -1): readonly number[] {
  const outside = new Uint8Array(flow.consumers.length).fill(1);
  for (const place of within) if (place !== without) outside[place] = 0;
  return emptySiphon(flow, outside).places;
}

/** Drops places one at a time, for as long as the siphon that is left stays good. */
function* shrunk(
  flow: Flow,
  siphon: readonly number[],
  good: (places: readonly number[]) => boolean,
): Work<readonly number[]> {
  let smallest = siphon;
  for (const place of siphon) {
    if (!smallest.includes(place)) continue;
    const smaller = largestSiphon(flow, smallest, place);
    if (good(smaller)) smallest = smaller;
    yield { activity: 'looking for a siphon with no marked trap' };
  }
  return smallest;
}

/**
 * A minimal siphon with no marked trap in it, if there is one. It lacks some place of each marked trap, so the
 * search branches on the first place of a small such trap that it lacks.
 */
export function* unguardedSiphon(flow: Flow, marking: Marking): Work<readonly number[] | undefined> {
  const backwards = reversed(flow);
  const isMarked = (places: readonly number[]): boolean => places.some((place) => marking[place] > 0);
  // A place that feeds nothing has no say in what fires.
  const feeding = [...marking.keys()].filter((place) => flow.consumers[place].length > 0);
  const open = [{ within: feeding as readonly number[], without: -1, required: [] as readonly number[] }];
  for (let branch = open.pop(); branch; branch = open.pop()) {
    yield;
    const siphon = largestSiphon(flow, branch.within, branch.without);
    const members = new Set(siphon);
    if (siphon.length === 0 || !branch.required.every((place) => members.has(place))) continue;
    const largestTrap = largestSiphon(backwards, siphon);
    if (!isMarked(largestTrap)) return yield* shrunk(flow, siphon, (places) => places.length > 0);
    let { required } = branch;
    for (const without of yield* shrunk(backwards, largestTrap, isMarked)) {
      if (required.includes(without)) continue;
      open.push({ within: siphon, without, required });
      required = [...required, without];
    }
  }
  return undefined;
}
