/** Finds a condition of Definition 3.2 that a relation fails, and the smaller union that replaces it. */
import type { Affine } from '../../../math/rewrite.ts';
import { withinSteps, type Work } from '../../../math/work.ts';
import { Draft, endsOf } from '../expression/draft.ts';
import { constant, evaluate, formKey, isConstant } from '../expression/forms.ts';
import type { Call, Direction, Relation } from '../expression/relation.ts';
import { findPump } from './covering.ts';
import { greatest, isUnbounded, least, type CountedCall, type Solved, type System } from './equations.ts';
import { insistOnSolution } from './integers.ts';
import { everywhereOmega, levelFrom } from './levels.ts';
import { demandRoom, limitBehind } from './limits.ts';
import type { CoveringNode } from './moves.ts';
import { rationed, spendRation, withoutUnusedEdges } from './rations.ts';
import { nodeAt, unfold, type Unfolding } from './unfolding.ts';

/** For each direction, the node of the covering graph that is ω everywhere. */
export type Pumps = Readonly<Record<Direction, CoveringNode>>;

/** A relation that meets conditions 1 to 4. By Corollary 4.4 it is not empty. */
export interface Normal {
  readonly kind: 'normal';
  readonly system: System;
  readonly solution: readonly bigint[];
  readonly ray: readonly bigint[];
  /** By call. */
  readonly pumps: readonly Pumps[];
}

export type Failure =
  /** Condition 2. */
  | { readonly rule: 'unsolvable' }
  | { readonly rule: 'fixed' }
  | { readonly rule: 'values'; readonly least: bigint; readonly greatest: bigint }
  /** Condition 3. */
  | { readonly rule: 'unused' | 'components'; readonly call: Call }
  | { readonly rule: 'scarce'; readonly call: Call; readonly limited: Call }
  /** Condition 4. */
  | { readonly rule: 'unpumpable'; readonly call: Call; readonly direction: Direction };

export interface Replacement {
  readonly kind: 'replacement';
  readonly failure: Failure;
  readonly union: readonly Relation[];
}

export const UNSOLVABLE: Replacement = { kind: 'replacement', failure: { rule: 'unsolvable' }, union: [] };

const DIRECTIONS = ['forward', 'backward'] as const;
/** A covering graph of this size is tried before condition 3, and a larger one only after it. */
const SMALL_GRAPH = 200;
/** In pauses, since a node with nested edges can take long. */
const FIRST_TRY = 3000;

function replacement(failure: Failure, union: readonly Relation[]): Replacement {
  return { kind: 'replacement', failure, union };
}

interface Range {
  readonly form: Affine;
  readonly least: bigint;
  readonly greatest: bigint;
}

/** The forms that are bounded but not yet constants, the narrowest first. */
function* rangesOf(system: Solved, forms: readonly Affine[]): Work<Range[]> {
  const bounded = forms.filter((form) => !isConstant(form) && !isUnbounded(system, form));
  const ranges: Range[] = [];
  for (const form of new Map(bounded.map((form) => [formKey(form), form])).values()) {
    const isLowest = system.solution && evaluate(form, system.solution) === form.constant;
    ranges.push({
      form,
      least: isLowest ? form.constant : yield* least(system, form),
      greatest: yield* greatest(system, form),
    });
  }
  return ranges.sort((first, second) =>
    Number(first.greatest - first.least - second.greatest + second.least),
  );
}

/** A bounded form takes one value in each linear set of Lemma 3.4. Its variables are split one at a time. */
function* splitByValue({ relation }: System, ranges: readonly Range[]): Work<Replacement> {
  const withValues = (forms: readonly Affine[], values: readonly bigint[]): Relation[] =>
    new Draft(relation).equate(forms, values.map(constant)).finish(relation.ports);
  const [{ form, least, greatest }] = ranges;
  if (least > greatest) return UNSOLVABLE;
  if (least === greatest) {
    const fixed = ranges.filter((range) => range.least === range.greatest);
    return replacement(
      { rule: 'fixed' },
      withValues(
        fixed.map((range) => range.form),
        fixed.map((range) => range.least),
      ),
    );
  }
  demandRoom('alternatives', Number(greatest - least), 'a bounded place takes too many values');
  const union: Relation[] = [];
  for (let value = least; value <= greatest; value++) {
    union.push(...withValues([form], [value]));
    if (value % 16n === 15n) yield;
  }
  return replacement({ rule: 'values', least, greatest }, union);
}

/** The variables of the forms that are bounded. Fixing them all makes those forms constants. */
function boundedVariables(system: Solved, forms: readonly Affine[]): Affine[] {
  return forms
    .filter((form) => !isUnbounded(system, form))
    .flatMap(({ sum }) => sum.map(({ variable }) => ({ sum: [{ variable, factor: 1n }], constant: 0n })));
}

