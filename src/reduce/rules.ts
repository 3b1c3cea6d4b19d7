/**
 * Structural reductions (after Berthelot 1986 and Thierry-Mieg 2020).
 * A rule never moves a firing past a place that the target, an inhibitor arc or a capacity looks at.
 */
import { idlePlaces, promptTakers } from './liveness-rules.ts';
import type { Counts, Step, Workbench } from './workbench.ts';

/**
 * `reach`: the target is reachable on both nets or on neither. `live`: if all of the smaller net is live, so is the net.
 * `runs`: the target's places go through the same counts in the complete runs of both nets, but for repeats.
 */
export type Kept = 'reach' | 'live' | 'runs';

export interface Rule {
  readonly apply: (bench: Workbench) => void;
  readonly keeps: readonly Kept[];
  /** It waits until the others have done what they can. */
  readonly costly?: boolean;
}

/** Past these, fusing costs more than it gains, and weights could round. */
const MOST_NEW_STEPS = 4;
const LONGEST_STEP = 200;
const LARGEST_WEIGHT = 2 ** 30;

/** A step that needs more tokens than a place starts with is dead until a live step adds to that place. */
function deadSteps(bench: Workbench): void {
  const raised = new Set<number>();
  const live = new Set<Step>();
  const queue = [...bench.steps];
  for (const step of queue) {
    if (
      live.has(step) ||
      [...step.atLeast].some(([place, count]) => count > bench.initial[place] && !raised.has(place))
    )
      continue;
    live.add(step);
    for (const [place, change] of step.effect) {
      if (change < 0 || raised.has(place)) continue;
      raised.add(place);
      for (const other of bench.touching[place]) queue.push(other);
    }
  }
  for (const step of bench.steps) if (!live.has(step)) bench.removeStep(step);
}

/** A place that nothing changes decides its guards once and for all. */
function constantPlaces(bench: Workbench): void {
  for (const place of bench.places) {
    const steps = [...bench.touching[place]];
    if (steps.some(({ effect }) => effect.has(place))) continue;
    const tokens = bench.initial[place];
    for (const step of steps)
      if (tokens < (step.atLeast.get(place) ?? 0) || tokens >= (step.fewerThan.get(place) ?? Infinity))
        bench.removeStep(step);
    bench.removePlace(place);
  }
}

/** Keeps the steps that change the target's places, and those that help a kept step's guards. */
function irrelevantParts(bench: Workbench): void {
  const kept = new Set<Step>();
  const [needed, limited] = [new Set<number>(), new Set<number>()];
  const keep = (place: number, sign: number, done: Set<number>): void => {
    if (done.has(place)) return;
    done.add(place);
    for (const step of bench.touching[place]) if ((step.effect.get(place) ?? 0) * sign > 0) kept.add(step);
  };
  for (const place of bench.observed) {
    keep(place, 1, needed);
    keep(place, -1, limited);
  }
  for (const { atLeast, fewerThan } of kept) {
    for (const place of atLeast.keys()) keep(place, 1, needed);
    for (const place of fewerThan.keys()) keep(place, -1, limited);
  }
  for (const step of bench.steps) if (!kept.has(step)) bench.removeStep(step);
  for (const place of bench.places) if (!needed.has(place) && !limited.has(place)) bench.removePlace(place);
}

function keyOf(counts: Counts): string {
  return String([...counts].sort(([a], [b]) => a - b));
}

function idleSteps(bench: Workbench): void {
  for (const step of bench.steps) if (step.effect.size === 0) bench.removeStep(step);
}

function twinSteps(bench: Workbench): void {
  const seen = new Set<string>();
  for (const step of bench.steps) {
    const key = [step.atLeast, step.fewerThan, step.effect].map(keyOf).join('|');
    if (seen.has(key)) bench.removeStep(step);
    seen.add(key);
  }
}

