/**
 * The finite control of an automaton, refined so that it keeps the rule of one turn itself.
 *
 * The top block of 0s on each stack is a counter. The control knows whether a stack holds a 1, and whether it has
 * turned: popped a 1 and not been empty since. It guesses when a turned stack runs empty. If the lower stacks are
 * empty then, that is an ordered zero test. If not, the stack goes on with a spare counter, and the old one is
 * tested later. When the spares are used up, the guess is either barred or taken on trust.
 */
import { demandRoom } from '../procedure/limits.ts';
import type { Action, Automaton } from './read.ts';

export interface Allowance {
  readonly spares: number;
  readonly trusting: boolean;
}

interface Mode {
  readonly hasOnes: boolean;
  readonly hasTurned: boolean;
  readonly spare: number;
}

/** `labels` are indices into the list of all actions, or `ON_TRUST`. */
export type Arrow = { readonly from: number; readonly to: number; readonly labels: readonly number[] } & (
  | { readonly kind: 'plain'; readonly takes: readonly number[]; readonly gives: readonly number[] }
  /** A 1 goes on or off the stack, or the stack is empty. In all three cases the lower stacks are empty. */
  | { readonly kind: 'push' | 'pop' | 'empty'; readonly stack: number }
);

/** Node 0 is the start, and node 1 the end, with every stack empty. Stack s has the counters from s·width on. */
export interface Control {
  readonly stacks: number;
  readonly width: number;
  readonly modes: readonly (readonly Mode[])[];
  readonly arrows: readonly Arrow[];
}

export const ON_TRUST = -1;
const EMPTY: Mode = { hasOnes: false, hasTurned: false, spare: 0 };

interface Instruction {
  readonly from: string;
  readonly to: string;
  readonly action?: Action;
  readonly labels: readonly number[];
}

/** One action at a time. After accepting, the stacks are popped empty, lowest first, which no rule forbids. */
function instructionsOf({ rules, accepting, stores }: Automaton): Instruction[] {
  const instructions: Instruction[] = [];
  let label = 0;
  for (const { from, to, actions } of rules) {
    if (actions.length === 0) instructions.push({ from: `state ${from}`, to: `state ${to}`, labels: [] });
    for (const [index, action] of actions.entries()) {
      const source = index === 0 ? `state ${from}` : `before ${label}`;
      const target = index === actions.length - 1 ? `state ${to}` : `before ${label + 1}`;
      instructions.push({ from: source, to: target, action, labels: [label++] });
    }
  }
  for (const state of accepting) instructions.push({ from: `state ${state}`, to: 'clear 0', labels: [] });
  for (let store = 0; store < stores; store++) {
    const from = `clear ${store}`;
    for (const bit of [0, 1])
      instructions.push({ from, to: from, action: { kind: 'pop', store, bit }, labels: [] });
    instructions.push({ from, to: `clear ${store + 1}`, labels: [] });
  }
  return instructions;
}

/** The points from which a 1 may yet be pushed on the stack. Only there does it matter whether it has turned. */
function beforePush(instructions: readonly Instruction[], stack: number): Set<string> {
  const pushes = instructions.filter(
    ({ action }) => action?.kind === 'push' && action.store === stack && action.bit === 1,
  );
  const points = new Set(pushes.map(({ from }) => from));
  for (const point of points) for (const { from, to } of instructions) if (to === point) points.add(from);
  return points;
}

class Refinement {
  readonly modes: (readonly Mode[])[] = [];
  readonly arrows: Arrow[] = [];
  private readonly points: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly turnMatters: Set<string>[];

  constructor(
    automaton: Automaton,
    private readonly allowance: Allowance,
  ) {
    const instructions = instructionsOf(automaton);
    const empty = Array.from({ length: automaton.stores }, () => EMPTY);
    const last = `clear ${automaton.stores}`;
    this.turnMatters = empty.map((_, stack) => beforePush(instructions, stack));
    this.node(`state ${automaton.start}`, empty);
    this.node('end', empty);
    for (const [from, point] of this.points.entries()) {
      for (const instruction of instructions) if (instruction.from === point) this.follow(from, instruction);
      if (point === last && !this.modes[from].some(({ hasOnes }) => hasOnes)) this.plain(from, 1, []);
    }
  }

