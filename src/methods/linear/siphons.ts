/**
 * Minimal siphons. A siphon is a set of places such that each transition that puts on it also takes from it.
 *
 * The search grows a set from one place. While some transition puts on the set and takes nothing from it, one of
 * that transition's inputs must join; the branches bar the inputs tried before, so no set is met twice. A branch
 * ends when its places lie in no siphon of the places not barred, or hold a smaller siphon already.
 */
import type { Work } from '../../math/work.ts';
import type { Flow } from '../../net/flow.ts';

export function isSiphon({ inputs, producers }: Flow, places: readonly number[]): boolean {
  const set = new Set(places);
  return places.every((place) =>
    producers[place].every((feeder) => inputs[feeder].some((input) => set.has(input))),
  );
}

/** The largest siphon among some places. Places can be taken out, and put back in the reverse order. */
class LargestSiphon {
  readonly places: Set<number>;
  private readonly flow: Flow;
  /** For each transition, how many of its inputs are left. */
  private readonly inputsLeft = new Map<number, number>();
  private readonly removed: number[] = [];

  constructor(flow: Flow, among: Iterable<number>) {
    this.flow = flow;
    this.places = new Set(among);
    for (const place of this.places) this.count(place, 1);
    for (const place of [...this.places])
      if (flow.producers[place].some((feeder) => !this.inputsLeft.get(feeder))) this.remove(place);
  }

  private count(place: number, change: number): void {
    for (const taker of this.flow.consumers[place])
      this.inputsLeft.set(taker, (this.inputsLeft.get(taker) ?? 0) + change);
  }

  /** Stops early, and gives false, on a place that is `needed`. */
  remove(first: number, needed?: ReadonlySet<number>): boolean {
    const doomed = [first];
    for (const place of doomed) {
      if (needed?.has(place)) return false;
      if (!this.places.delete(place)) continue;
      this.removed.push(place);
      this.count(place, -1);
      for (const taker of this.flow.consumers[place])
        if (this.inputsLeft.get(taker) === 0) for (const fed of this.flow.outputs[taker]) doomed.push(fed);
    }
    return true;
  }

  /** Gives a function that puts back what is taken out after this call. */
  checkpoint(): () => void {
    const length = this.removed.length;
    return () => {
      for (const place of this.removed.splice(length)) {
        this.places.add(place);
        this.count(place, 1);
      }
    };
  }
}

function* isMinimal(flow: Flow, siphon: Iterable<number>): Work<boolean> {
  const inside = new LargestSiphon(flow, siphon);
  const restore = inside.checkpoint();
  // Taking out a vital place empties the set, so a removal that reaches one can stop there.
  const vital = new Set<number>();
  for (const place of [...inside.places]) {
    if (inside.remove(place, vital) && inside.places.size > 0) return false;
    restore();
    if (vital.add(place).size % 32 === 0) yield;
  }
  return true;
}

/** Adds the places that have to join. Gives the fewest places of which one must, or nothing for a siphon. */
function grow(flow: Flow, chosen: Set<number>, allowed: ReadonlySet<number>): number[] | undefined {
  for (let size = -1, fewest: number[] | undefined; ;) {
    if (size === chosen.size) return fewest;
    [size, fewest] = [chosen.size, undefined];
    for (const place of chosen)
      for (const feeder of flow.producers[place]) {
        if (flow.inputs[feeder].some((input) => chosen.has(input))) continue;
        const options = flow.inputs[feeder].filter((input) => allowed.has(input));
        if (options.length === 1) chosen.add(options[0]);
        else if (!fewest || options.length < fewest.length) fewest = options;
      }
  }
}

interface Branch {
  readonly chosen: ReadonlySet<number>;
  readonly options: readonly number[];
  readonly restore: () => void;
  next: number;
}

/** Calls `found` with each minimal siphon that is not empty. For traps, pass the reversed flow. */
export function* minimalSiphons(flow: Flow, found: (places: number[]) => void): Work<void> {
  const all = [...flow.producers.keys()];
  const allowed = new LargestSiphon(flow, all);
  const stack: Branch[] = [{ chosen: new Set(), options: all, restore: allowed.checkpoint(), next: 0 }];
  for (let branch; (branch = stack.at(-1));) {
    yield;
    const { options, next } = branch;
    if (next === options.length || (next > 0 && !allowed.remove(options[next - 1], branch.chosen))) {
      stack.pop()?.restore();
      continue;
    }
    if (!allowed.places.has(options[branch.next++])) continue;
    const chosen = new Set(branch.chosen).add(options[next]);
    const choice = grow(flow, chosen, allowed.places);
    if (!choice) {
      if (yield* isMinimal(flow, chosen)) found([...chosen].sort((a, b) => a - b));
    } else if (new LargestSiphon(flow, chosen).places.size === 0)
      stack.push({ chosen, options: choice, restore: allowed.checkpoint(), next: 0 });
  }
}
