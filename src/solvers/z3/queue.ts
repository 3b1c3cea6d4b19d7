/** One z3 worker for this thread: started on first need, given one script at a time, ended on an overrun. */
import type { Z3Message, Z3Worker } from './evaluate.ts';

interface Query {
  readonly script: string;
  readonly milliseconds: number;
  readonly settle: (output: string | undefined) => void;
}

/** A dropped query may still finish within this time, which saves loading z3 again. */
const GRACE_MILLISECONDS = 50;
const LONGEST_TIMER = 2 ** 31 - 1;

const waiting: Query[] = [];
let state: 'absent' | 'loading' | 'ready' | 'unavailable' = 'absent';
let worker: Z3Worker | undefined;
let running: Query | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
/** Counts the workers, so that a late message of an ended one is ignored. */
let generation = 0;

function endWorker(next: typeof state): void {
  generation++;
  worker?.end();
  worker = undefined;
  state = next;
}

function conclude(output: string | undefined): void {
  clearTimeout(timer);
  running?.settle(output);
  running = undefined;
  advance();
}

function receive(message: Z3Message): void {
  if ('ready' in message) state = 'ready';
  else if ('failed' in message) endWorker(state === 'loading' ? 'unavailable' : 'absent');
  conclude('output' in message ? message.output : undefined);
}

function stopAfter(milliseconds: number): void {
  clearTimeout(timer);
  timer = setTimeout(() => receive({ failed: true }), Math.min(milliseconds, LONGEST_TIMER));
}

async function load(): Promise<void> {
  state = 'loading';
  const mine = ++generation;
  const forward = (message: Z3Message): void => {
    if (mine === generation) receive(message);
  };
  try {
    const { startWorker } = import.meta.env.SSR ? await import('./node.ts') : await import('./browser.ts');
    if (mine === generation) worker = startWorker(forward);
  } catch {
    forward({ failed: true });
  }
}

function advance(): void {
  if (state === 'unavailable') for (const query of waiting.splice(0)) query.settle(undefined);
  else if (state === 'absent' && waiting.length > 0) void load();
  else if (state === 'loading' && waiting.length === 0) endWorker('absent');
  else if (state === 'ready' && !running) {
    running = waiting.shift();
    worker?.setBusy(running !== undefined);
    if (!running) return;
    stopAfter(running.milliseconds);
    worker?.send(running.script);
  }
}

/** The time counts from when z3 begins on this script: loading, and waiting for other scripts, are free. */
export function submit(
  script: string,
  milliseconds: number,
): { output: Promise<string | undefined>; drop(): void } {
  let query: Query;
  const output = new Promise<string | undefined>((settle) => {
    query = { script, milliseconds, settle };
    waiting.push(query);
    advance();
  });
  const drop = (): void => {
    if (running === query) stopAfter(GRACE_MILLISECONDS);
    else if (waiting.includes(query)) {
      waiting.splice(waiting.indexOf(query), 1);
      advance();
    }
  };
  return { output, drop };
}
