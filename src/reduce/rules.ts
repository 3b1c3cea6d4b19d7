/**
 * Structural reductions (after Berthelot 1986 and Thierry-Mieg 2020).
 * A rule never moves a firing past a place that the target, an inhibitor arc or a capacity looks at.
 */
import { idlePlaces, promptTakers } from './liveness-rules.ts';
import type { Bypass, Counts, Step, Workbench } from './workbench.ts';

/**
 * `reach`: the target is reachable on both nets or on neither. `live`: if all of the smaller net is live, so is the net.
 * `runs`: the target's places go through the same counts in the complete runs of both nets, but for repeats.
 */
export type Kept = 'reach' | 'live' | 'runs';

export interface Rule {
  readonly apply: (bench: Workbench) => void;
  readonly keeps: readonly Kept[];
  /** It looks at the whole net, so it runs again only once the others have done what they can. */
  readonly costly?: boolean;
}

/** Past these, fusing costs more than it gains, and weights could round. */
const MOST_NEW_STEPS = 4;
const LONGEST_STEP = 200;
const MOST_COMPARED = 32;
const LARGEST_WEIGHT = 2 ** 30;

/** A step that needs more tokens than a place starts with is dead until a live step adds to that place. */
function deadSteps(bench: Workbench): void {
  const raised = new Uint8Array(bench.initial.length);
  const lacking = new Map<Step, number>();
  const live: Step[] = [];
  for (const step of bench.steps) {
    let lacks = 0;
    step.atLeast.forEach((count, place) => (lacks += Number(count > bench.initial[place])));
    if (lacks > 0) lacking.set(step, lacks);
    else live.push(step);
  }
  const raise = (change: number, place: number): void => {
    if (change < 0 || raised[place]) return;
    raised[place] = 1;
    for (const step of bench.touching[place]) {
      if ((step.atLeast.get(place) ?? 0) <= bench.initial[place]) continue;
      const lacks = (lacking.get(step) as number) - 1;
      lacking.set(step, lacks);
      if (lacks === 0) live.push(step);
    }
  };
  for (const { effect } of live) effect.forEach(raise);
  lacking.forEach((lacks, step) => lacks > 0 && bench.removeStep(step));
}

