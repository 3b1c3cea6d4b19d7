/** Ways to run work: to its end, within a limit, or once for several. */
import type { Work } from './work.ts';

/** Runs work that never waits to its end. */
export function finishNow<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (step.value instanceof Promise) throw new Error('This work waits for something: use finish.');
  }
}

/** Runs work to its end, with no limit. */
export async function finish<T>(work: Work<T>): Promise<T> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (step.value instanceof Promise) await step.value;
  }
}

/** Moves work on for this much of its own time, pauses and waits left out, or to its end. It can go on later. */
export function* runFor<T>(milliseconds: number, work: Work<T>): Work<{ spent: number; end?: { value: T } }> {
  let spent = 0;
  while (spent < milliseconds) {
    const began = performance.now();
    const step = work.next();
    spent += performance.now() - began;
    if (step.done) return { spent, end: step };
    yield step.value;
  }
  return { spent };
}

/** Runs work for at most this much of its own time, then drops it. */
export function* within<T>(milliseconds: number, work: Work<T>): Work<T | undefined> {
  try {
    return (yield* runFor(milliseconds, work)).end?.value;
  } finally {
    work.return(undefined as T);
  }
}

/** Like `within`, but counts pauses and not time, so that a slow machine gets the same result as a fast one. */
export function* withinSteps<T>(steps: number, work: Work<T>): Work<T | undefined> {
  try {
    for (let taken = 0; taken < steps; taken++) {
      const step = work.next();
      if (step.done) return step.value;
      yield step.value;
    }
    return undefined;
  } finally {
    work.return(undefined as T);
  }
}

/** Work that several need, done once. Whoever waits for it moves it on, and may be dropped without harm to the rest. */
export function shared<T>(work: Work<T>): () => Work<T> {
  let outcome: { value: T } | { error: unknown } | undefined;
  return function* () {
    while (!outcome) {
      let step;
      try {
        step = work.next();
      } catch (error) {
        outcome = { error };
        break;
      }
      if (step.done) outcome = { value: step.value };
      else yield step.value;
    }
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  };
}

/** Settles after the messages and timers that are due. `setTimeout` would add milliseconds. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/** Whether the JavaScript engine refused an allocation. */
export function isOutOfMemory(error: unknown): boolean {
  return (
    error instanceof RangeError && /alloc|memory|maximum size|(array|string) length/i.test(error.message)
  );
}
