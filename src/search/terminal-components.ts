/**
 * The terminal strongly connected components of the state space, by Tarjan's search on stubborn sets.
 * A component that neither fires every transition nor has a fully expanded marking may be putting something off,
 * so its root is expanded fully (Valmari 1990). Then every reachable marking leads to a terminal component of the
 * reduced graph, and a transition that such a component never fires is dead there.
 */
import { plural } from '../evidence/words/counting.ts';
import type { Work } from '../math/work.ts';
import type { GaveUp, MemoryBudget } from '../math/resources.ts';
import type { CompiledNet, Marking } from '../net/compile.ts';
import { EnabledFinder } from './enabled.ts';
import { pumpAlong } from './pump.ts';
import { MarkingStore } from './store/store.ts';
import { strongSets } from './stubborn.ts';

/** The path is claimed from the memory budget in pieces of this many markings. */
const PATH = { piece: 4096, bytesEach: 48 };
const LONGEST_PUMP = 1000;

export interface Component {
  /** The first of its markings that the search met, and the run that led there. */
  readonly marking: Marking;
  readonly run: readonly number[];
  /** Whether stubborn sets left out a firing from one of its markings. */
  readonly reduced: boolean;
  /** Whether a transition can ever fire again from it. */
  fires(transition: number): boolean;
}

export interface Exhausted {
  readonly markings: number;
  /** Whether stubborn sets left out any firing. */
  readonly reduced: boolean;
}

/** Either ends the search by giving something. */
export interface Observer<T> {
  terminal?(component: Component): Work<T | undefined>;
  /** The run enables the transition, which has not fired before. */
  firstFiring?(transition: number, run: readonly number[]): T | undefined;
}

export function* searchComponents<T>(
  net: CompiledNet,
  memory: MemoryBudget,
  observer: Observer<T>,
): Work<T | Exhausted | GaveUp> {
  const [visited, finder, choose] = [new MarkingStore(net, memory), new EnabledFinder(net), strongSets(net)];
  let room = 0;
  /** In the order of the transitions, so that the search does not depend on how markings are packed. */
  const enabledAt = (state: number): Int32Array =>
    finder.enabled.subarray(0, finder.load(visited, visited.at(state))).sort();
  // One entry for each marking on the path. `pending` has the firings still to try, under each marking's floor.
  const [states, lows, floors, run, pending]: number[][] = [[], [], [], [], []];
  // Markings are numbered depth first, so "some marking under this root" means "the latest is at least the root".
  const lastFiredAt = net.transitions.map(() => -1);
  let [lastExpanded, lastReduced, lastTerminal] = [-1, -1, -1];
  const enter = (state: number): void => {
    const enabled = enabledAt(state);
    const chosen = choose(finder.marking, enabled, enabled.length);
    if (chosen === enabled.length) lastExpanded = state;
    else lastReduced = state;
    states.push(state);
    lows.push(state);
    floors.push(pending.length);
    for (let at = 0; at < chosen; at++) pending.push(enabled[at]);
  };

  const full = { gaveUp: 'the state space does not fit in memory' };
  const turnsPerPause = Math.ceil(100_000 / (50 + net.places.length + net.transitions.length));
  try {
    enter(0);
    for (let [turns, pumpCheckAt] = [1, LONGEST_PUMP]; states.length > 0; turns++) {
      if (turns % turnsPerPause === 0)
        yield { activity: 'finding the terminal components', count: visited.count, unit: 'markings' };
      const top = states.length - 1;
      const state = states[top];
      if (pending.length > floors[top]) {
        const transition = pending.pop() as number;
        const first = lastFiredAt[transition] < 0 ? observer.firstFiring?.(transition, run) : undefined;
        if (first) return first;
        if (state > lastFiredAt[transition]) lastFiredAt[transition] = state;
        const fresh = visited.count;
        const next = visited.visit(state, net.transitions[transition].effect);
        if (next === undefined) return full;
        if (next < fresh) {
          if (next < lows[top]) lows[top] = next;
          continue;
        }
        if (run.push(transition) > room) {
          if (!memory.claim(PATH.piece * PATH.bytesEach)) return full;
          room += PATH.piece;
        }
        enter(next);
        if (next < pumpCheckAt) continue;
        if (pumpAlong(net, run.slice(-LONGEST_PUMP))) return { gaveUp: 'the net is unbounded' };
        pumpCheckAt *= 1.5;
        continue;
      }
      if (lows[top] === state && lastTerminal < state) {
        if (lastExpanded < state && lastFiredAt.some((last) => last < state)) {
          lastExpanded = state;
          for (const transition of enabledAt(state)) pending.push(transition);
          continue;
        }
        lastTerminal = state;
        const fires = (transition: number): boolean => lastFiredAt[transition] >= state;
        const component = {
          marking: visited.unpack(state),
          run,
          fires,
          reduced: lastReduced >= state,
        };
        const ending = observer.terminal && (yield* observer.terminal(component));
        if (ending) return ending;
      }
      states.pop();
      floors.pop();
      const low = lows.pop() as number;
      if (top === 0) break;
      if (low < lows[top - 1]) lows[top - 1] = low;
      run.pop();
    }
    return { markings: visited.count, reduced: lastReduced >= 0 };
  } finally {
    visited.release();
    memory.release(room * PATH.bytesEach);
  }
}

export function whatWasSearched({ markings, reduced }: Exhausted): string {
  const size = plural(markings, 'marking');
  return reduced
    ? `the state space (${size}, with mere reorderings of runs left out)`
    : `the state space (${size})`;
}
