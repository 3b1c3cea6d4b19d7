/**
 * Structural reductions (after Berthelot 1986 and Thierry-Mieg 2020).
 * A rule never moves a firing past a place that the target, an inhibitor arc or a capacity looks at.
 */
import { eagerTakers, earlyTakers, lazyGivers, soleGivers } from './agglomeration.ts';
import { freeCycles } from './cycles.ts';
import { implicitPlaces } from './implicit.ts';
import { isEach, type Counts, type Step, type Workbench } from './workbench.ts';

/**
 * `reach`: the target is reachable on both nets or on neither. `live`: if all of the smaller net is live, so is the net.
 * `runs`: the target's places go through the same counts in the complete runs of both nets, but for repeats.
 * `deadlock`: both nets have one or neither has. After a run to one, the original may have to fire givers that waited.
 * `markings`: both nets reach the same markings.
 */
export type Kept = 'reach' | 'live' | 'runs' | 'deadlock' | 'markings';

export interface Rule {
  readonly apply: (bench: Workbench) => void;
  readonly keeps: readonly Kept[];
  /** It looks at the whole net, so it runs again only once the others have done what they can. */
  readonly costly?: boolean;
  /** The first, quick reduction for a target does without it. */
  readonly thorough?: boolean;
}

const MOST_COMPARED = 32;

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

/** A run comes back through its steps' runs, and an invariant through the bypasses. */
export const RULES: readonly Rule[] = [
  { apply: irrelevantParts, keeps: ['reach'], costly: true },
  { apply: deadSteps, keeps: ['reach', 'runs', 'deadlock', 'markings'], costly: true },
  { apply: idleSteps, keeps: ['reach', 'markings'], costly: true },
  { apply: dominatedSteps, keeps: ['reach', 'runs', 'deadlock', 'markings'], costly: true },
  { apply: twinSteps, keeps: ['live'], costly: true },
  { apply: freeCycles, keeps: ['reach', 'deadlock', 'live'], costly: true, thorough: true },
  { apply: constantPlaces, keeps: ['reach', 'runs'] },
  { apply: twinPlaces, keeps: ['reach', 'runs'] },
  { apply: eagerTakers, keeps: ['reach', 'runs', 'deadlock', 'live'] },
  { apply: lazyGivers, keeps: ['reach'] },
  { apply: soleGivers, keeps: ['deadlock', 'live'] },
  { apply: earlyTakers, keeps: ['reach', 'deadlock', 'live'], thorough: true },
  { apply: implicitPlaces, keeps: ['reach', 'runs', 'deadlock', 'live'], thorough: true },
];

export function rulesKeeping(kept: Kept): Rule[] {
  return RULES.filter(({ keeps }) => keeps.includes(kept));
}
