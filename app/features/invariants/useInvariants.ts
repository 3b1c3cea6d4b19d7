import { useMemo, useState } from 'react';
import type { InvariantKind, ListedItem } from '../../../src/internal/invariants.ts';
import { currentNet, useBehaviour } from '../../store/document.ts';
import { useJob, type Job } from '../../worker/useJob.ts';

const SECONDS = 20;
const NONE: readonly ListedItem[] = [];

/** The open net's invariants of one kind. While the job runs, those that it has found so far. */
export function useInvariants(
  kind: InvariantKind,
  strengthen: boolean,
): { items: readonly ListedItem[]; job: Job<{ complete: boolean }> } {
  const behaviour = useBehaviour();
  // Moving a node makes a new net with the same behaviour, which must not start the search again.
  const input = useMemo(
    () => ({ net: currentNet(), kind, strengthen, behaviour }),
    [kind, strengthen, behaviour],
  );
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
