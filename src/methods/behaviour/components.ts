/**
 * The terminal strongly connected components of the state space, by Tarjan's search on stubborn sets.
 * A component that neither fires every transition nor has a fully expanded marking may be putting something off,
 * so its root is expanded fully (Valmari 1990). Then every reachable marking leads to a terminal component of the
 * reduced graph, and a transition that such a component never fires is dead there.
 */
import type { Work } from '../../math/work.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { exactCount } from '../../net/limits.ts';
import { pumpAlong } from '../explore/pump.ts';
import type { GaveUp, MemoryBudget } from '../strategy.ts';
import { StrongStubbornSets } from './stubborn.ts';
import { Visited } from './visited.ts';

const STACK_BYTES = 48;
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
  const stubborn = new StrongStubbornSets(net);
  const visited = new Visited(memory, STACK_BYTES);
  const marking = net.initial.slice();
  const move = (transition: number, direction: number): void => {
    for (const { place, count } of net.transitions[transition].effect)
      if ((marking[place] += direction * count) > Number.MAX_SAFE_INTEGER) exactCount(marking[place]);
  };
  // One entry for each marking on the path. `pending` has the firings still to try, under each marking's floor.
  const [states, lows, floors, run, pending]: number[][] = [[], [], [], [], []];
  // Markings are numbered depth first, so "some marking under this root" means "the latest is at least the root".
  const lastFiredAt = net.transitions.map(() => -1);
  let [lastExpanded, lastReduced, lastTerminal] = [-1, -1, -1];
  const enter = (state: number): void => {
    const enabled = stubborn.enabledAt(marking);
    const chosen = stubborn.choose(marking, enabled);
    if (chosen.length === enabled.length) lastExpanded = state;
    else lastReduced = state;
    states.push(state);
    lows.push(state);
    floors.push(pending.length);
    for (const transition of chosen) pending.push(transition);
  };

  const full = { gaveUp: 'the state space does not fit in memory' };
  const turnsPerPause = Math.ceil(100_000 / (50 + net.places.length + net.transitions.length));
  try {
    if (visited.visit(marking) === undefined) return full;
    enter(0);
    for (let [turns, pumpCheckAt] = [1, LONGEST_PUMP]; states.length > 0; turns++) {
      if (turns % turnsPerPause === 0)
        yield { activity: 'finding the terminal components', count: visited.size, unit: 'markings' };
      const top = states.length - 1;
      const state = states[top];
      if (pending.length > floors[top]) {
        const transition = pending.pop() as number;
        const first = lastFiredAt[transition] < 0 ? observer.firstFiring?.(transition, run) : undefined;
        if (first) return first;
        if (state > lastFiredAt[transition]) lastFiredAt[transition] = state;
        move(transition, 1);
        const fresh = visited.size;
        const next = visited.visit(marking);
        if (next === undefined) return full;
        if (next < fresh) {
          if (next < lows[top]) lows[top] = next;
          move(transition, -1);
          continue;
        }
        run.push(transition);
        enter(next);
        if (next < pumpCheckAt) continue;
        if (pumpAlong(net, run.slice(-LONGEST_PUMP))) return { gaveUp: 'the net is unbounded' };
        pumpCheckAt *= 1.5;
        continue;
      }
      if (lows[top] === state && lastTerminal < state) {
        if (lastExpanded < state && lastFiredAt.some((last) => last < state)) {
          lastExpanded = state;
          for (const transition of stubborn.enabledAt(marking)) pending.push(transition);
          continue;
        }
        lastTerminal = state;
        const fires = (transition: number): boolean => lastFiredAt[transition] >= state;
        const component = {
          marking: marking.slice(),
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
      move(run.pop() as number, -1);
    }
    return { markings: visited.size, reduced: lastReduced >= 0 };
  } finally {
    visited.dispose();
  }
}

export function whatWasSearched({ markings, reduced }: Exhausted): string {
  const size = `${markings.toLocaleString('en')} ${markings === 1 ? 'marking' : 'markings'}`;
  return reduced ? `the state space (reduced by stubborn sets to ${size})` : `the state space (${size})`;
}
