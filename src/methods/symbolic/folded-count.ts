/** The counts of a net from the diagram of its folded net, each of whose markings stands for many. */
import { Forest, type LocalState } from '../../evidence/check/diagram/forest.ts';
import type { MemoryBudget } from '../../math/resources.ts';
import { sumOf } from '../../math/sum.ts';
import {
  minus,
  ONE,
  overSplits,
  sumOver,
  TooManyTerms,
  valueAt,
  whereAtLeast,
  whereBelow,
  withSum,
  type Factor,
  type Weight,
} from '../../math/weights.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet, CompiledTransition } from '../../net/compile.ts';
import { exactCount } from '../../net/limits.ts';
import type { Equation, Folded } from '../../reduce/fold.ts';
import type { Counts } from './count.ts';
import { reachableSet } from './reachable.ts';
import { edgesOf, largest, layersOf } from './sets.ts';

interface Markings {
  readonly forest: Forest;
  readonly root: number;
}

/** A guard takes a term for each count that fails it. */
const LARGEST_GUARD = 100;
/** On one level. They are outside the memory budget. */
const MOST_SUMS = 2_000_000;

function* whereEnabled(weight: Weight, { atLeast, fewerThan }: CompiledTransition): Work<Weight> {
  if ([...atLeast, ...fewerThan].some(({ count }) => count > LARGEST_GUARD)) throw new TooManyTerms();
  let left = weight;
  for (const { place, count } of atLeast) left = yield* whereAtLeast(left, place, count);
  for (const { place, count } of fewerThan) left = yield* whereBelow(left, place, count);
  return left;
}

/** How many transitions a marking enables. */
function* enabledCount({ transitions }: CompiledNet): Work<Weight> {
  const each: Weight[] = [];
  for (const transition of transitions) if (each.push(yield* whereEnabled(ONE, transition)) % 64 === 0) yield;
  return yield* sumOver(each, (terms) => terms);
}

/** 1 at a deadlock. The places that enable a transition alone go first, since they settle most guards. */
function* stuck({ transitions }: CompiledNet): Work<Weight> {
  const empty = new Map<number, Factor>();
  for (const { atLeast, fewerThan } of transitions)
    if (atLeast.length === 1 && atLeast[0].count === 1 && fewerThan.length === 0)
      empty.set(atLeast[0].place, 0);
  let left: Weight = [{ coefficient: 1n, factors: empty }];
  for (const transition of transitions)
    if (!transition.atLeast.some(({ place }) => empty.has(place)))
      left = yield* minus(left, yield* whereEnabled(left, transition));
  return left;
}

/** At a marking of the folded net: the total of the weight over the markings that it stands for. */
function* carried(weight: Weight, equations: readonly Equation[]): Work<Weight> {
  let left = weight;
  for (const equation of equations)
    left = yield* equation.kind === 'total'
      ? overSplits(left, equation.parts, equation.place)
      : withSum(left, equation.place, equation.others, equation.constant);
  return left;
}

/** The factors of some terms from one level down: their product at each state of that level, and the ending below. */
interface Ending {
  readonly values: readonly bigint[];
  readonly below: number;
}

function* totalOver({ forest, root }: Markings, { places }: Folded, weight: Weight): Work<bigint> {
  const layers = yield* layersOf(forest, root);
  // By node and ending: the sum over the node's paths.
  let sums = new Map([[1, [1n]]]);
  const endingOf = weight.map(() => 0);
  for (const [depth, level] of [...forest.levels.entries()].reverse()) {
    const [endings, numbers, products] = [
      [] as Ending[],
      new Map<string, number>(),
      new Map<string, bigint[]>(),
    ];
    for (const [term, { factors }] of weight.entries()) {
      const own = level.places.map((place) => factors.get(places[place]) ?? 1);
      const productAt = (state: LocalState): bigint =>
        own.reduce((value, factor, at) => value * valueAt(factor, state.get(level.places[at]) ?? 0), 1n);
      const [below, key] = [endingOf[term], `${own} ${endingOf[term]}`];
      const values = products.get(String(own)) ?? level.states.map(productAt);
      products.set(String(own), values);
      endingOf[term] = numbers.get(key) ?? endings.push({ values, below }) - 1;
      numbers.set(key, endingOf[term]);
      yield;
    }
    if (layers[depth].length * endings.length > MOST_SUMS) throw new TooManyTerms();
    const above = new Map<number, bigint[]>();
    for (const node of layers[depth]) {
      const totals = endings.map(() => 0n);
      for (const [count, [state, child]] of edgesOf(forest, node).entries()) {
        const under = sums.get(child) as bigint[];
        endings.forEach(({ below, values }, at) => (totals[at] += values[state] * under[below]));
        if (count % 64 === 0) yield;
      }
      above.set(node, totals);
    }
    sums = above;
  }
  const totals = sums.get(root) as bigint[];
  return weight.reduce((total, { coefficient }, term) => total + coefficient * totals[endingOf[term]], 0n);
}

/** The most tokens that these places hold together, as a sum over the folded net's places and a constant. */
function mostOn(chosen: readonly number[], equations: readonly Equation[]): [Map<number, bigint>, bigint] {
  const factors = new Map(chosen.map((place) => [place, 1n]));
  let constant = 0n;
  for (const equation of equations) {
    const { place } = equation;
    if (equation.kind === 'total') {
      let best = 0n;
      for (const [part, factor] of factors)
        if (equation.parts.has(part) && factors.delete(part) && factor > best) best = factor;
      if (best > 0n) factors.set(place, best);
      continue;
    }
    const factor = factors.get(place);
    if (!factor) continue;
    factors.delete(place);
    for (const other of equation.others) factors.set(other, factor + (factors.get(other) ?? 0n));
    constant += factor * BigInt(equation.constant);
  }
  return [factors, constant];
}

function* countsIn(net: CompiledNet, folded: Folded, memory: MemoryBudget): Work<Counts | undefined> {
  const { equations, places } = folded;
  const weights: Weight[] = [];
  for (const weight of [ONE, yield* enabledCount(net), yield* stuck(net)])
    weights.push(yield* carried(weight, equations));
  const markings =
    places.length > 0 ? yield* reachableSet(folded.net, memory) : { forest: new Forest([]), root: 1 };
  if ('gaveUp' in markings) return undefined;
  const { forest, root } = markings;
  const totals: bigint[] = [];
  for (const weight of weights) totals.push(yield* totalOver(markings, folded, weight));

  const known = new Map([['', 0n]]);
  function* most(chosen: readonly number[]): Work<bigint> {
    const [factors, constant] = mostOn(chosen, equations);
    const sum = sumOf(places.map((place, index) => [index, factors.get(place) ?? 0n]));
    const key = sum.map(({ variable, factor }) => `${factor}*${variable}`).join();
    const value = known.get(key) ?? (yield* largest(forest, root, sum)).value;
    known.set(key, value);
    yield;
    return value + constant;
  }
  let maxInPlace = 0;
  for (const place of net.places.keys()) maxInPlace = Math.max(maxInPlace, exactCount(yield* most([place])));
  const [states, edges, deadlocks] = totals;
  return { states, edges, deadlocks, maxInPlace, maxInMarking: yield* most([...net.places.keys()]) };
}

/** Undefined if the weights grow too long, or the diagram gives up. */
export function* countsByFolding(
  net: CompiledNet,
  folded: Folded,
  memory: MemoryBudget,
): Work<Counts | undefined> {
  try {
    return yield* countsIn(net, folded, memory);
  } catch (error) {
    if (error instanceof TooManyTerms) return undefined;
    throw error;
  }
}
