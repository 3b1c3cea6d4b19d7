/** Short lassos through fair components. The shortest is hard to find, so each loop goes to its nearest duty first. */
import type { Work } from '../../math/work.ts';
import type { Fairness } from '../../question/temporal.ts';
import type { Edge, Listing } from './fair-cycles.ts';
import { STUTTER } from './product.ts';

/** A lasso with no repeats. */
export interface Steps {
  readonly prefix: readonly number[];
  readonly loop: readonly number[];
}

/** More starts are tried until this many edges have been looked at. */
const EFFORT = 20_000;

export function lengthOf({ prefix, loop }: Steps): number {
  return prefix.length + loop.length;
}

/** The same infinite run, written as briefly as it can be. */
export function tidied(lasso: Steps): Steps {
  const [prefix, whole] = [lasso.prefix, lasso.loop].map((steps) => steps.filter((step) => step !== STUTTER));
  let period = Math.min(1, whole.length);
  while (
    period < whole.length &&
    (whole.length % period > 0 || whole.some((step, at) => step !== whole[at % period]))
  )
    period++;
  let back = 0;
  while (
    period > 0 &&
    back < prefix.length &&
    prefix[prefix.length - 1 - back] === whole[period - 1 - (back % period)]
  )
    back++;
  const turn = period - (back % period);
  return {
    prefix: prefix.slice(0, prefix.length - back),
    loop: [...whole.slice(turn, period), ...whole.slice(0, turn)],
  };
}

function* wayTo(leaving: Map<number, Edge[]>, from: number, isWanted: (edge: Edge) => boolean): Work<Edge[]> {
  const parents = new Map<number, Edge | undefined>([[from, undefined]]);
  for (const position of parents.keys()) {
    for (const edge of leaving.get(position) ?? []) {
      if (isWanted(edge)) {
        const way: Edge[] = [];
        for (let step: Edge | undefined = edge; step; step = parents.get(step.from)) way.push(step);
        return way.reverse();
      }
      if (!parents.has(edge.to)) parents.set(edge.to, edge);
    }
    if (position % 256 === 0) yield;
  }
  throw new Error('a fair component lacks an edge that it must have');
}

function* loopFrom(
  listing: Listing,
  leaving: Map<number, Edge[]>,
  start: number,
  fairness: Fairness,
): Work<number[]> {
  const loop: number[] = [];
  const [weak, unseen, strong] = [new Set(fairness.weak), new Set(fairness.strong), new Set<number>()];
  let [at, pending] = [start, -1];
  const disablesOne = (position: number): boolean =>
    weak.size > 0 &&
    listing.enabledAt(position).filter((transition) => weak.has(transition)).length < weak.size;
  const arrive = (position: number): void => {
    at = position;
    if (weak.size + unseen.size === 0) return;
    const enabled = new Set(listing.enabledAt(position));
    for (const transition of weak) if (!enabled.has(transition)) weak.delete(transition);
    for (const transition of enabled) if (unseen.delete(transition)) strong.add(transition);
  };
  const doesDuty = (edge: Edge): boolean =>
    (pending & ~edge.pending) !== 0 ||
    weak.has(edge.transition) ||
    strong.has(edge.transition) ||
    disablesOne(edge.to);
  pending = listing.product.automaton.untils;
  for (arrive(start); ;) {
    const owes = pending !== 0 || weak.size + strong.size > 0;
    if (!owes && at === start && loop.length > 0) return loop;
    for (const edge of yield* wayTo(leaving, at, owes ? doesDuty : ({ to }) => to === start)) {
      loop.push(edge.transition);
      pending &= edge.pending;
      for (const duties of [weak, unseen, strong]) duties.delete(edge.transition);
      arrive(edge.to);
    }
  }
}

/** For at least one component. */
export function* shortLasso(
  listing: Listing,
  components: readonly Edge[][],
  fairness: Fairness,
): Work<Steps> {
  const starts = components.flatMap((edges) => {
    const leaving = new Map<number, Edge[]>();
    for (const edge of edges) if (!leaving.get(edge.from)?.push(edge)) leaving.set(edge.from, [edge]);
    return Array.from(leaving.keys(), (position) => ({ position, leaving, effort: edges.length }));
  });
  let [best, spent]: [Steps | undefined, number] = [undefined, 0];
  for (const { position, leaving, effort } of starts.sort((a, b) => a.position - b.position)) {
    const loop = yield* loopFrom(listing, leaving, position, fairness);
    const lasso = tidied({ prefix: listing.stepsTo(position), loop });
    if (!best || lengthOf(lasso) < lengthOf(best)) best = lasso;
    if ((spent += effort + lengthOf(lasso)) > EFFORT) break;
  }
  return best as Steps;
}
