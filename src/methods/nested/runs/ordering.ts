/** Puts given numbers of firings into an order. Neither way ever takes a choice back. */
import { shortestWalk } from '../expression/components.ts';
import { after, canFire, inSequence, repeatedly, type Firing } from '../expression/firing.ts';

/** A firing between two states, and how often it is to occur. */
export interface Batch {
  readonly from: number;
  readonly to: number;
  readonly firing: Firing;
  readonly count: bigint;
}

type Stock = { -readonly [Key in keyof Batch]: Batch[Key] };

function smallest(values: readonly bigint[]): bigint {
  return values.reduce((low, value) => (value < low ? value : low));
}

function stockOf(batches: readonly Batch[]): Stock[] {
  return batches.filter(({ count }) => count > 0n).map((batch) => ({ ...batch }));
}

/** An Euler walk: one path, with cycles hung in and repeated. It heeds the states, but not the tokens. */
export function eulerWalk(batches: readonly Batch[], from: number, to: number): Firing[] | undefined {
  const stock = stockOf(batches);
  const left = (): Stock[] => stock.filter(({ count }) => count > 0n);
  const path = shortestWalk(stock, from, to);
  if (!path) return undefined;
  for (const arc of path) arc.count--;
  const walk: Firing[] = [];
  const cyclesAt = (state: number): void => {
    for (let first; (first = left().find((arc) => arc.from === state));) {
      const back = shortestWalk(left(), first.to, state);
      if (!back) return;
      const cycle = [first, ...back];
      const times = smallest(cycle.map(({ count }) => count));
      for (const arc of cycle) arc.count -= times;
      walk.push(repeatedly(inSequence(cycle.map(({ firing }) => firing)), times - 1n));
      follow(cycle.slice(0, -1));
      walk.push(cycle[cycle.length - 1].firing);
    }
  };
  const follow = (arcs: readonly Stock[]): void => {
    for (const arc of arcs) {
      walk.push(arc.firing);
      cyclesAt(arc.to);
    }
  };
  cyclesAt(from);
  follow(path);
  return left().length === 0 ? walk : undefined;
}

/** How often a firing can follow itself from a marking, up to a limit. It can fire at least once. */
function timesInARow({ pre, post }: Firing, marking: readonly bigint[], limit: bigint): bigint {
  const draining = [...pre.keys()].filter((place) => pre[place] > post[place]);
  return smallest([
    limit,
    ...draining.map((place) => 1n + (marking[place] - pre[place]) / (pre[place] - post[place])),
  ]);
}

const MAX_ROUNDS = 300;

/**
 * Fires in rounds. A round takes each enabled firing once, those with the most left first, and is then repeated
 * as long as it can be. With `sparing`, it leaves out those that have less than half as much left as its first.
 */
function inRounds(
  batches: readonly Batch[],
  from: number,
  start: readonly bigint[],
  sparing: boolean,
): Firing[] | undefined {
  let stock = stockOf(batches);
  let [state, marking] = [from, start];
  const walk: Firing[] = [];
  for (let rounds = 0; stock.length > 0; rounds++) {
    stock.sort((first, second) => Number(second.count - first.count));
    const round: Stock[] = [];
    const [entry, before] = [state, marking];
    const isNext = (arc: Stock): boolean =>
      arc.from === state &&
      !round.includes(arc) &&
      !(sparing && round.length > 0 && 2n * arc.count <= round[0].count) &&
      canFire(arc.firing, marking);
    for (let arc; (arc = stock.find(isNext));) {
      round.push(arc);
      [state, marking] = [arc.to, after(arc.firing, marking)];
    }
    if (round.length === 0 || rounds > MAX_ROUNDS) return undefined;
    const once = inSequence(round.map(({ firing }) => firing));
    const times = state === entry ? timesInARow(once, before, smallest(round.map(({ count }) => count))) : 1n;
    for (const arc of round) arc.count -= times;
    walk.push(repeatedly(once, times));
    marking = after(walk[walk.length - 1], before);
    stock = stock.filter(({ count }) => count > 0n);
  }
  return walk;
}

/** A greedy order in which the firings are enabled from the marking, if one turns up. */
export function greedyWalk(
  batches: readonly Batch[],
  from: number,
  start: readonly bigint[],
): Firing[] | undefined {
  return inRounds(batches, from, start, true) ?? inRounds(batches, from, start, false);
}
