import type { Repeat, Run } from './run.ts';

/** Shorter runs read best step by step. */
const SHORTEST_FOLDED = 13;
const LONGEST_PERIOD = 24;
const FEWEST_ROUNDS = 3;

/** The same steps, with stretches that repeat written as repeats. */
export function foldRun(steps: readonly number[]): Run {
  if (steps.length < SHORTEST_FOLDED) return steps;
  const run: (number | Repeat)[] = [];
  for (let start = 0; start < steps.length;) {
    let best = { period: 1, rounds: 1 };
    for (let period = 1; period <= LONGEST_PERIOD; period++) {
      let end = start + period;
      while (end < steps.length && steps[end] === steps[end - period]) end++;
      const rounds = Math.floor((end - start) / period);
      if (rounds >= FEWEST_ROUNDS && rounds * period > best.rounds * best.period) best = { period, rounds };
    }
    run.push(
      best.rounds === 1
        ? steps[start]
        : { repeat: best.rounds, run: foldRun(steps.slice(start, start + best.period)) },
    );
    start += best.rounds * best.period;
  }
  return run;
}