  private node(point: string, given: readonly Mode[]): number {
    const modes = given.map((mode, stack) =>
      this.turnMatters[stack].has(point) ? mode : { ...mode, hasTurned: false },
    );
    const key = JSON.stringify([point, modes]);
    if (!this.numbers.has(key)) {
      demandRoom('states', this.points.length + 1, 'the automaton has too many states');
      this.numbers.set(key, this.points.push(point) - 1);
      this.modes.push(modes);
    }
    return this.numbers.get(key) as number;
  }

  private plain(
    from: number,
    to: number,
    labels: readonly number[],
    takes: number[] = [],
    gives: number[] = [],
  ): void {
    this.arrows.push({ kind: 'plain', from, to, labels, takes, gives });
  }

  private counter(node: number, stack: number): number {
    return stack * (this.allowance.spares + 1) + this.modes[node][stack].spare;
  }

  private follow(from: number, instruction: Instruction): void {
    const { to: point, action, labels } = instruction;
    const modes = this.modes[from];
    if (action?.kind === 'zero' && action.stores > 0) {
      this.arrows.push({
        kind: 'empty',
        stack: action.stores - 1,
        from,
        to: this.node(point, modes),
        labels,
      });
      return;
    }
    if (!action || !('store' in action)) return this.plain(from, this.node(point, modes), labels);
    const { kind, store: stack } = action;
    const mode = modes[stack];
    const isLowestWithOnes = !modes.slice(0, stack).some(({ hasOnes }) => hasOnes);
    const withLowerEmpty = (own: Mode): Mode[] =>
      modes.map((other, at) => (at < stack ? EMPTY : other)).with(stack, own);
    // A pop may lead to a node of its own, whose only way on is the test that the stack is now empty.
    const emptying = (): number => {
      const tested = this.node(
        `${from} empties ${stack} for ${point} by ${labels}`,
        withLowerEmpty({ ...mode, hasOnes: false }),
      );
      this.arrows.push({
        kind: 'empty',
        stack,
        from: tested,
        to: this.node(point, withLowerEmpty(EMPTY)),
        labels: [],
      });
      return tested;
    };
    const matters = this.turnMatters[stack].has(point);

    if (action.bit === 0) {
      const top = [this.counter(from, stack)];
      if (kind === 'push') return this.plain(from, this.node(point, modes), labels, [], top);
      this.plain(from, this.node(point, modes), labels, top);
      if (!matters || !mode.hasTurned || mode.hasOnes) return;
      if (isLowestWithOnes) this.plain(from, emptying(), labels, top);
      return this.emptyOutOfOrder(from, stack, instruction);
    }
    if (!isLowestWithOnes || (kind === 'push' ? mode.hasTurned : !mode.hasOnes)) return;
    const outcomes = kind === 'push' ? [true] : [true, false];
    const targets = outcomes.map((hasOnes) =>
      this.node(point, withLowerEmpty({ ...mode, hasOnes, hasTurned: kind === 'pop' })),
    );
    if (kind === 'pop' && matters) targets.push(emptying());
    for (const to of targets) this.arrows.push({ kind, stack, from, to, labels });
  }

  /** Pops the last 0 of a turned stack while some lower stack is not empty. */
  private emptyOutOfOrder(from: number, stack: number, { to: point, labels }: Instruction): void {
    const modes = this.modes[from];
    const hasSpare = modes[stack].spare < this.allowance.spares;
    if (stack === 0 || (!hasSpare && !this.allowance.trusting)) return;
    const to = this.node(
      point,
      modes.with(stack, { ...EMPTY, spare: modes[stack].spare + Number(hasSpare) }),
    );
    const lower = modes.slice(0, stack);
    const guards = lower.some(({ hasOnes }) => hasOnes)
      ? [[]]
      : lower.map((_, below) => [this.counter(from, below)]);
    for (const guard of guards)
      this.plain(
        from,
        to,
        hasSpare ? labels : [...labels, ON_TRUST],
        [this.counter(from, stack), ...guard],
        guard,
      );
  }
}

export function controlOf(automaton: Automaton, allowance: Allowance): Control {
  const { modes, arrows } = new Refinement(automaton, allowance);
  return { stacks: automaton.stores, width: allowance.spares + 1, modes, arrows };
}