/** Of two silent places with the same arcs, the one that starts fuller never disables anything. */
function twinPlaces(bench: Workbench): void {
  const numbers = new Map([...bench.steps].map((step, index) => [step, index]));
  const emptiest = new Map<string, number>();
  for (const place of bench.places) {
    if (!bench.isSilent(place)) continue;
    const key = String(
      [...bench.touching[place]]
        .map((step) => [numbers.get(step), step.atLeast.get(place), step.effect.get(place)].join(' '))
        .sort(),
    );
    const twin = emptiest.get(key);
    const [kept, dropped] =
      twin === undefined || bench.initial[place] < bench.initial[twin] ? [place, twin] : [twin, place];
    emptiest.set(key, kept);
    if (dropped !== undefined) bench.removePlace(dropped);
  }
}

/** An empty, silent place that each giver puts one token on and each taker takes one from, and that nothing tests. */
function passage(bench: Workbench, place: number): { givers: Step[]; takers: Step[] } | undefined {
  const steps = [...bench.touching[place]];
  const givers = steps.filter(({ atLeast, effect }) => effect.get(place) === 1 && !atLeast.has(place));
  const takers = steps.filter(({ atLeast, effect }) => effect.get(place) === -1 && atLeast.get(place) === 1);
  const isSmall = ({ run, atLeast, fewerThan, effect }: Step): boolean =>
    run.length <= LONGEST_STEP &&
    [atLeast, fewerThan, effect].every((counts) =>
      [...counts.values()].every((count) => Math.abs(count) <= LARGEST_WEIGHT),
    );
  const fits =
    givers.length + takers.length === steps.length &&
    takers.length > 0 &&
    givers.length * takers.length <= steps.length + MOST_NEW_STEPS;
  return fits && bench.initial[place] === 0 && bench.isSilent(place) && steps.every(isSmall)
    ? { givers, takers }
    : undefined;
}

function bypass(bench: Workbench, place: number, givers: readonly Step[], takers: readonly Step[]): void {
  bench.removePlace(place);
  for (const step of [...givers, ...takers]) bench.removeStep(step);
  for (const giver of givers) for (const taker of takers) bench.fuse(giver, taker);
}

/** Takers that need nothing else, and only add to silent places, may as well fire at once. */
function eagerTakers(bench: Workbench): void {
  for (const place of bench.places) {
    const { givers = [], takers } = passage(bench, place) ?? {};
    const isEager = ({ atLeast, fewerThan, effect }: Step): boolean =>
      atLeast.size === 1 &&
      fewerThan.size === 0 &&
      [...effect.keys()].every((other) => bench.isSilent(other));
    if (!takers?.every(isEager)) continue;
    if (takers.length === 1) bench.credit(place, takers[0], 1);
    bypass(bench, place, givers, takers);
  }
}

/** Givers that add nothing else, and only take from silent places, may as well wait until a taker needs them. */
function lazyGivers(bench: Workbench): void {
  for (const place of bench.places) {
    const { givers, takers = [] } = passage(bench, place) ?? {};
    const isLazy = ({ atLeast, fewerThan, effect }: Step): boolean =>
      fewerThan.size === 0 &&
      effect.size === atLeast.size + 1 &&
      [...atLeast].every(([other, count]) => effect.get(other) === -count && bench.isSilent(other));
    if (!givers?.every(isLazy)) continue;
    if (givers.length === 1) bench.credit(place, givers[0], -1);
    bypass(bench, place, givers, takers);
  }
}

/** Under a rule that keeps `reach`, a run comes back through its steps' runs, and an invariant through the views. */
export const RULES: readonly Rule[] = [
  { apply: deadSteps, keeps: ['reach', 'runs'] },
  { apply: constantPlaces, keeps: ['reach', 'runs'] },
  { apply: irrelevantParts, keeps: ['reach'] },
  { apply: idleSteps, keeps: ['reach'] },
  { apply: twinSteps, keeps: ['reach', 'live', 'runs'], costly: true },
  { apply: idlePlaces, keeps: ['live'] },
  { apply: twinPlaces, keeps: ['reach', 'live', 'runs'], costly: true },
  { apply: eagerTakers, keeps: ['reach', 'runs'] },
  { apply: lazyGivers, keeps: ['reach'] },
  { apply: promptTakers, keeps: ['live'] },
];

export function rulesKeeping(kept: Kept): Rule[] {
  return RULES.filter(({ keeps }) => keeps.includes(kept));
}
