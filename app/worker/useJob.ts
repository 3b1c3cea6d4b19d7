import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { InputOf, JobName, OutputOf, PartOf } from '../../src/internal/engine.ts';
import type { Progress } from '../../src/internal/model.ts';
import { messageOf } from '../store/messages.ts';
import { engine } from './engine.ts';

interface JobState<Output> {
  readonly status: 'idle' | 'running' | 'done' | 'unknown' | 'failed';
  /** When done. */
  readonly output?: Output;
  /** When unknown or failed. */
  readonly reason?: string;
  readonly timedOut?: boolean;
  readonly progress?: Progress;
}

export interface Job<Output> extends JobState<Output> {
  cancel(): void;
  /** With this many seconds, or 0 for no limit. */
  restart(timeout?: number): void;
}

interface JobSettings<Part> {
  /** Seconds; 0 for no limit. 60 unless given. */
  readonly timeout?: number;
  /** Milliseconds to wait first, so that a burst of edits starts one job. */
  readonly delay?: number;
  readonly onParts?: (parts: readonly Part[]) => void;
}

/** Runs a job whenever `input` is a new object, so memoise it. With no input the job is idle. */
export function useJob<Name extends JobName>(
  name: Name,
  input: InputOf<Name> | undefined,
  settings: JobSettings<PartOf<Name>> = {},
): Job<OutputOf<Name>> {
  type State = JobState<OutputOf<Name>>;
  const [retry, setRetry] = useState<{ input: unknown; timeout?: number }>();
  const [latest, setLatest] = useState<{ input: unknown; retry: unknown; state: State }>();
  const running = useRef<AbortController>(undefined);
  const receive = useEffectEvent((parts: readonly PartOf<Name>[]) => settings.onParts?.(parts));
  const timeout = (retry?.input === input ? retry?.timeout : undefined) ?? settings.timeout;
  const { delay = 0 } = settings;

  useEffect(() => {
    if (input === undefined) return undefined;
    const controller = (running.current = new AbortController());
    let wanted = true;
    const report = (state: State): unknown => wanted && setLatest({ input, retry, state });
    const start = async (): Promise<void> => {
      const ending = await engine.run(name, input, {
        timeout,
        signal: controller.signal,
        onProgress: (progress) => report({ status: 'running', progress }),
        onParts: (parts) => wanted && receive(parts),
      });
      if (ending.kind === 'done') report({ status: 'done', output: ending.output });
      else report({ status: 'unknown', reason: ending.reason, timedOut: ending.cause === 'time' });
    };
    const timer = setTimeout(
      () => start().catch((error: unknown) => report({ status: 'failed', reason: messageOf(error) })),
      delay,
    );
    return () => {
      wanted = false;
      clearTimeout(timer);
      controller.abort();
      setLatest(undefined);
    };
  }, [name, input, retry, timeout, delay]);

  // What an earlier input gave is never shown beside a later one, not even for one render.
  const current = latest?.input === input && latest?.retry === retry ? latest?.state : undefined;
  return {
    ...(current ?? { status: input === undefined ? 'idle' : 'running' }),
    cancel: () => running.current?.abort(),
    restart: (seconds) => setRetry({ input, timeout: seconds }),
  };
}
