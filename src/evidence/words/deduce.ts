/**
 * Why no marking meets both an invariant and a target, as a student would work it out: start from the counts that the
 * target demands, let each fact narrow the other counts, and stop where something cannot hold. This only serves the
 * wording. It finds no chain where cases must be told apart.
 */
import { conjuncts, disjuncts, type Comparison, type Formula } from '../../math/formula.ts';
import { floorDiv } from '../../math/integers.ts';
import { atomsOf, variablesOf } from '../../math/rewrite.ts';
import { content, scale, type Sum } from '../../math/sum.ts';
import { boxAround, extreme, isEverywhere, type Box } from '../check/box.ts';

const MOST_TERMS = 150;
const MOST_MOVES = 60;

/** The rule limits the variable: from above, or with `sign` -1 by reading an equation the other way. */
interface Move {
  readonly rule: Formula;
  readonly variable: number;
  readonly sign: 1n | -1n;
}

/** What is known of these variables. */
export interface Knowledge {
  readonly variables: readonly number[];
  readonly box: Box;
}

export interface Deduction {
  readonly demanded: Knowledge;
  /** Each rule is one of the facts, or a part of the target. */
  readonly steps: readonly ({ readonly rule: Formula } & Knowledge)[];
  readonly broken: Formula;
  readonly box: Box;
}

/** In an equation, the terms that the box leaves open, if they cannot make up the `rest` in whole numbers. */
export function indivisible(rule: Formula, box: Box): { open: Sum; rest: bigint } | undefined {
  if (rule.kind !== 'equal') return undefined;
  const isFixed = ({ variable }: Sum[number]): boolean => (box.low[variable] ?? 0) === box.high[variable];
  const open = rule.sum.filter((term) => !isFixed(term));
  const rest = rule.bound - (extreme(rule.sum.filter(isFixed), box, 1) ?? 0n);
  return open.length > 0 && rest % content(open) !== 0n ? { open, rest } : undefined;
}

function fails(rule: Formula, box: Box): boolean {
  return isEverywhere(false, rule, box) || indivisible(rule, box) !== undefined;
}

function onlyCase(rule: Formula, box: Box): Comparison | undefined {
  const cases = disjuncts(rule).filter((part) => !isEverywhere(false, part, box));
  return cases.length === 1 && 'bound' in cases[0] ? cases[0] : undefined;
}

/** The same box if the move says nothing new. */
function narrowed(box: Box, { rule, variable, sign }: Move): Box {
  const comparison = onlyCase(rule, box);
  if (!comparison || (sign < 0n && comparison.kind !== 'equal')) return box;
  const sum = scale(comparison.sum, sign);
  const own = sum.find((term) => term.variable === variable);
  const others = extreme(
    sum.filter((term) => term !== own),
    box,
    1,
  );
  if (!own || others === undefined) return box;
  const room = sign * comparison.bound - others;
  const side = own.factor > 0n ? 'high' : 'low';
  const limit = Number(own.factor > 0n ? floorDiv(room, own.factor) : -floorDiv(room, -own.factor));
  const isNew = side === 'high' ? limit < (box.high[variable] ?? Infinity) : limit > (box.low[variable] ?? 0);
  if (!isNew || !Number.isSafeInteger(limit)) return box;
  return { ...box, [side]: Object.assign([], box[side], { [variable]: limit }) };
}

function restricted({ low, high }: Box, variables: readonly number[]): Box {
  const only = (limits: ArrayLike<number>): number[] =>
    Object.assign([], Object.fromEntries(variables.map((variable) => [variable, limits[variable]])));
  return { low: only(low), high: only(high) };
}

function needed<T>(items: readonly T[], suffice: (some: readonly T[]) => boolean): readonly T[] {
  let kept = items;
  for (const item of items.toReversed()) {
    const others = kept.filter((other) => other !== item);
    if (suffice(others)) kept = others;
  }
  return kept;
}

/** Narrows the box, round by round, until a rule fails. */
function chain(rules: readonly Formula[], start: Box): { moves: Move[]; broken: Formula } | undefined {
  const options = rules.flatMap((rule) =>
    [...variablesOf(rule)].flatMap((variable) =>
      ([1n, -1n] as const).map((sign) => ({ rule, variable, sign })),
    ),
  );
  const moves: Move[] = [];
  let box = start;
  let broken = rules.find((rule) => fails(rule, box));
  for (let before = -1; !broken && before < moves.length && moves.length < MOST_MOVES;) {
    before = moves.length;
    for (const move of options) {
      const next = narrowed(box, move);
      if (next === box) continue;
      box = next;
      moves.push(move);
      if ((broken = rules.find((rule) => fails(rule, box)))) break;
    }
  }
  return broken && { moves, broken };
}

export function deduce(facts: readonly Formula[], target: Formula): Deduction | undefined {
  const atoms = [...facts, target].flatMap((formula) => atomsOf(formula));
  if (atoms.reduce((terms, { sum }) => terms + sum.length, 0) > MOST_TERMS) return undefined;
  const start = boxAround(target);
  const demands = conjuncts(target).filter((part) => !isEverywhere(true, part, start));
  const limited = [...variablesOf(target)].filter((at) => start.low[at] > 0 || at in start.high);
  // A target that contradicts itself needs no facts.
  if (limited.some((at) => start.low[at] > start.high[at])) return undefined;
  const found = chain([...facts, ...demands], start);
  if (!found) return undefined;

  const { broken } = found;
  const breaks = (variables: readonly number[], moves: readonly Move[]): boolean =>
    fails(broken, moves.reduce(narrowed, restricted(start, variables)));
  const moves = needed(found.moves, (some) => breaks(limited, some));
  const variables = needed(limited, (some) => breaks(some, moves)).toSorted((a, b) => a - b);
  const demanded = { variables, box: restricted(start, variables) };
  const steps: Deduction['steps'][number][] = [];
  let { box } = demanded;
  for (const move of moves) {
    box = narrowed(box, move);
    const earlier = steps.at(-1)?.rule === move.rule ? (steps.pop()?.variables ?? []) : [];
    steps.push({ rule: move.rule, variables: [...new Set([...earlier, move.variable])], box });
  }
  return { demanded, steps, broken, box };
}
