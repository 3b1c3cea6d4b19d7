/**
 * A smaller net with equations that give back every reachable marking of the given one, so that these can be counted.
 * The idea is from Berthomieu, Le Botlan and Dal Zilio (2018).
 */
import type { Work } from '../math/work.ts';
import type { CompiledNet } from '../net/compile.ts';
import { cyclesIn, mergedInto, moveOf } from './cycles.ts';
import { othersImplying } from './implicit.ts';
import { reduce } from './reduce.ts';
import { rulesKeeping, type Rule } from './rules.ts';
import { isSmall, type Step, type Workbench } from './workbench.ts';

/** Over the given net's places, as the earlier equations have left them. */
export type Equation =
  /** The place, one of the parts, now holds the tokens of them all. Every way to split these among the parts is reachable. */
  | { readonly kind: 'total'; readonly place: number; readonly parts: ReadonlySet<number> }
  /** The place is gone. It holds as many tokens as the others together, and `constant` more. */
  | {
      readonly kind: 'sum';
      readonly place: number;
      readonly others: readonly number[];
      readonly constant: number;
    };

export interface Folded {
  /** Its runs say nothing of the given net's. */
  readonly net: CompiledNet;
  /** By place of the smaller net: its index in the given one. */
  readonly places: readonly number[];
  readonly equations: readonly Equation[];
}

function merge(bench: Workbench, place: number, parts: ReadonlySet<number>): Equation[] {
  const steps = new Set([...parts].flatMap((part) => [...bench.touching[part]]));
  const tokens = [...parts].reduce((total, part) => total + bench.initial[part], 0);
  if (![...steps].every(isSmall) || !Number.isSafeInteger(tokens)) return [];
  for (const step of steps) {
    bench.removeStep(step);
    const [atLeast, effect] = [step.atLeast, step.effect].map((counts) => mergedInto(place, parts, counts));
    if (effect.size > 0) bench.add({ ...step, atLeast, effect });
  }
  for (const part of parts) if (part !== place) bench.removePlace(part);
  bench.initial[place] = tokens;
  return [{ kind: 'total', place, parts }];
}

/** The one place from which moves bring all of this one's tokens. They can wait there until a step takes them. */
function soleSource(bench: Workbench, place: number): number | undefined {
  const leavesTokens = ({ atLeast, effect }: Step): boolean =>
    (atLeast.get(place) ?? 0) + (effect.get(place) ?? 0) > 0;
  const sources = new Set(
    [...bench.touching[place]].filter(leavesTokens).map((step) => {
      const move = moveOf(bench, step);
      return move?.to === place ? move.from : undefined;
    }),
  );
  return bench.initial[place] === 0 && sources.size === 1 ? [...sources][0] : undefined;
}

/** An implicit place that changes exactly as the places that imply it. */
function asSum(bench: Workbench, place: number): Equation | undefined {
  const others = bench.isSilent(place) ? othersImplying(bench, place) : undefined;
  if (!others) return undefined;
  const excess = (countAt: (place: number) => number | undefined): number =>
    others.reduce((total, other) => total - (countAt(other) ?? 0), countAt(place) ?? 0);
  const steps = [place, ...others].flatMap((each) => [...bench.touching[each]]);
  if (!steps.every((step) => isSmall(step) && excess((each) => step.effect.get(each)) === 0))
    return undefined;
  return { kind: 'sum', place, others, constant: excess((each) => bench.initial[each]) };
}

/** For a net with no parameters. */
export function* fold(original: CompiledNet): Work<Folded> {
  const equations: Equation[] = [];
  function cycles(bench: Workbench): void {
    for (const moves of cyclesIn(bench))
      equations.push(...merge(bench, moves[0].from, new Set(moves.map(({ from }) => from))));
  }
  function chains(bench: Workbench): void {
    for (const place of bench.placesFor(chains)) {
      const source = soleSource(bench, place);
      if (source !== undefined) equations.push(...merge(bench, source, new Set([source, place])));
    }
  }
  function sums(bench: Workbench): void {
    for (const place of bench.places) {
      const equation = asSum(bench, place);
      if (!equation) continue;
      equations.push(equation);
      bench.removePlace(place);
    }
  }
  const rules: Omit<Rule, 'keeps'>[] = [
    { apply: cycles, costly: true },
    { apply: chains },
    { apply: sums, costly: true },
  ];
  const { net } = yield* reduce(original, [...rulesKeeping('markings'), ...rules]);
  const indexes = new Map(original.places.map((place, index) => [place, index]));
  return { net, places: net.places.map((place) => indexes.get(place) as number), equations };
}
