import { useMemo, useState } from 'react';
import type { InvariantKind, ListedItem } from '../../../src/internal/invariants.ts';
import { useSteadyNet } from '../../store/useSteadyNet.ts';
import { useJob, type Job } from '../../worker/useJob.ts';

const SECONDS = 20;
const NONE: readonly ListedItem[] = [];

/** The open net's invariants of one kind. While the job runs, those that it has found so far. */
export function useInvariants(
  kind: InvariantKind,
  strengthen: boolean,
): { items: readonly ListedItem[]; job: Job<{ complete: boolean }> } {
  const { net } = useSteadyNet();
  const input = useMemo(() => ({ net, kind, strengthen }), [net, kind, strengthen]);
  const [streamed, setStreamed] = useState<{ input: unknown; items: readonly ListedItem[] }>();
  const job = useJob('invariants', input, {
    timeout: SECONDS,
    delay: 100,
    onParts: (parts) =>
      setStreamed((before) => ({
        input,
        items: before?.input === input ? before.items.concat(parts) : parts,
      })),
  });
  const restart = (timeout?: number): void => {
    setStreamed(undefined);
    job.restart(timeout);
  };
  return {
    items: job.output?.items ?? (streamed?.input === input ? streamed.items : NONE),
    job: { ...job, restart },
  };
}
