/**
 * Silent places among which a token moves freely are one place. Their tokens wait on the first of them: a step fetches
 * those that it needs and brings back those that it leaves, so it is still a run of the original net.
 */
import { strongComponents } from '../math/components.ts';
import { finishNow } from '../math/running.ts';
import type { Run } from '../net/run.ts';
import { repeated } from '../net/run-edits.ts';
import { isEach, isSmall, LONGEST_STEP, type Counts, type Step, type Workbench } from './workbench.ts';

interface Move {
  readonly from: number;
  readonly to: number;
  readonly step: Step;
}

/** Shortest ways between the root and each place that moves connect it with. Undefined if one is too long. */
function waysOf(root: number, moves: readonly Move[], start: 'from' | 'to'): Map<number, Run> | undefined {
  const byStart = new Map<number, Move[]>();
  for (const move of moves) if (!byStart.get(move[start])?.push(move)) byStart.set(move[start], [move]);
  const ways = new Map<number, Run>([[root, []]]);
  for (const [place, way] of ways) {
    if (way.length > LONGEST_STEP) return undefined;
    for (const { from, to, step } of byStart.get(place) ?? []) {
      const next = start === 'from' ? to : from;
      if (!ways.has(next)) ways.set(next, start === 'from' ? [...way, ...step.run] : [...step.run, ...way]);
    }
  }
  return ways;
}

export function mergedInto(root: number, members: Pick<ReadonlySet<number>, 'has'>, counts: Counts): Counts {
  const sums: Counts = new Map();
  for (const [place, count] of counts) {
    const home = members.has(place) ? root : place;
    sums.set(home, (sums.get(home) ?? 0) + count);
  }
  return new Map([...sums].filter(([, count]) => count !== 0));
}

function fuseCycle(bench: Workbench, moves: readonly Move[]): void {
  const root = moves[0].from;
  const [out, back] = [waysOf(root, moves, 'from'), waysOf(root, moves, 'to')];
  if (!out || !back) return;
  const members = [...out.keys()];
  const steps = new Set(members.flatMap((place) => [...bench.touching[place]]));
  const tokens = members.reduce((total, place) => total + bench.initial[place], 0);
  if (![...steps].every(isSmall) || !Number.isSafeInteger(tokens)) return;
  const carried = (counts: Counts, ways: Map<number, Run>): Run =>
    [...counts].flatMap(([place, count]) => repeated(ways.get(place) ?? [], count));

  for (const step of steps) bench.removeStep(step);
  // One of the moves stays, to show that a token here can always move.
  for (const { step } of moves.slice(1)) steps.delete(step);
  for (const { run, atLeast, fewerThan, effect } of steps) {
    const left = new Map(atLeast);
    for (const [place, count] of effect) left.set(place, (left.get(place) ?? 0) + count);
    bench.add({
      run: [...carried(atLeast, out), ...run, ...carried(left, back)],
      atLeast: mergedInto(root, out, atLeast),
      fewerThan,
      effect: mergedInto(root, out, effect),
    });
  }
  bench.opening.push(carried(new Map(members.map((place) => [place, bench.initial[place]])), back));
  bench.initial[root] = tokens;
  for (const place of members.slice(1)) {
    bench.removePlace(place);
    bench.bypasses.push({ place, by: 'takers', unit: 1, effects: [new Map([[root, 1]])] });
  }
}

/** If the step only takes one token from a silent place to another. */
export function moveOf(bench: Workbench, step: Step): Move | undefined {
  const { atLeast, fewerThan, effect } = step;
  if (atLeast.size !== 1 || fewerThan.size > 0 || effect.size !== 2) return undefined;
  const [[from, needed]] = atLeast;
  const isMove = (count: number, place: number): boolean =>
    count === (place === from ? -1 : 1) && bench.isSilent(place);
  if (needed !== 1 || !effect.has(from) || !isEach(effect, isMove)) return undefined;
  return { from, to: [...effect.keys()].find((place) => place !== from) as number, step };
}

/** For each set of places that moves connect both ways: those moves. */
export function cyclesIn(bench: Workbench): Move[][] {
  const moves = [...bench.steps].flatMap((step) => moveOf(bench, step) ?? []);
  const successors = bench.initial.map((): number[] => []);
  for (const { from, to } of moves) successors[from].push(to);
  const component = finishNow(strongComponents(successors));
  const cycles = new Map<number, Move[]>();
  for (const move of moves) {
    const own = component[move.from];
    if (own === component[move.to] && !cycles.get(own)?.push(move)) cycles.set(own, [move]);
  }
  return [...cycles.values()];
}

export function freeCycles(bench: Workbench): void {
  for (const cycle of cyclesIn(bench)) fuseCycle(bench, cycle);
}
