/**
 * Which places share a level. Those through which a single token passes are best kept together: they are the control
 * states of one process. Random walks guess them, and a wrong guess costs only time.
 */
import type { GaveUp, Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { pumpAlong } from '../../search/pump.ts';
import { Walker } from '../../search/walk/walker.ts';
import { seededRandom } from '../../math/random.ts';

const SAMPLES = 2048;
const WALKS = 32;
const WALKS_FOR_PUMPS = 3;

export interface Samples {
  /** By place: one bit for each sampled marking in which it has tokens. */
  readonly marked: readonly Int32Array[];
  /** By place: whether it was seen with more than one. */
  readonly crowded: Uint8Array;
}

/** Samples are taken after rare firings above all, so that most places are seen marked. */
export function* sampled(net: CompiledNet): Work<Samples | GaveUp> {
  const [walker, random] = [new Walker(net), seededRandom(1)];
  const marked = net.places.map(() => new Int32Array(SAMPLES / 32));
  const crowded = new Uint8Array(net.places.length);
  const firings = new Int32Array(net.transitions.length);
  const stride = 1 + (net.places.length >> 6);
  for (let sample = 0, walk = 0; sample < SAMPLES; walk++) {
    const run: number[] = [];
    walker.restart();
    for (const end = Math.min(SAMPLES, sample + SAMPLES / WALKS); sample < end; ) {
      for (let place = 0; place < marked.length; place++) {
        if (walker.marking[place] > 0) marked[place][sample >> 5] |= 1 << sample;
        if (walker.marking[place] > 1) crowded[place] = 1;
      }
      if (++sample % 16 === 0) yield;
      if (walker.count === 0) break;
      for (let steps = Math.ceil(random() * 2 * stride); steps > 0 && walker.count > 0; steps--) {
        const [one, other] = [random(), random()].map((draw) => walker.enabled[Math.floor(draw * walker.count)]);
        const transition = firings[one] <= firings[other] ? one : other;
        firings[transition]++;
        walker.fire(transition, 1);
        run.push(transition);
      }
    }
    if (walk < WALKS_FOR_PUMPS && pumpAlong(net, run.slice(-100))) return { gaveUp: 'the net is unbounded' };
  }
  return { marked, crowded };
}

/** Joins the groups of each pair in turn, unless they were seen marked together. */
function joined({ marked, crowded }: Samples, pairs: Iterable<readonly [number, number]>): number[][] {
  const leaders = marked.map((_, place) => place);
  const seen = marked.map((bits) => bits.slice());
  const leaderOf = (place: number): number => {
    while (leaders[place] !== place) place = leaders[place] = leaders[leaders[place]];
    return place;
  };
  for (const pair of pairs) {
    const [a, b] = pair.map(leaderOf).sort((first, second) => first - second);
    if (a === b || crowded[a] || crowded[b] || seen[a].some((bits, at) => bits & seen[b][at])) continue;
    leaders[b] = a;
    seen[b].forEach((bits, at) => (seen[a][at] |= bits));
  }
  const groups = marked.map((): number[] => []);
  for (const place of marked.keys()) groups[leaderOf(place)].push(place);
  return groups.filter((places) => places.length > 0);
}

/** Along the transitions, the plainest first: a place that one empties with one that it fills. */
export function groupsByFlow(net: CompiledNet, samples: Samples): number[][] {
  const isSeen = samples.marked.map((bits) => bits.some(Boolean));
  const pairs = net.transitions.flatMap(({ effect }) => {
    const [taken, given] = [-1, 1].map((change) => effect.filter(({ count }) => count === change).map(({ place }) => place));
    if (effect.length > 16) return [];
    return taken.flatMap((from) =>
      given.filter((to) => effect.length === 2 || (isSeen[from] && isSeen[to])).map((to) => ({ pair: [from, to] as const, size: effect.length })),
    );
  });
  const distance = ([a, b]: readonly number[]): number => Math.abs(a - b);
  pairs.sort((a, b) => a.size - b.size || distance(a.pair) - distance(b.pair));
  return joined(samples, pairs.map(({ pair }) => pair));
}

/** Neighbours in the file. Generated nets list their processes one after another, as those with NUPN units do. */
export function groupsByFile(net: CompiledNet, samples: Samples): number[][] {
  return joined(samples, net.places.slice(1).map((_, place) => [place, place + 1] as const));
}