function* unfoldStep({ relation }: System, call: Call, stage: Unfolding): Work<Replacement> {
  const failure: Failure = stage.label.every((count) => count === Infinity)
    ? { rule: 'components', call }
    : { rule: 'unpumpable', call, direction: stage.direction };
  return replacement(failure, yield* unfold(relation, call, stage));
}

/** Condition 4 for one call: its pumps, the unfolding from the end with the smaller graph, or neither. */
function* examinePumps(system: Solved, call: Call, limit: number): Work<Pumps | Replacement | undefined> {
  const pumps: Partial<Record<Direction, CoveringNode>> = {};
  let best: { stage: Unfolding; size: number } | undefined;
  for (const direction of DIRECTIONS) {
    const [near] = endsOf(call, direction);
    if (boundedVariables(system, near[1]).length > 0) continue;
    const root = nodeAt(near);
    const coverage = yield* findPump(call.net, direction, root, limit);
    if (typeof coverage === 'object') pumps[direction] = coverage;
    const level = coverage === 'bounded' && (yield* levelFrom(call.net, direction, root, limit));
    if (!level) continue;
    const size = level.exits.flat().length * level.nodes.length;
    if (!best || size < best.size)
      best = { stage: { kind: 'unfolding', direction, label: root.label }, size };
    if (size === 0) break;
  }
  if (best) return yield* unfoldStep(system, call, best.stage);
  return pumps.forward && pumps.backward && { forward: pumps.forward, backward: pumps.backward };
}

function* examineShape(system: Solved, counted: CountedCall): Work<Replacement | undefined> {
  const { call, witnesses } = counted;
  const smaller = yield* withoutUnusedEdges(system, counted);
  if (smaller) {
    const union = new Draft(system.relation).call(smaller, ...endsOf(call, 'forward')).replacing(call);
    return replacement({ rule: 'unused', call }, union);
  }
  if (witnesses.isConnected) return undefined;
  return yield* unfoldStep(system, call, {
    kind: 'unfolding',
    direction: 'forward',
    label: everywhereOmega(call.net),
  });
}

function* goOn(system: Solved, call: Call): Work<Replacement> {
  if (call.stage?.kind === 'unfolding') return yield* unfoldStep(system, call, call.stage);
  return replacement({ rule: 'scarce', call, limited: call }, spendRation(system.relation, call, call));
}

/**
 * Any order of the conditions ends. This one takes first the steps that make few alternatives.
 * In the normal form, each of the `watched` forms is a constant or unbounded.
 */
export function* examine(system: Solved, watched: readonly Affine[]): Work<Normal | Replacement> {
  const whole = system.calls.filter(({ call }) => !call.stage);
  const ends = whole.flatMap(({ call }) => [...call.input, ...call.output]);
  const ranges = yield* rangesOf(system, boundedVariables(system, [...watched, ...ends]));
  if (ranges.length > 0 && ranges[0].least >= ranges[0].greatest) return yield* splitByValue(system, ranges);
  for (const counted of whole) {
    const step = yield* examineShape(system, counted);
    if (step) return step;
  }
  for (const { call } of whole) {
    try {
      const outcome = yield* withinSteps(FIRST_TRY, examinePumps(system, call, SMALL_GRAPH));
      if (outcome && 'union' in outcome) return outcome;
    } catch (error) {
      // Another condition may yet do. If none does, the limit is met again below.
      limitBehind(error);
    }
  }
  for (const counted of whole) {
    const { call } = counted;
    const limited = yield* rationed(system, counted);
    if (limited)
      return replacement({ rule: 'scarce', call, limited }, spendRation(system.relation, call, limited));
  }
  if (ranges.length > 0) return yield* splitByValue(system, ranges);
  const pending = system.calls.find(({ call }) => call.stage);
  if (pending) return yield* goOn(system, pending.call);

  const pumps: Pumps[] = [];
  for (const { call } of whole) {
    let outcome;
    for (let limit = SMALL_GRAPH; !(outcome = yield* examinePumps(system, call, limit)); limit *= 5)
      demandRoom('nodes', 5 * limit, 'a covering graph grew too large');
    if ('union' in outcome) return outcome;
    pumps.push(outcome);
  }
  const { relation, calls, equations, width, ray } = system;
  const solution = system.solution ?? (yield* insistOnSolution(equations, width));
  return solution
    ? { kind: 'normal', system: { relation, calls, equations, width }, solution, ray, pumps }
    : UNSOLVABLE;
}
