/** Checks a run against the automaton as it was read. A run counts the actions of all rules in one row. */
import type { Work } from '../../../math/work.ts';
import { runLength, type Run } from '../../../net/run.ts';
import { emptyStacks, perform } from './configuration.ts';
import type { Automaton } from './read.ts';
import { stepsOf } from './word.ts';

export const MAX_REPLAYED = 5_000_000n;

/** Whether the run takes whole rules from the start to an accepting state. Undefined if it is too long to replay. */
export function* isAccepting(
  { stores, start, accepting, rules }: Automaton,
  run: Run,
): Work<boolean | undefined> {
  if (runLength(run) > MAX_REPLAYED) return undefined;
  const labelled = rules.flatMap((rule) =>
    rule.actions.map((action, position) => ({ rule, action, position })),
  );
  const closures = new Map<string, Set<string>>();
  /** A rule with no action leaves nothing in the run. */
  const silentlyFrom = (state: string): Set<string> => {
    const states = closures.get(state) ?? new Set([state]);
    if (closures.has(state)) return states;
    for (const each of states)
      for (const { from, to, actions } of rules) if (from === each && actions.length === 0) states.add(to);
    closures.set(state, states);
    return states;
  };
  const stacks = emptyStacks(stores);
  let [state, steps] = [start, 0];
  /** Within a rule: the action that must come next. */
  let due: number | undefined;
  for (const label of stepsOf(run)) {
    if (++steps % 4096 === 0) yield;
    if (!labelled[label]) return false;
    const { rule, action, position } = labelled[label];
    const fits = due === undefined ? position === 0 && silentlyFrom(state).has(rule.from) : label === due;
    if (!fits || !perform(stacks, action)) return false;
    [state, due] = [rule.to, position + 1 < rule.actions.length ? label + 1 : undefined];
  }
  return due === undefined && accepting.some((each) => silentlyFrom(state).has(each));
}
