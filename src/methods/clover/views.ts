/** The clover searches that all the goals on a net share, and what a finished one proves. */
import type { Finding, Proof } from '../../evidence/finding.ts';
import { grouped } from '../../evidence/words/counting.ts';
import { toDense, toSparse } from '../../math/closed-sets-index.ts';
import { and, atLeast, atMost, equal, or, TRUE, type Formula } from '../../math/formula.ts';
import { single } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import type { GaveUp, MemoryBudget } from '../../math/resources.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { initialMarking } from '../../net/firing.ts';
import type { Run } from '../../net/run.ts';
import { MAX_PROOF_ENTRIES } from '../../search/covering/moves.ts';
import {
  rangesOf,
  someValues,
  topValues,
  valuesBetween,
  type SomeValues,
} from '../../search/covering/starts.ts';
import { CloverSearch, testedPlaces, type CloverNode } from './search.ts';

const BRANCH = { steps: 3000, rounds: 16 };
const MAX_ROOTS = 256;
const MAX_FORMULA_LABELS = 1000;

export interface CloverView {
  readonly search: CloverSearch;
  /** Whether the search starts from every initial marking. If not, it can only find runs and pumps. */
  readonly whole: boolean;
}

/** The largest values will do, but for a parameter on a tested place each value needs a root of its own. */
function* rootValues(net: CompiledNet): Work<SomeValues> {
  const tested = testedPlaces(net);
  const matters = net.parameters.map(({ places }) => places.some((place) => tested.has(place)));
  const tops = yield* topValues(net);
  if (tops && (tops.length === 0 || !matters.includes(true))) return { values: tops, all: true };
  const { least, most, exact } = rangesOf(net);
  const floors = least.map((floor, parameter) => (matters[parameter] ? floor : most[parameter]));
  const some = exact ? valuesBetween(floors, most, MAX_ROOTS) : yield* someValues(net, MAX_ROOTS / 8);
  return some.all ? some : { values: [...some.values, ...(tops ?? [])], all: false };
}

/** The search on the net as it is. Each label is a limit of reachable markings. */
export function* exactView(net: CompiledNet, memory: MemoryBudget): Work<CloverView> {
  const { values, all } = yield* rootValues(net);
  const roots = values.map((own) => toSparse(initialMarking(net, own)));
  return { search: new CloverSearch(net, roots, memory), whole: all };
}

/** The search with inhibitor arcs and capacities dropped. It always ends, and covers at least what is reachable. */
export function relaxedView(net: CompiledNet, memory: MemoryBudget): Work<CloverView> {
  const transitions = net.transitions.map((transition) => ({ ...transition, fewerThan: [] }));
  return exactView({ ...net, transitions }, memory);
}

function unrolled(run: Run, steps: number[] = []): number[] {
  for (const step of run) {
    if (steps.length >= BRANCH.steps) break;
    if (typeof step === 'number') steps.push(step);
    else for (let round = Math.min(step.repeat, BRANCH.rounds); round > 0; round--) unrolled(step.run, steps);
  }
  return steps;
}

/** One branch of the search, along a run. It finds that run's pumps where the whole clover is out of reach. */
export function* branchView(net: CompiledNet, { run = [], parameters }: Finding): Work<CloverView> {
  const unmetered = { claim: () => true, release: () => undefined };
  const search = new CloverSearch(net, [toSparse(initialMarking(net, parameters))], unmetered);
  yield* search.follow(unrolled(run));
  return { search, whole: false };
}

/** Drives the search, and shows each node to `inspect` until that gives something. Undefined once it is closed. */
export function* watch<T>(
  { search, whole }: CloverView,
  inspect: (node: CloverNode) => Work<T | undefined> | undefined,
): Work<T | GaveUp | undefined> {
  for (let [seen, turns] = [0, 1]; ; turns++) {
    if (turns % 32 === 0)
      yield { activity: 'building the clover', count: search.maximal.size, unit: 'ω-markings' };
    if (seen < search.nodes.length) {
      const work = inspect(search.nodes[seen++]);
      const ending = work && (yield* work);
      if (ending) return ending;
    } else if (search.state === 'open') search.advance();
    else if (search.state === 'out-of-memory') return { gaveUp: 'the clover does not fit in memory' };
    else return whole ? undefined : { gaveUp: 'the parameters have too many values to start from each' };
  }
}

export function labelsOf({ maximal, net }: CloverSearch): Marking[] {
  return Array.from(maximal.items(), ({ label }) => toDense(label, net.places.length));
}

function labelFormula(search: CloverSearch, label: Marking): Formula {
  return and(
    label.map((count, place) => {
      const limit = search.tested.get(place) ?? 0;
      if (count < limit) return equal(single(place), count);
      return and([atLeast(single(place), limit), count === Infinity ? TRUE : atMost(single(place), count)]);
    }),
  );
}

/** The labels of a closed search as an invariant, unless they are too many. */
export function closedProof(search: CloverSearch): Proof {
  const { maximal, net, tested } = search;
  if (tested.size === 0 && maximal.size * net.places.length <= MAX_PROOF_ENTRIES)
    return { invariant: [{ kind: 'clover', markings: labelsOf(search) }] };
  if (tested.size > 0 && maximal.size <= MAX_FORMULA_LABELS) {
    const formula = or(labelsOf(search).map((label) => labelFormula(search, label)));
    return { invariant: [{ kind: 'formula', formula }] };
  }
  const size = grouped(maximal.size);
  return {
    exhaustive: `The search for the clover ended with ${size} ω-markings, which cover all that is reachable.`,
  };
}
