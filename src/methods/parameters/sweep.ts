/** Puts a goal to the portfolio at one allowed value after another. A hard value is left to run beside the next ones. */
import { isFalse } from '../../math/formula.ts';
import type { Work } from '../../math/work.ts';
import { initialMarking, startingAt } from '../../net/firing.ts';
import type { Outcome, Task } from '../strategy.ts';
import { goalAt } from './instance.ts';
import { nextValues } from './values.ts';

/** With n instances open, the next one starts after n² times this many milliseconds. */
const HEAD_START = 25;

interface Open {
  readonly values: readonly number[];
  readonly work: Work<Outcome[]>;
}

function* instance(task: Task, values: readonly number[]): Work<Outcome[]> {
  const goal = goalAt(task.net, task.goal, values);
  if (goal.kind === 'reach' && isFalse(goal.target)) return [{ holds: false, invariant: [] }];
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
 * Hands each outcome to `settle`, and ends with the first result that this gives. Otherwise it says whether every
 * allowed value was tried. A sweep that is `endless` can prove nothing, so it leaves time for the methods that can.
 */
export function* sweep<Result>(
  task: Task,
  endless: boolean,
  settle: (values: readonly number[], outcome: Outcome) => Result | undefined,
): Work<Result | 'none' | 'unknown'> {
  const open = new Set<Open>();
  const began = performance.now();
  let next = yield* nextValues(task.net);
  let [lastStart, restUntil, tried] = [began, began, 0];
  try {
    for (;;) {
      const dueAt = (): number => Math.max(restUntil, lastStart + HEAD_START * open.size ** 2);
      if (typeof next !== 'string' && performance.now() >= dueAt()) {
        const values = next;
        next = yield* nextValues(task.net, values);
        open.add({ values, work: instance(task, values) });
        lastStart = performance.now();
      }
      const waits: Promise<unknown>[] = [];
      for (const each of open) {
        const step = each.work.next();
        if (step.value instanceof Promise) waits.push(step.value);
        if (!step.done) continue;
        open.delete(each);
        const result = settle(each.values, step.value[0]);
        if (result !== undefined) return result;
        const now = performance.now();
        if (endless && !task.alone && now - began > 200) restUntil = now + (now - lastStart) / 2;
        tried++;
      }
      if (typeof next === 'string' && open.size === 0) return next;
      yield { activity: 'trying values of the parameters', count: tried, unit: 'values' };
      const wait = typeof next === 'string' ? 1000 : dueAt() - performance.now();
      if (wait > 0 && waits.length === open.size) yield* pause(wait, waits);
    }
  } finally {
    for (const { work } of open) work.return([]);
  }
}
