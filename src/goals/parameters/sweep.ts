/** Puts a goal to the portfolio at one allowed value after another. A hard value is left to run beside the next ones. */
import { isFalse } from '../../math/formula.ts';
import type { Work } from '../../math/work.ts';
import { initialMarking, startingAt } from '../../net/firing.ts';
import { nextValues } from '../../search/parameter-values.ts';
import type { Outcome, Task } from '../../strategy/strategy.ts';
import { goalAt } from './instance.ts';

/** With n instances open, the next one starts after n² times this many milliseconds. */
const HEAD_START = 25;
/** Milliseconds before an endless sweep starts to rest. */
const FULL_SPEED = 200;
/** A result waits about as long again as it took, for smaller values that are still open, but no longer than this. */
const LONGEST_WAIT = 1000;

interface Open {
  readonly values: readonly number[];
  readonly work: Work<Outcome[]>;
}

function* instance(task: Task, values: readonly number[]): Work<Outcome[]> {
  const goal = goalAt(task.net, task.goal, values);
  if (goal.kind === 'reach' && isFalse(goal.target)) return [{ kind: 'unreachable', invariant: [] }];
  return yield* task.ask([goal], { net: startingAt(task.net, initialMarking(task.net, values)) });
}

function* pause(milliseconds: number, unless: readonly Promise<unknown>[]): Work<void> {
  let timer;
  try {
    yield Promise.race([...unless, new Promise((resolve) => (timer = setTimeout(resolve, milliseconds)))]);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Hands each outcome to `settle`, and ends with a result that this gives, from the smallest value that gives one soon.
 * Otherwise it says whether every allowed value was tried. A sweep that is `endless` can prove nothing, so it leaves
 * time for the methods that can.
 */
export function* sweep<Result>(
  task: Task,
  endless: boolean,
  settle: (values: readonly number[], outcome: Outcome) => Result | undefined,
): Work<Result | 'none' | 'unknown'> {
  /** The smallest first. */
  const open: Open[] = [];
  const began = performance.now();
  let next = yield* nextValues(task.net);
  let [lastStart, restUntil, tried] = [began, began, 0];
  let best: { result: Result; until: number } | undefined;
  const dueAt = (): number =>
    best?.until ??
    (typeof next === 'string' ? Infinity : Math.max(restUntil, lastStart + HEAD_START * open.length ** 2));
  try {
    for (;;) {
      if (!best && typeof next !== 'string' && performance.now() >= dueAt()) {
        const values = next;
        next = yield* nextValues(task.net, values);
        open.push({ values, work: instance(task, values) });
        lastStart = performance.now();
      }
      const waits: Promise<unknown>[] = [];
      for (let index = 0; index < open.length; index++) {
        const step = open[index].work.next();
        if (step.value instanceof Promise) waits.push(step.value);
        if (!step.done) continue;
        const [{ values }] = open.splice(index--, 1);
        const [result, now] = [settle(values, step.value[0]), performance.now()];
        if (endless && !task.alone && now - began > FULL_SPEED) restUntil = now + (now - lastStart) / 2;
        tried++;
        if (result === undefined) continue;
        best = { result, until: best?.until ?? now + Math.min(FULL_SPEED + now - began, LONGEST_WAIT) };
        for (const { work } of open.splice(index + 1)) work.return([]);
      }
      if (best && (open.length === 0 || performance.now() >= best.until)) return best.result;
      if (typeof next === 'string' && open.length === 0) return next;
      yield { activity: 'trying values of the parameters', count: tried, unit: 'values' };
      const wait = Math.min(dueAt() - performance.now(), LONGEST_WAIT);
      if (wait > 0 && waits.length === open.length) yield* pause(wait, waits);
    }
  } finally {
    for (const { work } of open) work.return([]);
  }
}
