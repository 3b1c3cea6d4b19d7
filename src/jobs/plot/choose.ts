/** The places that a plot starts with. */
import type { Formula } from '../../math/formula.ts';
import { variablesOf } from '../../math/rewrite.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { pointOf, type Axes } from './frame.ts';
import { shadowOfFormula } from './shadow.ts';

const CANDIDATES = 6;
const SAMPLES = 400;

/** Pairs of the places that vary most, those with the richest picture first. */
function pairsOf(net: CompiledNet, samples: readonly Marking[], named: ReadonlySet<number>): Axes[] {
  if (net.places.length === 1) return [[0]];
  const variety = (...places: number[]): number =>
    new Set(samples.slice(0, SAMPLES).map((marking) => places.map((place) => marking[place]).join())).size;
  const scores = net.places.map((_, place) => variety(place) + (named.has(place) ? SAMPLES : 0));
  const best = [...scores.keys()].sort((a, b) => scores[b] - scores[a]).slice(0, CANDIDATES);
  const score = ([x, y]: [number, number]): number =>
    variety(x, y) + SAMPLES * (Number(named.has(x)) + Number(named.has(y)));
  return best
    .flatMap((x, index) => best.slice(index + 1).map((y): [number, number] => [x, y]))
    .sort((a, b) => score(b) - score(a))
    .map(([x, y]) => (scores[x] > 2 * scores[y] || x < y ? [x, y] : [y, x]));
}

/** Whether the region's shadow on these axes misses the marking. */
export function* separates(region: Formula, axes: Axes, marking: Marking): Work<boolean> {
  return (yield* shadowOfFormula(region, axes)(pointOf(axes, marking))) === false;
}

/** Prefers places on which the target is seen to lie outside the region. */
export function* chooseAxes(
  net: CompiledNet,
  samples: readonly Marking[],
  region?: Formula,
  target?: Marking,
): Work<Axes> {
  const pairs = pairsOf(net, samples, region ? variablesOf(region) : new Set());
  for (const pair of pairs) if (region && target && (yield* separates(region, pair, target))) return pair;
  return pairs[0];
}
