/** A list that holds every reachable marking. Steps lead down the list, so each marking comes to one with no step: a home. */
import type { Work } from '../../math/work.ts';
import { workflowEnds } from '../../net/classes.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { fire, isEnabled } from '../../net/firing.ts';
import { firingCounts } from '../../net/run.ts';
import type { Goal } from '../../question/question.ts';
import { isWellFormed } from './facts.ts';
import type { Listed } from './finding.ts';
import { demand, follow } from './runs.ts';

/** By position in the list: where each enabled transition leads. */
type Firings = Map<number, number>[];

function* firingsAmong(net: CompiledNet, markings: readonly Marking[]): Work<Firings> {
  demand(net.parameters.length === 0, 'a list of markings proves nothing for a net with parameters');
  demand(isWellFormed(net, { kind: 'markings', markings }), 'the list holds what is no marking');
  const positions = new Map(markings.map((marking, position) => [String(marking), position]));
  demand(positions.size === markings.length, 'the list holds a marking twice');
  demand(positions.has(String(net.initial)), 'the list lacks the initial marking');
  const firings: Firings = [];
  for (const marking of markings) {
    const targets = new Map<number, number>();
    net.transitions.forEach((transition, index) => {
      if (!isEnabled(transition, marking)) return;
      const target = positions.get(String(fire(transition, marking)));
      demand(target !== undefined, 'a firing leads out of the list');
      targets.set(index, target);
    });
    firings.push(targets);
    yield;
  }
  return firings;
}

function homesOf(listing: readonly Listed[], firings: Firings): Listed[] {
  listing.forEach(({ step }, position) => {
    const leadsBack = step === undefined || (firings[position].get(step) ?? position) < position;
    demand(leadsBack, 'a step does not lead to an earlier marking');
  });
  return listing.filter(({ step }) => step === undefined);
}

export function* checkListing(net: CompiledNet, goal: Goal, listing: readonly Listed[]): Work<void> {
  const markings = listing.map(({ marking }) => marking);
  const homes = homesOf(listing, yield* firingsAmong(net, markings));
  const demandHomes = (isHome: (marking: Marking) => boolean): void =>
    demand(
      homes.every(({ marking }) => isHome(marking)),
      'the steps lead to a marking that is not home',
    );
  switch (goal.kind) {
    case 'live':
      for (const { marking, tour = [] } of homes) {
        follow(net, marking, tour);
        const fired = firingCounts(tour);
        demand(
          goal.transitions.every((transition) => fired.has(transition)),
          'a tour leaves a transition out',
        );
      }
      return;
    case 'reversible':
      return demandHomes((marking) => String(marking) === String(net.initial));
    case 'sound': {
      const { sink } = workflowEnds(net) as { sink: number };
      const isFinal = (marking: Marking): boolean =>
        marking.every((count, place) => count === Number(place === sink));
      demand(
        markings.every((marking) => marking[sink] === 0 || isFinal(marking)),
        'a marking of the list ends improperly',
      );
      return demandHomes(isFinal);
    }
    default:
      demand(false, 'a list of markings is no evidence for this question');
  }
}
