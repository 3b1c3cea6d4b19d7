/** Reversibility by searching markings. */
import type { Work } from '../../math/work.ts';
import { isMarkedGraph } from '../../net/classes.ts';
import { emptySiphon } from '../../net/empty-siphon.ts';
import { initialMarking } from '../../net/firing.ts';
import { flowOf } from '../../net/flow.ts';
import { exactlyFormula } from '../../net/variables.ts';
import { rangesOf } from '../../search/covering/starts.ts';
import { searchComponents, whatWasSearched, type Component } from '../../search/terminal-components.ts';
import { askFrom, noReturn, proofFrom, proofIn, proves } from '../../strategy/asking.ts';
import { gaveUp, strategy, withoutParameters, withoutTests, type Outcome } from '../../strategy/strategy.ts';
import { undoingCycles } from './undoing.ts';

export const reversibleByComponents = strategy({
  method: 'explore',
  goal: 'reversible',
  title: 'terminal components, with stubborn sets',
  seeks: 'proof',
  objection: withoutParameters,
  *solve(task) {
    const home = exactlyFormula(task.net.initial);
    function* leadsAway({ marking, run, reduced }: Component): Work<Outcome<'reversible'> | undefined> {
      if (run.length === 0) return undefined;
      if (!reduced) {
        const exhaustive = 'The initial marking is not among those that can follow the run.';
        return yield* noReturn(task, run, marking, yield* proofFrom(task, marking, home, exhaustive));
      }
      // Stubborn sets may have left out the way home.
      const outcome = yield* askFrom(task, marking, home);
      if (gaveUp(outcome)) return { gaveUp: 'it is open whether a terminal component leads back' };
      return proves(outcome) ? undefined : yield* noReturn(task, run, marking, proofIn(outcome));
    }
    const ending = yield* searchComponents(task.net, task.memory, { terminal: leadsAway });
    if (!('markings' in ending)) return ending;
    return {
      kind: 'reversible',
      exhaustive: `Whatever has happened, some run leads back to the initial marking. A search of ${whatWasSearched(ending)} shows it.`,
    };
  },
});

export const reversibleByUndoing = strategy({
  method: 'explore',
  goal: 'reversible',
  title: 'undoing each transition',
  seeks: 'proof',
  objection: withoutTests,
  *solve({ net, once }) {
    const undone = yield* once(undoingCycles);
    if (undone) return { kind: 'reversible', ...undone };
    const least = initialMarking(net, rangesOf(net).least);
    return isMarkedGraph(net) && emptySiphon(flowOf(net), least).places.length === 0
      ? { kind: 'reversible', exhaustive: 'The net is a marked graph with a token on every circuit.' }
      : { gaveUp: 'not every transition can be undone on its own' };
  },
});
