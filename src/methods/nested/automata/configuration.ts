/** The rules of sections 6 and 7, step by step. Every accepted word is checked against them. */
import type { Work } from '../../../math/work.ts';
import type { Action, Automaton } from './read.ts';

interface Stack {
  /** The blocks of 0s between the 1s, from the bottom up. */
  readonly blocks: number[];
  /** Whether a 1 was popped since the stack was last empty. */
  hasTurned: boolean;
}

export function emptyStacks(count: number): Stack[] {
  return Array.from({ length: count }, () => ({ blocks: [0], hasTurned: false }));
}

function isEmpty({ blocks }: Stack): boolean {
  return blocks.length === 1 && blocks[0] === 0;
}

/** Changes the stacks. False if the action is not allowed. */
export function perform(stacks: readonly Stack[], action: Action): boolean {
  if (action.kind === 'read') return true;
  if (action.kind === 'zero') return stacks.slice(0, action.stores).every(isEmpty);
  const stack = stacks[action.store];
  const { blocks } = stack;
  if (action.bit === 0) {
    if ((blocks[blocks.length - 1] += action.kind === 'push' ? 1 : -1) < 0) return false;
  } else if (!stacks.slice(0, action.store).every(isEmpty)) return false;
  else if (action.kind === 'push') {
    if (stack.hasTurned) return false;
    blocks.push(0);
  } else {
    if (blocks.length === 1 || blocks.pop() !== 0) return false;
    stack.hasTurned = true;
  }
  if (isEmpty(stack)) stack.hasTurned = false;
  return true;
}

/** An accepting run with the fewest rules, if it is found among this many configurations. */
export function* shortRun(
  { stores, start, accepting, rules }: Automaton,
  limit: number,
): Work<number[] | undefined> {
  let label = 0;
  const labelled = rules.map((rule) => ({ ...rule, labels: rule.actions.map(() => label++) }));
  const seen = new Map([['', { state: start, stacks: emptyStacks(stores), run: [] as number[] }]]);
  for (const { state, stacks, run } of seen.values()) {
    if (accepting.includes(state)) return run;
    for (const { from, to, actions, labels } of seen.size < limit ? labelled : []) {
      if (from !== state) continue;
      const next = stacks.map((stack) => ({ ...stack, blocks: [...stack.blocks] }));
      if (!actions.every((action) => perform(next, action))) continue;
      const key = JSON.stringify([to, next]);
      if (!seen.has(key)) seen.set(key, { state: to, stacks: next, run: [...run, ...labels] });
    }
    yield;
  }
  return undefined;
}
