/** Pieces of run, each taken as one big transition. */
import type { Work } from '../../../math/work.ts';

/** Labels and repeats, with no limit on the counts. */
export type Trace = readonly (number | { readonly repeat: bigint; readonly trace: Trace })[];

/** What a firing writes into the run: a label, or a piece of run that is built only if it is needed. */
export type Event = number | { readonly kind: 'deferred'; readonly trace: () => Work<Trace> };

/** Fires from `pre` to `post`, and so with any further tokens lying by. */
export interface Firing {
  readonly pre: readonly bigint[];
  readonly post: readonly bigint[];
  readonly trace: Trace;
}

export function* traceOfEvents(events: readonly Event[]): Work<Trace> {
  const traces: Trace[] = [];
  for (const event of events) traces.push(typeof event === 'number' ? [event] : yield* event.trace());
  return traces.flat();
}

/** Does nothing, with these tokens. */
export function resting(marking: readonly bigint[]): Firing {
  return { pre: marking, post: marking, trace: [] };
}

function positive(value: bigint): bigint {
  return value > 0n ? value : 0n;
}

/** For one firing or more. */
export function inSequence(firings: readonly Firing[]): Firing {
  const pre = [...firings[0].pre];
  const post = [...firings[0].post];
  for (const next of firings.slice(1)) {
    for (const place of pre.keys()) {
      pre[place] += positive(next.pre[place] - post[place]);
      post[place] = next.post[place] + positive(post[place] - next.pre[place]);
    }
  }
  return { pre, post, trace: firings.flatMap(({ trace }) => trace) };
}

export function repeatedly(firing: Firing, times: bigint): Firing {
  const { pre, post, trace } = firing;
  if (times <= 0n) return resting(pre.map(() => 0n));
  if (times === 1n) return firing;
  return {
    pre: pre.map((count, place) => count + (times - 1n) * positive(count - post[place])),
    post: post.map((count, place) => count + (times - 1n) * positive(count - pre[place])),
    trace: trace.length === 0 ? [] : [{ repeat: times, trace }],
  };
}

export function canFire({ pre }: Firing, marking: readonly bigint[]): boolean {
  return pre.every((count, place) => count <= marking[place]);
}

export function after({ pre, post }: Firing, marking: readonly bigint[]): bigint[] {
  return marking.map((count, place) => count - pre[place] + post[place]);
}