/** A place that nothing changes decides its guards once and for all. */
function constantPlaces(bench: Workbench): void {
  for (const place of bench.placesFor(constantPlaces)) {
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

/** Equal counts give equal numbers, in whatever order they were entered. */
function hashOf(counts: Counts): number {
  let hash = 0;
  counts.forEach((count, place) => {
    const mixed = Math.imul(place + 1, 0x9e3779b1) ^ count;
    hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
  });
  return hash;
}

function isEach(counts: Counts, test: (count: number, place: number) => boolean): boolean {
  for (const [place, count] of counts) if (!test(count, place)) return false;
  return true;
}

/** It has the other's effect, and is enabled wherever the other is. */
function standsIn(step: Step, other: Step): boolean {
  return (
    step.effect.size === other.effect.size &&
    isEach(step.atLeast, (count, place) => count <= (other.atLeast.get(place) ?? 0)) &&
    isEach(step.fewerThan, (count, place) => count >= (other.fewerThan.get(place) ?? Infinity)) &&
    isEach(step.effect, (count, place) => count === other.effect.get(place))
  );
}

function idleSteps(bench: Workbench): void {
  for (const step of bench.steps) if (step.effect.size === 0) bench.removeStep(step);
}

function dropSteps(bench: Workbench, keyOf: (step: Step) => number, replaces: typeof standsIn): void {
  const kept = new Map<number, Step[]>();
  const guards = ({ atLeast, fewerThan }: Step): number => atLeast.size + fewerThan.size;
  for (const step of [...bench.steps].sort((a, b) => guards(a) - guards(b))) {
    const key = keyOf(step);
    const alike = kept.get(key) ?? [];
    kept.set(key, alike);
    if (alike.some((other) => replaces(other, step))) bench.removeStep(step);
    else if (alike.length < MOST_COMPARED) alike.push(step);
  }
}

function twinSteps(bench: Workbench): void {
  dropSteps(
    bench,
    ({ atLeast, effect }) => hashOf(effect) ^ (hashOf(atLeast) >>> 1),
    (step, other) => standsIn(step, other) && standsIn(other, step),
  );
}

function dominatedSteps(bench: Workbench): void {
  dropSteps(bench, ({ effect }) => hashOf(effect), standsIn);
}

/** Of two silent places with the same arcs, the one that starts fuller never disables anything. */
function twinPlaces(bench: Workbench): void {
  for (const place of bench.placesFor(twinPlaces)) {
    const steps = [...bench.touching[place]];
    if (steps.length === 0 || !bench.isSilent(place)) continue;
    const isTwin = (other: number): boolean =>
      other !== place &&
      bench.touching[other].size === steps.length &&
      bench.isSilent(other) &&
      steps.every(
        ({ atLeast, effect }) =>
          atLeast.get(other) === atLeast.get(place) && effect.get(other) === effect.get(place),
      );
    const twin = [...steps[0].atLeast.keys(), ...steps[0].effect.keys()].find(isTwin);
    if (twin !== undefined) bench.removePlace(bench.initial[place] < bench.initial[twin] ? twin : place);
  }
}

interface Passage {
  readonly givers: readonly Step[];
  readonly takers: readonly Step[];
}

/** An empty, silent place that each giver puts one token on and each taker takes one from, and that nothing tests. */
function passage(bench: Workbench, place: number): Passage | undefined {
  if (bench.initial[place] > 0 || !bench.isSilent(place)) return undefined;
  const [givers, takers]: Step[][] = [[], []];
  for (const step of bench.touching[place]) {
    const [needed, change] = [step.atLeast.get(place), step.effect.get(place)];
    if (change === 1 && needed === undefined) givers.push(step);
    else if (change === -1 && needed === 1) takers.push(step);
    else return undefined;
  }
  const fits =
    takers.length > 0 && givers.length * takers.length <= givers.length + takers.length + MOST_NEW_STEPS;
  return fits ? { givers, takers } : undefined;
}

function isSmall({ run, atLeast, fewerThan, effect }: Step): boolean {
  return (
    run.length <= LONGEST_STEP &&
    [atLeast, fewerThan, effect].every((counts) =>
      isEach(counts, (count) => Math.abs(count) <= LARGEST_WEIGHT),
    )
  );
}

function bypass(bench: Workbench, place: number, steps: Passage, by: Bypass['by']): void {
  const { givers, takers } = steps;
  if (!givers.every(isSmall) || !takers.every(isSmall)) return;
  for (const step of [...givers, ...takers]) bench.removeStep(step);
  bench.removePlace(place);
  bench.bypasses.push({ place, by, effects: steps[by].map(({ effect }) => effect) });
  for (const giver of givers) for (const taker of takers) bench.fuse(giver, taker);
}

/** Takers that need nothing else, and only add to silent places, may as well fire at once. */
function eagerTakers(bench: Workbench): void {
  const isEager = ({ atLeast, fewerThan, effect }: Step): boolean =>
    atLeast.size === 1 && fewerThan.size === 0 && isEach(effect, (_, other) => bench.isSilent(other));
  for (const place of bench.placesFor(eagerTakers)) {
    const steps = passage(bench, place);
    if (steps?.takers.every(isEager)) bypass(bench, place, steps, 'takers');
  }
}

/** Givers that add nothing else, and only take from silent places, may as well wait until a taker needs them. */
function lazyGivers(bench: Workbench): void {
  const isLazy = ({ atLeast, fewerThan, effect }: Step): boolean =>
    fewerThan.size === 0 &&
    effect.size === atLeast.size + 1 &&
    isEach(atLeast, (count, other) => effect.get(other) === -count && bench.isSilent(other));
  for (const place of bench.placesFor(lazyGivers)) {
    const steps = passage(bench, place);
    if (steps?.givers.every(isLazy)) bypass(bench, place, steps, 'givers');
  }
}

/** Under a rule that keeps `reach`, a run comes back through its steps' runs, and an invariant through the bypasses. */
export const RULES: readonly Rule[] = [
  { apply: irrelevantParts, keeps: ['reach'], costly: true },
  { apply: deadSteps, keeps: ['reach', 'runs'], costly: true },
  { apply: idleSteps, keeps: ['reach'], costly: true },
  { apply: dominatedSteps, keeps: ['reach', 'runs'], costly: true },
  { apply: twinSteps, keeps: ['live'], costly: true },
  { apply: constantPlaces, keeps: ['reach', 'runs'] },
  { apply: idlePlaces, keeps: ['live'] },
  { apply: twinPlaces, keeps: ['reach', 'live', 'runs'] },
  { apply: eagerTakers, keeps: ['reach', 'runs'] },
  { apply: lazyGivers, keeps: ['reach'] },
  { apply: promptTakers, keeps: ['live'] },
];

export function rulesKeeping(kept: Kept): Rule[] {
  return RULES.filter(({ keeps }) => keeps.includes(kept));
}
