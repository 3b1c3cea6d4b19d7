/** Home markings and `AG EF` by searching markings. */
import { plural } from '../../evidence/words/describe.ts';
import { strongComponents } from '../../math/components.ts';
import { not, type Formula } from '../../math/formula.ts';
import type { Work } from '../../math/work.ts';
import type { Marking } from '../../net/compile.ts';
import { fire, isEnabled } from '../../net/firing.ts';
import { foldRun } from '../../net/fold.ts';
import { counterGraphs, mayHold, type CounterGraph } from '../../search/temporal/counter-graph.ts';
import { sharedRegions } from '../../search/temporal/region.ts';
import { strategy, withoutParameters } from '../../strategy/strategy.ts';
import { alwaysPossible, untilReplaced } from '../../strategy/temporal.ts';

const MOST_MARKINGS = 2_000_000;
const DESCENT = { nodes: 300, edges: 30_000, markings: 2000 };

/** A finite net has a home marking if it has one terminal component. */
export const homeByComponents = strategy({
  method: 'explore',
  goal: 'home',
  title: 'terminal components',
  seeks: 'proof',
  objection: (net, { marking }) => withoutParameters(net) ?? (marking && 'the question names a marking'),
  *solve(task) {
    const regions = yield* task.once(sharedRegions);
    let region = yield* regions.beyond();
    while (region.expanded < region.size && region.size <= MOST_MARKINGS)
      region = yield* regions.beyond(region);
    if (region.size > MOST_MARKINGS)
      return { gaveUp: `the net has more than ${plural(MOST_MARKINGS, 'marking')}` };
    const { graph, size, firstSource, sources } = region;
    const successors: number[][] = [];
    for (let state = 0; state < size; state++) {
      successors.push(
        Array.from({ length: graph.degree(state) }, (_, at) =>
          graph.target(state, graph.firstEdge(state) + at),
        ),
      );
      if (state % 1024 === 0) yield;
    }
    const component = yield* strongComponents(successors);
    const terminal = new Set(component);
    successors.forEach((targets, state) => {
      if (targets.some((target) => component[target] !== component[state])) terminal.delete(component[state]);
    });
    const count = `The reachability graph has ${plural(terminal.size, 'terminal component')}`;
    if (terminal.size > 1)
      return { kind: 'no-home', exhaustive: `${count}, and no way leads from one to another.` };
    const run: number[] = [];
    for (let state = component.findIndex((each) => terminal.has(each)); state > 0;) {
      const source = sources[firstSource[state]];
      run.push(graph.transition(graph.firstEdge(source) + successors[source].indexOf(state)));
      state = source;
    }
    return { kind: 'home', run: foldRun(run.reverse()), exhaustive: `${count}, which holds it.` };
  },
});

function total(marking: Marking): number {
  return marking.reduce((sum, count) => sum + count, 0);
}

/** Whether one run takes every marking of the state out of `missed`, or to fewer tokens. */
function* descends({ net, caps }: CounterGraph, least: Marking, missed: Formula): Work<boolean> {
  const isMany = (place: number): boolean => least[place] === caps[place];
  const usable = net.transitions.filter(({ fewerThan }) => !fewerThan.some(({ place }) => isMany(place)));
  const met = new Map([[String(least), least]]);
  for (const marking of met.values()) {
    if (total(marking) < total(least) || !mayHold(missed, marking, isMany)) return true;
    for (const transition of met.size < DESCENT.markings ? usable : []) {
      const next = isEnabled(transition, marking) && fire(transition, marking);
      if (next && !met.has(String(next))) met.set(String(next), next);
    }
    yield;
  }
  return false;
}

/** By induction on the number of tokens, which needs no finite state space. */
export const ctlByDescent = untilReplaced<'ctl'>({
  method: 'explore',
  goal: 'ctl',
  title: 'ways down to fewer tokens',
  seeks: 'proof',
  objection: (net) =>
    withoutParameters(net) ??
    (net.places.length + net.transitions.length > DESCENT.nodes ? 'the net is too large' : undefined),
  *solve(task) {
    const claim = alwaysPossible(task);
    if (!claim) return { gaveUp: 'the formula is not of the form AG EF' };
    const missed = not(claim.target);
    for (const graph of counterGraphs(task.net, [missed])) {
      if (!(yield* graph.build(DESCENT.edges))) break;
      let state = 0;
      while (state < graph.markings.length && (yield* descends(graph, graph.markings[state], missed)))
        state++;
      const exhaustive =
        'From every reachable marking some run meets the inner condition or lowers the number of tokens, and that cannot fall for ever.';
      if (state === graph.markings.length)
        return { kind: claim.value ? 'satisfied' : 'unsatisfied', exhaustive };
    }
    return {
      gaveUp:
        'from some marking that may be reachable, no short run meets the condition or lowers the tokens',
    };
  },
});
