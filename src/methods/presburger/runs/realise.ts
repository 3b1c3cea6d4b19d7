/**
 * Realises solutions of the state equation, after Wimmel and Wolf, "Applying CEGAR to the Petri net state
 * equation" (2012). A solution that cannot be ordered into a run is refined in one of two ways. An increment
 * constraint asks for more firings of what feeds the places that ran dry, which borrows tokens through a
 * transition invariant. A jump constraint asks for fewer firings of some transition, and so for another solution.
 *
 * The paper keeps a queue of all partial solutions. Here each descent picks its refinements at random.
 */
import { atLeast, atMost, type Atom, type Formula } from '../../../math/formula.ts';
import { single, sumOf } from '../../../math/sum.ts';
import type { Work } from '../../../math/work.ts';
import type { CompiledNet } from '../../../net/compile.ts';
import type { Run } from '../../../net/run.ts';
import { pick, type Random } from '../../../math/random.ts';
import type { Equation } from './equation.ts';
import { integerCounts } from './integer-counts.ts';
import { orderCounts, type Counts, type Stuck } from './order.ts';

const DEEPEST = 24;

/** A place that disables a transition, and the tokens that it must gain (or, if negative, lose). */
interface Lack {
  readonly place: number;
  readonly tokens: number;
}

function lacksOf(net: CompiledNet, transition: number, marking: readonly number[]): Lack[] {
  const { atLeast: lower, fewerThan: upper } = net.transitions[transition];
  return [
    ...lower.map(({ place, count }) => ({ place, tokens: Math.max(0, count - marking[place]) })),
    ...upper.map(({ place, count }) => ({ place, tokens: Math.min(0, count - 1 - marking[place]) })),
  ].filter(({ tokens }) => tokens !== 0);
}

/** Places whose lack only transitions that are themselves stuck on these places would mend: a source of the deadlock. */
function scapegoats(net: CompiledNet, { marking, left }: Stuck, random: Random): Lack[] {
  const lacks = new Map([...left.keys()].map((index) => [index, pick(lacksOf(net, index, marking), random)]));
  const menders = ({ place, tokens }: Lack): Lack[] =>
    [...lacks]
      .filter(([index]) =>
        net.transitions[index].effect.some((gain) => gain.place === place && gain.count * tokens > 0),
      )
      .map(([, lack]) => lack);
  let smallest: Lack[] | undefined;
  for (let tries = 0; tries < 3; tries++) {
    const closure = new Set([pick(smallest ?? [...lacks.values()], random)]);
    for (const lack of closure) for (const other of menders(lack)) closure.add(other);
    smallest = [...closure];
  }
  return smallest ?? [];
}

function increment(net: CompiledNet, counts: Counts, stuck: Stuck, random: Random): Formula {
  const lacks = scapegoats(net, stuck, random);
  const signs = new Map(lacks.map(({ place, tokens }) => [place, Math.sign(tokens)]));
  const feeders: [variable: number, gain: number][] = [];
  let fed = 0;
  net.transitions.forEach(({ effect }, transition) => {
    const gain = effect.reduce((total, { place, count }) => total + count * (signs.get(place) ?? 0), 0);
    if (gain <= 0 || stuck.left.has(transition)) return;
    feeders.push([net.places.length + transition, gain]);
    fed += gain * (counts.get(transition) ?? 0);
  });
  const missing = lacks.reduce((least, { tokens }) => Math.min(least, Math.abs(tokens)), Infinity);
  return atLeast(sumOf(feeders), fed + missing);
}

function jump(net: CompiledNet, counts: Counts, stuck: Stuck | undefined, random: Random): Formula {
  const transition = pick([...(stuck && random() < 0.7 ? stuck.left : counts).keys()], random);
  const count = counts.get(transition) ?? 0;
  const fired = count - (stuck?.left.get(transition) ?? count);
  const limit = pick([count - 1, fired, Math.min(count - 1, Math.floor(random() * 8))], random);
  return atMost(single(net.places.length + transition), limit);
}

/** Tokens may be lacking earlier than where the run got stuck: then any transition invariant may help. */
function detour(net: CompiledNet, counts: Counts, random: Random): Formula {
  const transition = Math.floor(random() * net.transitions.length);
  const more = 1 + Math.floor(random() ** 3 * 20);
  return atLeast(single(net.places.length + transition), (counts.get(transition) ?? 0) + more);
}

/** One descent from the least solution. `tried` counts how often each solution has been met, over all descents. */
export function* realise(
  equation: Equation,
  aim: readonly Atom[],
  tried: Map<string, number>,
  random: Random,
): Work<Run | undefined> {
  const { net } = equation;
  let atoms = aim;
  let counts = yield* integerCounts(equation, atoms);
  let stuck: Stuck | undefined;
  for (let depth = 0, isNew = true; counts && depth < DEEPEST; depth++) {
    if (isNew) {
      const key = [...counts].join(' ');
      const visits = tried.get(key) ?? 0;
      tried.set(key, visits + 1);
      yield { activity: 'ordering solutions of the state equation', count: tried.size, unit: 'solutions' };
      const outcome = yield* orderCounts(net, counts, Math.min(5 + 2 * visits, 16), random);
      if ('run' in outcome) return outcome.run;
      stuck = outcome.stuck;
    }
    const chance = random();
    const refinement: Formula =
      stuck && chance < 0.55
        ? increment(net, counts, stuck, random)
        : chance < 0.85
          ? jump(net, counts, stuck, random)
          : detour(net, counts, random);
    const refined: Counts | undefined =
      'sum' in refinement ? yield* integerCounts(equation, [...atoms, refinement]) : undefined;
    isNew = refined !== undefined;
    if (refined) [atoms, counts] = [[...atoms, refinement as Atom], refined];
  }
  return undefined;
}
