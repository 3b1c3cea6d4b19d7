/** Method `explore`: searches over the net's own markings. See docs/methods/explore.md. */
import type { Proof } from '../../evidence/finding.ts';
import { grouped } from '../../evidence/words/counting.ts';
import type { Work } from '../../math/work.ts';
import { foldRun } from '../../net/fold.ts';
import type { GoalOf } from '../../question/question.ts';
import { exhausted, findMarking, outOfMemory } from '../../search/find-marking.ts';
import { sharedSpace, StateSpace } from '../../search/state-space.ts';
import { SMALL_SPACE } from '../../search/store/store.ts';
import { setsTowards } from '../../search/stubborn-to-target.ts';
import { sharedWalks } from '../../search/walk/walks.ts';
import { strategy, withoutParameters, type Outcome, type Task } from '../../strategy/strategy.ts';

/** Past this many markings times places, walks find runs sooner and diagrams exhaust the space sooner. */
const LARGE_SPACE = 3_000_000;
/** Stubborn sets cost more for each marking, which they must earn back within this many. */
const STUBBORN_TRIAL = { markings: 5000, mostChosen: 0.85 };

type Reach = Task<GoalOf<'reach'>>;

/** `exhaust` gives the evidence for a space that is complete. `review` is called between steps, and may give a reason to stop. */
function* search(
  task: Reach,
  space: StateSpace,
  exhaust: typeof exhausted,
  review: () => string | void,
): Work<Outcome<'reach'>> {
  const scan = findMarking(space, task.goal.target);
  for (;;) {
    const { done, value } = scan.next();
    if (done && value === 'out-of-memory') return { gaveUp: outOfMemory(space) };
    if (done)
      return typeof value === 'number'
        ? { kind: 'reachable', run: foldRun(yield* space.runTo(value)) }
        : { kind: 'unreachable', ...exhaust(space) };
    const gaveUp = review();
    if (gaveUp) return { gaveUp };
    yield value;
  }
}

function* searchAll(task: Reach): Work<Outcome<'reach'>> {
  const space = yield* task.once(sharedSpace);
  return yield* search(task, space, exhausted, () => {
    if (space.size * task.net.places.length > LARGE_SPACE) task.expect('poor');
    else if (space.size > SMALL_SPACE) task.expect('usual');
  });
}

function* searchStubbornly(task: Reach): Work<Outcome<'reach'>> {
  const sets = setsTowards(task.net, task.goal.target);
  const space = new StateSpace(task.net, task.memory, sets.choose);
  const exhaust = (): Proof => ({
    exhaustive: `A search that skips only reorderings of runs ended after ${grouped(space.size)} markings, and found no such marking.`,
  });
  const savesLittle = (): string | undefined =>
    space.expanded > STUBBORN_TRIAL.markings &&
    sets.counts.chosen > STUBBORN_TRIAL.mostChosen * sets.counts.enabled
      ? 'stubborn sets save too little on this net'
      : undefined;
  try {
    return yield* search(task, space, exhaust, savesLittle);
  } finally {
    space.store.release();
  }
}

/** Walks that have found nothing for long, for any goal, will seldom do so. */
function* walk({ goal, once, expect }: Reach): Work<Outcome<'reach'>> {
  const walks = yield* once(sharedWalks);
  return {
    kind: 'reachable',
    run: yield* walks.to(goal.target, (isStale) => expect(isStale ? 'poor' : 'usual')),
  };
}

const common = { method: 'explore', goal: 'reach', objection: withoutParameters } as const;

export const breadthFirst = strategy({
  ...common,
  title: 'breadth-first search',
  seeks: 'run',
  solve: searchAll,
});
export const randomWalks = strategy({ ...common, title: 'random walks', seeks: 'run', solve: walk });
export const stubbornSearch = strategy({
  ...common,
  title: 'search with stubborn sets',
  seeks: 'proof',
  solve: searchStubbornly,
});
