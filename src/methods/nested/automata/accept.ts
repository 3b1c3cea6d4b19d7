/** Emptiness of priority automata (Theorems 6.1 and 7.1). Counters are the case of stacks that never hold a 1. */
import type { Work } from '../../../math/work.ts';
import { firingCounts, runLength, type Run } from '../../../net/run.ts';
import { Recorder, type Decomposition } from '../decomposition.ts';
import { TooLarge } from '../procedure/limits.ts';
import { findMember } from '../procedure/reacheq.ts';
import { fireMember } from '../runs/pumping.ts';
import { runOf } from '../runs/tidy.ts';
import { emptyStacks, perform } from './configuration.ts';
import { controlOf, ON_TRUST, type Allowance } from './control.ts';
import type { Action, Automaton } from './read.ts';
import { MAX_REPLAYED } from './replay.ts';
import { inOrder, translateControl } from './stacks.ts';
import { rewriteRun, stepsOf } from './word.ts';

export interface Acceptance {
  /** Missing if the automaton accepts nothing. */
  readonly run?: Run;
  readonly decomposition: Decomposition;
}

const MAX_SPARES = 4;

/** Whether a run of the control is one of the automaton. One that took nothing on trust must be. */
function* isAllowed(stores: number, actions: readonly Action[], run: Run): Work<boolean> {
  if (!firingCounts(run).has(ON_TRUST)) return true;
  if (runLength(run) > MAX_REPLAYED) return false;
  const stacks = emptyStacks(stores);
  let steps = 0;
  for (const label of stepsOf(run)) {
    if (++steps % 4096 === 0) yield;
    if (label !== ON_TRUST && !perform(stacks, actions[label])) return false;
  }
  return true;
}

/** Undefined if the answer may be due to the allowance, and not to the automaton. */
function* acceptWithin(automaton: Automaton, allowance: Allowance): Work<Acceptance | undefined> {
  const actions = automaton.rules.flatMap((rule) => rule.actions);
  const recorder = new Recorder((label) => {
    const action = actions[label];
    if (!action) return undefined;
    if (action.kind === 'zero') return `zero ${action.stores}`;
    if (action.kind !== 'read' && automaton.kind === 'counters')
      return `${action.kind === 'push' ? 'inc' : 'dec'} ${action.store + 1}`;
    return action.kind === 'read' ? action.letter : `${action.kind} ${action.store + 1} ${action.bit}`;
  });
  const expression = yield* translateControl(controlOf(automaton, allowance));
  const member = yield* findMember(expression, { observe: recorder.observe.bind(recorder) });
  const { decomposition } = recorder;
  if (!member) return allowance.trusting ? { decomposition } : undefined;
  const run = runOf(inOrder((yield* fireMember(member)).trace));
  if (!(yield* isAllowed(automaton.stores, actions, run))) return undefined;
  return { decomposition, run: rewriteRun(run, (label) => (label === ON_TRUST ? [] : [label])) };
}

/** Throws `TooLarge` where it cannot tell. */
export function* accept(automaton: Automaton): Work<Acceptance> {
  for (let spares = 0; spares <= MAX_SPARES; spares++) {
    for (const trusting of [true, false]) {
      const acceptance = yield* acceptWithin(automaton, { spares, trusting });
      if (acceptance) return acceptance;
    }
  }
  throw new TooLarge(
    'a stack may run empty again and again while a lower one is not, which is a zero test out of order, and for such automata emptiness is undecidable in general',
  );
}
